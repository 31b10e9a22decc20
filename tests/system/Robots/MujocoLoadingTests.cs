using System.Runtime.InteropServices;
using Slipwalk.Files;
using Slipwalk.Mujoco;
using Slipwalk.Tests;

namespace Slipwalk.SystemTests;

/// <summary>How a MuJoCo is loaded and shared with its host, shown with small libraries that stand in for it.</summary>
[Collection(nameof(MujocoLoadingTests))]
[CollectionDefinition(nameof(MujocoLoadingTests), DisableParallelization = true)]
public sealed class MujocoLoadingTests : IDisposable
{
    /// <summary>A MuJoCo that has an error in the first file that it is given.</summary>
    private const string Failing = """
        #include <stdio.h>
        void (*mju_user_warning)(const char*), (*mju_user_error)(const char*);
        int mj_version(void) { return 330; }
        const char* mj_versionString(void) { return "3.3.0"; }
        void mj_step(void) {}
        void* mj_loadXML(void) { mju_user_error("no stack"); puts("the handler returned"); fflush(stdout); return 0; }
        """;

    private readonly Workplace _place = new();

    public void Dispose() => _place.Dispose();

    [Fact]
    public async Task ALibraryThatNeedsANewerRuntimeThanTheProcessHasIsLoaded()
    {
        NativeLibrary.Load(await Runtime("system", "OLD"));
        var newer = await Runtime("conda", "NEW");
        var user = "int runtime(void); int use(void) { return runtime(); }";
        var path = await Build("conda/libmujoco.so", Failing + user, newer, "-Wl,-rpath,$ORIGIN");
        Assert.False(NativeLibrary.TryLoad(path, out _));

        Assert.Equal("3.3.0", MujocoSearch.Find(path).Version);

        File.Delete(newer);
        var error = Assert.Throws<SettingException>(() => MujocoSearch.Find(path));
        Assert.Contains("version `NEW' not found", error.Message);
    }

    [Fact]
    public async Task ARunSaysWhyItPassedOverAnEnvironmentsLibrary()
    {
        Directory.CreateDirectory(_place["env"]);
        File.WriteAllText(_place["env/libmujoco.so"], new string('x', 100));
        (_place.Environment["MUJOCO_PATH"], _place.Environment["SLIPWALK_MUJOCO"]) = (_place["env"], "");
        await _place.Run(Workplace.Tool, "init", "humanoid");

        var said = await _place.Run(
            Workplace.Tool, "run", "humanoid.toml", "--set", "simulator=mujoco", "--set", "duration=0.1");

        Assert.Matches(@"MuJoCo \S+ was used, since \S+env/libmujoco.so is no library .*invalid ELF header", said);
    }

    [Fact]
    public async Task TheHandlerOfAnErrorDoesNotReturn()
    {
        _place.Environment["SLIPWALK_MUJOCO"] = await Build("libmujoco.so", Failing);
        await _place.Run(Workplace.Tool, "init", "humanoid");

        var process = _place.Start(Workplace.Tool, "run", "humanoid.toml", "--set", "simulator=mujoco");
        var output = await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        var error = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal((Cli.ExitCode.Bug, "error: MuJoCo cannot go on: no stack\n"), (process.ExitCode, error));
        Assert.DoesNotContain("returned", output);
    }

    [Fact]
    public void BetweenStepsTheHandlersAreTheHosts()
    {
        var simulator = MujocoSimulator.Find();
        nint[] handlers = [simulator.Library.Export("mju_user_warning"), simulator.Library.Export("mju_user_error")];
        using var plant = simulator.Open(Mechanisms.InTheSky(Mechanisms.Block));

        // This step has a warning, which must not reach MuJoCo's own handler and its log file.
        Assert.Throws<SimulationException>(() => plant.Run(1, new(1e15, 0, 0)));

        Assert.Equal([0, 0], handlers.Select(handler => Marshal.ReadIntPtr(handler)));
        Assert.False(File.Exists("MUJOCO_LOG.TXT"));
    }

    /// <summary>A library of one name, whose one function has some version.</summary>
    private Task<string> Runtime(string folder, string version)
    {
        File.WriteAllText(_place["version.map"], $"{version} {{ global: runtime; }};");
        string[] options = ["-Wl,-soname,libruntime.so.1", "-Wl,--version-script=version.map"];
        return Build($"{folder}/libruntime.so.1", "int runtime(void) { return 1; }", options);
    }

    private async Task<string> Build(string library, string source, params string[] options)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_place[library])!);
        File.WriteAllText(_place["source.c"], source);
        await _place.Run("gcc", ["-shared", "-fPIC", "-o", library, "source.c", .. options]);
        return _place[library];
    }
}
