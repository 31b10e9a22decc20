using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>The scenario keys of a map that is off, partial or renewed.</summary>
public sealed class LiveMapKeyTests : IDisposable
{
    private const string Stairs = """
        duration = 3
        record_every = 100
        terrain.segments = [{ type = "flat", length = 0.6 }, { type = "stairs", count = 5, rise = 0.1, run = 0.3 }]

        """;

    private const string EveryKey = """
        map = { offset = [0.01, 0.02, 0.003], outside = "unknown" }
        sensors = { velocity_bias = [0.02, 0, 0.001], map_range = 1.5, map_interval = 0.25 }
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void EachKeyReachesItsSetting()
    {
        var read = ScenarioFile.Parse(EveryKey);

        Assert.Equal(new() { Offset = new(0.01, 0.02, 0.003), Outside = MapOutside.Unknown }, read.Map);
        Assert.Equal(new() { VelocityBias = new(0.02, 0, 0.001), MapRange = 1.5, MapInterval = 0.25 }, read.Sensors);
    }

    [Fact]
    public void AnOverrideChangesOnePartOfAVector()
    {
        string[] changes = ["map.offset.0=0.03", "sensors.velocity_bias.1=0.05"];

        var absent = ScenarioFile.Parse("", null, changes);
        var present = ScenarioFile.Parse(EveryKey, null, changes);

        Assert.Equal((new(0.03, 0, 0), new(0, 0.05, 0)), (absent.Map.Offset, absent.Sensors.VelocityBias));
        Assert.Equal(new(0.03, 0.02, 0.003), present.Map.Offset);
    }

    [Fact]
    public void TheWrittenScenarioHasTheKeysOnlyIfSetAndRepeatsTheWalk()
    {
        Run(_scratch.Write("plain.toml", Stairs), "plain");
        Run(_scratch.Write("live.toml", Stairs + EveryKey), "live");
        Run(_scratch["live/scenario.toml"], "again");

        Assert.DoesNotMatch("offset|outside|velocity_bias|map_", _scratch.Read("plain/scenario.toml"));
        Assert.NotEqual(_scratch.Read("plain/steps.csv"), _scratch.Read("live/steps.csv"));
        Assert.Equal(_scratch.Contents("live"), _scratch.Contents("again"));
    }

    [Fact]
    public void ASweepVariesThem()
    {
        string[] axes = ["--vary", "map.offset.0=0,0.05", "--vary", "sensors.velocity_bias=[0,0,0],[0.05,0,0]"];

        Scratch.Tool(["sweep", _scratch.Write("a.toml", Stairs), "--out", _scratch["out"], "--no-report", .. axes])
            .Exits();

        Assert.Equal(4, _scratch.Csv("out/results.csv").DistinctBy(row => row["distance"]).Count());
    }

    private void Run(string scenario, string folder) =>
        Scratch.Tool("run", scenario, "--out", _scratch[folder], "--no-report").Exits();
}
