namespace Slipwalk.Tests;

public sealed class LimitCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void TheLeastFrictionIsWhatAWalkSaysItNeeds()
    {
        var needed = new Walk(Courses.PaperWalk(Surface.Flat) with { Duration = 2 }).Run().FrictionNeeded;
        const string Paper = "duration = 2\ncontroller.kind = 'paper'\ngait.preimpact_speed = 0.5";
        var json = Limit(Paper, "terrain.friction=1:0.05", "--json").Exits().Json;
        Assert.InRange(needed, json.GetProperty("first_failure").GetDouble(), json.GetProperty("limit").GetDouble());
        Assert.InRange(json.GetProperty("limit").GetDouble(), needed, needed + 0.001);
        Assert.True(json.GetProperty("bracketed").GetBoolean() && json.GetProperty("monotonic").GetBoolean());
    }

    [Fact]
    public void ASafeStopDoesNotCount()
    {
        const string Wall = """
            duration = 5
            terrain.segments = [{ type = "flat", length = 1.2 }, { type = "stairs", count = 1, rise = 1.5, run = 1 }]
            """;
        Assert.True(new Walk(Slipwalk.Files.ScenarioFile.Parse(Wall)).Run() is { Clean: true, SafeStop: true });
        var output = Limit(Wall, "terrain.segments.1.count=1:2").Exits().Output;
        Assert.Contains("does not bracket the limit: even terrain.segments.1.count = 1", output);
    }

    [Fact]
    public void ADistanceCanBeDemanded()
    {
        var anyDistance = Limit("duration = 3", "gait.speed=0.4:-0.4", "--resolution", "0.1").Exits().Output;
        Assert.Contains("does not bracket the limit: gait.speed = -0.4 still has", anyDistance);
        string[] options = ["--resolution", "0.1", "--distance", "0.4"];
        var output = Limit("duration = 3", "gait.speed=0.4:-0.4", options).Exits().Output;
        Assert.Contains("The limit is gait.speed = 0.2", output);
        Assert.Contains("not monotonic", output);
    }

    [Fact]
    public void BadRangesAreRefused()
    {
        Limit("", "gait.speed=1").Refuses("KEY=FROM:TO");
        Limit("", "gait.speed=0:99").Refuses("--raise gait.speed=0:99: gait.speed must be");
        Limit("", "gait.speed=0:1e-10").Refuses("--raise gait.speed=0:1e-10: TO must differ");
        Limit("", "gait.speed=0:1", "--resolution", "1e-13").Refuses("--resolution: this must be between");
        Limit("", "gait.speed=0:1", "--clean", "95").Refuses("at most 1");
    }

    private ToolResult Limit(string scenario, string range, params string[] more) =>
        Scratch.Tool(["limit", _scratch.Write("a.toml", scenario), "--raise", range, "--seeds", "1", .. more]);
}
