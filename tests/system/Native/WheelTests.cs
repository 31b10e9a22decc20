using System.IO.Compression;

namespace Slipwalk.SystemTests;

[Collection(nameof(Installation))]
public class WheelTests(Installation installation)
{
    [Fact]
    public void TheWheelServesAnyPython3AndCarriesTheLicence()
    {
        Assert.Matches(@"/slipwalk-[\d.]+-py3-none-linux_\w+\.whl$", installation.Wheel);

        using var wheel = ZipFile.OpenRead(installation.Wheel);
        using var licence = new StreamReader(wheel.Entries.Single(entry => entry.Name == "LICENSE").Open());
        Assert.Equal(File.ReadAllText(Path.Combine(Workplace.Checkout, "LICENSE")), licence.ReadToEnd());
    }

    [Fact]
    public async Task TheSdistInstallsWithoutTheCheckoutAndWalks()
    {
        await installation.Pip("install", "--no-deps", "--target", "from-sdist", installation.Sdist);

        const string Walk = "import slipwalk as s; print(s.__file__, s.walk(s.Scenario()).summary.clean)";
        var output = await installation.Run("env", "PYTHONPATH=from-sdist", installation.Python, "-c", Walk);
        Assert.EndsWith("from-sdist/slipwalk/__init__.py True\n", output);
    }

    [Fact]
    public async Task ThePackagesFolderAloneIsRefusedWithTheReason()
    {
        Directory.CreateDirectory(installation["alone/python"]);
        File.Copy(Path.Combine(Workplace.Checkout, "python/setup.py"), installation["alone/python/setup.py"]);

        const string MustFail = "! \"$0\" alone/python/setup.py sdist 2>&1";
        var output = await installation.Run("sh", "-c", MustFail, installation.Python);

        Assert.StartsWith("Building slipwalk needs its whole checkout or its sdist", output);
    }
}
