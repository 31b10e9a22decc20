using System.Globalization;

namespace Slipwalk.Tests;

public sealed class ReplayCommandTests : IDisposable
{
    private static readonly string[] Usual = ["--seeds", "2", "--vary", "terrain.file=level.csv,sub/level.csv"];

    private readonly Scratch _scratch = new();

    public ReplayCommandTests()
    {
        // The paper's controller walks into any wall.
        _scratch.Write("level.csv", "0,0\n9,0\n");
        _scratch.Write("sub/level.csv", "0,0\n0.6,0\n0.6,0.9\n9,0.9\n");
        _scratch.Write("a.toml", "duration = 3\nseed = 5\ncontroller.kind = 'paper'\nterrain.noise = 0.002");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void EveryRowRepeatsInAFolderOfItsOwnOnceTheInputIsGoneAndTheSweepHasMoved()
    {
        var printed = Sweep("out", Usual).Exits().Output;
        _scratch.Write("a.toml", "duration = 1");
        _scratch.Write("sub/level.csv", "0,0\n9,0\n");
        File.Delete(_scratch["level.csv"]);
        Directory.Move(_scratch["out"], _scratch["moved"]);

        var rows = _scratch.Csv("moved/results.csv");
        Assert.Equal(["completed", "completed", "stopped", "stopped"], rows.Select(row => row["outcome"]));
        Assert.Matches("To replay the worst walk: slipwalk replay .*out.? [23]", printed);
        Assert.All(rows, row =>
        {
            var result = Replay("moved", row["run"]).Exits(row["clean"] == "1" ? 0 : 1);
            var distance = double.Parse(row["distance"], CultureInfo.InvariantCulture);
            Assert.Equal(distance, result.Json.GetProperty("distance").GetDouble());
            Assert.DoesNotContain("differs", result.Error);
            Assert.Contains($"seed = {row["seed"]}\n", _scratch.Read($"moved/run-{row["run"]}/scenario.toml"));
        });
    }

    [Fact]
    public void ARobotIsReadFromItsOwnFileOnlyWhileThatIsTheSame()
    {
        _scratch.WriteRobots();
        _scratch.Write("a.toml", "duration = 0.3\nrobot.file = 'humanoid.xml'");
        Sweep("out").Exits();
        var before = Replay("out", "0").Exits();

        _scratch.Write("humanoid.xml", _scratch.Read("strider.xml"));
        var changed = Replay("out", "0").Exits();
        _scratch.Write("humanoid.xml", "<broken");
        var broken = Replay("out", "0").Exits();

        Assert.Contains(_scratch["humanoid.xml"], before.Error);
        Assert.All([changed, broken], after => Assert.Equal(before.Output, after.Output));
        Assert.DoesNotContain("differs", before.Error + changed.Error);
    }

    [Fact]
    public void MergedShardsReplayAndALostCopyComesFromAnotherShard()
    {
        Sweep("0", [.. Usual, "--shard", "0/2"]).Exits();
        Sweep("1", [.. Usual, "--shard", "1/2"]).Exits();
        _scratch.Write("0/sweep-terrain-2.csv", "0,0\n9,0\n");
        string[] merge = ["merge", _scratch["0"], _scratch["1"], "--out"];

        Scratch.Tool([.. merge, _scratch["merged"]]).Exits();

        Assert.Equal(Replay("1", "3").Exits(1).Output, Replay("merged", "3").Exits(1).Output);
        Replay("0", "2").Refuses("sweep-terrain-2.csv: this is missing or has changed");
        File.Delete(_scratch["1/sweep-terrain-2.csv"]);
        Scratch.Tool([.. merge, _scratch["new"]]).Refuses("no shard still has sweep-terrain-2.csv");
    }

    [Fact]
    public void AnEarlierReleasesSweepReplaysOnlyWhileItsScenarioIsTheSame()
    {
        _scratch.WriteStored("shards");
        var plan = System.Text.Json.Nodes.JsonNode.Parse(_scratch.Read("whole/sweep.json"))!;
        plan["scenario"] = _scratch["stairs.toml"];
        _scratch.Write("whole/sweep.json", plan.ToJsonString());

        // The robust controller has changed since.
        Assert.Matches("This walk differs from the sweep's .* Slipwalk 1.0.0 made", Replay("whole", "0").Error);

        _scratch.Write("stairs.toml", "duration = 1");
        Replay("whole", "0").Refuses("stairs.toml no longer gives this sweep");
        File.Delete(_scratch["stairs.toml"]);
        Replay("whole", "0").Refuses("run this in the folder where the sweep was started");
    }

    [Fact]
    public void WhatIsNoWalkOfASweepIsRefused()
    {
        Sweep("out", Usual).Exits();

        Replay("out", "4").Refuses("has no run 4; its runs are 0 to 3");
        Replay("out", "first").Refuses("RUN first: this must be a whole number");
        Replay("sub", "0").Refuses("it has no sweep.json");
        _scratch.Write("out/sweep.json", _scratch.Read("out/sweep.json").Replace("sweep-terrain-1", "../level"));
        Replay("out", "0").Refuses("sweep.json: this is damaged");
    }

    private ToolResult Sweep(string folder, params string[] more) =>
        Scratch.Tool(["sweep", _scratch["a.toml"], "--out", _scratch[folder], "--no-report", .. more]);

    private ToolResult Replay(string folder, string run) =>
        Scratch.Tool("replay", _scratch[folder], run, "--json", "--no-report");
}
