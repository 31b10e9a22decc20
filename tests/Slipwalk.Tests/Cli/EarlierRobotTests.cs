namespace Slipwalk.Tests;

/// <summary>
/// A robot's result, sweep and shards as Slipwalk 1.1.0 wrote them. Its arm swings through its thigh.
/// </summary>
public sealed class EarlierRobotTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public EarlierRobotTests() => _scratch.WriteStored("robot");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AStoredScenarioCountsANewRuleAndDoesNotStopOnIt()
    {
        Scratch.Tool("run", _scratch["narrow.toml"], "--out", _scratch["new"]).Exits(Cli.ExitCode.Failed);
        var again =
            Scratch.Tool("run", _scratch["result/scenario.toml"], "--json", "--out", _scratch["result"]).Exits();
        Scratch.Tool("run", _scratch["result/scenario.toml"], "--out", _scratch["third"]).Exits();

        Assert.Equal("completed", again.Json.GetProperty("outcome").GetString());
        Assert.NotEqual(0, again.Json.GetProperty("violations").GetProperty("body_collision").GetInt32());
        Assert.Contains("contact = \"hard\"", _scratch.Read("result/scenario.toml"));
        Assert.Equal(_scratch.Contents("result"), _scratch.Contents("third"));
        Scratch.Tool("run", _scratch["new/scenario.toml"], "--out", _scratch["fourth"]).Exits(Cli.ExitCode.Failed);
    }

    [Fact]
    public void AFinishedSweepOpensWithItsOwnWalksAndColumns()
    {
        var before = _scratch.Contents("whole");
        File.Delete(_scratch["whole/robot.xml"]);

        Assert.Contains("Slipwalk 1.1.0 made these walks", Sweep().Exits().Output);

        Assert.Equal(before, _scratch.Contents("whole"));
        Sweep("--set", "plant.strength=0.9").Refuses("other settings");
    }

    [Fact]
    public void FinishedShardsMergeIntoWhatTheirReleaseWrote()
    {
        Scratch.Tool("merge", _scratch["0"], _scratch["1"], "--out", _scratch["merged"]).Exits();

        Assert.All(["results.csv", "sweep.json", "robot.xml"], file =>
            Assert.Equal(_scratch.Read($"whole/{file}"), _scratch.Read($"merged/{file}")));
    }

    private ToolResult Sweep(params string[] more) =>
        Scratch.Tool(
            ["sweep", _scratch["narrow.toml"], "--seeds", "2", "--no-report", "--out", _scratch["whole"], .. more]);
}
