using Slipwalk.Mujoco;

namespace Slipwalk.Tests;

public sealed class MujocoSearchTests : IDisposable
{
    private static readonly string Library =
        OperatingSystem.IsWindows() ? "mujoco.dll"
        : OperatingSystem.IsMacOS() ? "libmujoco.3.3.0.dylib"
        : "libmujoco.so.3.3.0";

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AMissingLibrarysErrorSaysHowToGetIt()
    {
        var error = Assert.Throws<SettingException>(() => MujocoSearch.Find(_folder.Root));

        Assert.Equal("simulator", error.Key);
        Assert.Contains($"SLIPWALK_MUJOCO names {_folder.Root}", error.Message);
        Assert.Contains("pip install mujoco", error.Message);
    }

    [Fact]
    public void AFileThatIsNoLibraryIsNamed()
    {
        var file = Put("lib");

        var error = Assert.Throws<SettingException>(() => MujocoSearch.Find(_folder.Root));

        Assert.Contains($"{file} is no library", error.Message);
    }

    [Fact]
    public void PythonsPackageIsFoundWithTheLatestPythonFirst()
    {
        string[] files = [Put("lib/python3.12/site-packages/mujoco"), Put("lib/python3.9/site-packages/mujoco")];
        Put("lib/python3.12/site-packages/other");

        Assert.Equal(files, MujocoSearch.InPythonAt(_folder.Root));
    }

    private string Put(string folder) => Path.GetFullPath(_folder.Write($"{folder}/{Library}", "no code"));
}
