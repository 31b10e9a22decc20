using System.Text.Json;
using Slipwalk.Cli;
using Slipwalk.Files;

namespace Slipwalk.SystemTests;

/// <summary>The tool's commands with simulator = "mujoco".</summary>
public sealed class MujocoToolTests : IDisposable
{
    private readonly Workplace _place = new();

    public void Dispose() => _place.Dispose();

    [Fact]
    public async Task ARunNamesItsVersionAndRepeatsFromItsFolder()
    {
        await Call("init", "strider");
        var json = await Call("run", "strider.toml", "--set", "simulator=mujoco", "--set", "duration=2", "--json");
        Directory.Delete(_place["robots"], recursive: true);
        await Call("run", "out/strider/scenario.toml", "--out", "again");

        var summary = JsonElement.Parse(json);
        Assert.True(summary.GetProperty("clean").GetBoolean());
        Assert.Equal(MujocoSimulator.Find().Version, summary.GetProperty("mujoco_version").GetString());
        Assert.Equal(_place.Texts("out/strider"), _place.Texts("again"));
    }

    [Fact]
    public async Task ASweepVariesTheSimulatorAndNeverMixesItsVersions()
    {
        string[] sweep =
        [
            "sweep", _place["humanoid.toml"], "--out", _place["out"],
            "--vary", "simulator=builtin,mujoco", "--set", "duration=3", "--json",
        ];
        await Call("init", "humanoid");

        var total = JsonElement.Parse(await Call(sweep));

        var rows = File.ReadAllLines(_place["out/results.csv"]).Select(line => line.Split(',')).ToList();
        var distance = Array.IndexOf(rows[0], "distance");
        Assert.Equal(2, total.GetProperty("clean").GetInt32());
        Assert.NotEqual(rows[1][distance], rows[2][distance]);

        var plan = File.ReadAllText(_place["out/sweep.json"]);
        File.WriteAllText(_place["out/sweep.json"], plan.Replace($"\"{MujocoSimulator.Find().Version}\"", "\"2.0.0\""));
        using var error = new StringWriter();
        Assert.Equal(ExitCode.BadInput, Tool.Run(sweep, TextWriter.Null, error));
        Assert.Contains("MuJoCo 2.0.0 ran it", error.ToString());
    }

    [Fact]
    public async Task AMissingLibraryIsBlamedOnTheLineThatAsksForIt()
    {
        await Call("init", "humanoid");
        File.WriteAllText(_place["a.toml"], "robot.file = 'robots/humanoid.xml'\nsimulator = 'mujoco'");
        _place.Environment["SLIPWALK_MUJOCO"] = _place["robots"];

        var process = _place.Start(Workplace.Tool, "run", "a.toml");
        var error = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal(ExitCode.BadInput, process.ExitCode);
        Assert.StartsWith("error: a.toml:2: simulator needs MuJoCo's library", error);
        Assert.False(Directory.Exists(_place["out"]));
    }

    private Task<string> Call(params string[] args) => _place.Run(Workplace.Tool, args);
}
