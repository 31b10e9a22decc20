using System.IO.Compression;

namespace Slipwalk.SystemTests;

/// <summary>The Python package beside the mujoco package, which Debian lacks and micromamba installs.</summary>
[Collection(nameof(Installation))]
public class DriverTests(Installation installation)
{
    private static readonly string Environment = Path.Combine(Workplace.Checkout, "artifacts/mujoco-python");

    [Fact]
    public async Task TheDriverPassesItsTestsAndItsExamplesWalk()
    {
        var python = await Python();
        installation.Fetch("examples/robots/strider.xml");
        installation.Fetch("tests/Slipwalk.Tests/Plants/Robots/tiptoe.urdf");
        var robot = installation.Fetch("examples/robots/humanoid.xml");
        var scene = installation["scene.xml"];
        const string Floor = "<worldbody><geom type='plane' size='0 0 1'/></worldbody>";
        File.WriteAllText(scene, $"<mujoco><include file='humanoid.xml'/>{Floor}</mujoco>");

        await installation.Run([.. python, installation.Fetch("tests/system/Native/driver_tests.py")]);
        var walked = await installation.Run([.. python, installation.Fetch("examples/python/mujoco_robot.py"), robot]);
        var ended = await installation.Run([.. python, installation.Fetch("examples/g1/scene.py"), scene]);

        Assert.Matches(@"It walked 4\.\d+ m in 10\.0 s", walked);
        Assert.Matches(@"ended at \[(2\.9|3\.0?)\d* +(0\.9|1\.0?)", ended);
    }

    /// <summary>The command of a Python that has both.</summary>
    private async Task<string[]> Python()
    {
        var python = Path.Combine(Environment, "bin/python");
        if (!File.Exists(python))
        {
            string[] packages = ["python=3.12", "mujoco-python", "numpy"];
            await installation.Run(["micromamba", "create", "-y", "-p", Environment, "-c", "conda-forge", .. packages]);
        }

        ZipFile.ExtractToDirectory(installation.Wheel, installation["unpacked"], overwriteFiles: true);
        return ["env", "PYTHONPATH=unpacked", python];
    }
}
