using Slipwalk.Studies;

namespace Slipwalk.Tests;

public sealed class RunCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void JsonIsAloneOnStandardOutputAndIsTheSummaryFile()
    {
        var result = Run("duration = 4\nname = 'Short'", "--json").Exits();
        Assert.Equal(_scratch.Read("out/summary.json"), result.Output);
        Assert.Contains("Short: Clean walk", result.Error);
        var json = result.Json;
        var walk = new Walk(new() { Duration = 4 }).Run();
        Assert.Equal("Short", json.GetProperty("name").GetString());
        Assert.Equal("completed", json.GetProperty("outcome").GetString());
        Assert.True(json.GetProperty("clean").GetBoolean());
        Dictionary<string, double> figures = new()
        {
            ["format"] = 1,
            ["steps"] = walk.Steps,
            ["time"] = 4,
            ["distance"] = walk.Distance,
            ["mean_speed"] = walk.MeanSpeed!.Value,
            ["mean_lateral_speed"] = 0,
            ["height_error_max"] = walk.HeightErrorMax,
            ["force_min"] = walk.ForceMin,
            ["force_max"] = walk.ForceMax,
            ["input_max"] = walk.InputMax,
            ["friction_needed"] = walk.FrictionNeeded,
        };
        Assert.All(figures, figure => Assert.Equal(figure.Value, json.GetProperty(figure.Key).GetDouble()));
        Assert.Equal(
            ["trip", "leg_strike", "overreach", "pull", "slip", "foot_speed"],
            json.GetProperty("violations").EnumerateObject().Select(count => count.Name));
    }

    [Fact]
    public void AStoppedWalkExits1AndSaysWhatHappenedWhere()
    {
        const string Icy = "duration = 3\ncontroller.kind = 'paper'\nterrain.friction = 0.05";
        Assert.Matches(@"At \d\.\d{3} s, at x = -?\d\.\d\d m, the (left|right) foot slipped", Run(Icy).Exits(1).Output);
        Assert.Matches(@"Completed with \d+ violations", Run(Icy, "--set", "on_violation=continue").Exits().Output);
        string[] crush = ["--set", "push.0.force.2=-9000", "--set", "push.0.duration=2"];
        Assert.Contains("It fell at", Run(Icy, ["--set", "on_violation=continue", .. crush]).Exits(1).Output);
    }

    [Theory]
    [InlineData("start.x=-50", "It started 50.0 m outside the terrain")]
    [InlineData("path.waypoints=[[1,9]]", "A waypoint lies outside the grid")]
    [InlineData("duration=6", "beyond the grid's edge")]
    [InlineData("push.0.time=30", "had no effect")]
    public void AWalkThatSaysLessThanItSeemsToGetsACaution(string change, string caution)
    {
        File.WriteAllText(_scratch["grid.csv"], "0,0,0\n0,0,0\n0,0,0\n");
        const string OnGrid = "duration = 2\ngait.step_width = 0.25\nterrain.file = 'grid.csv'\nterrain.cell_size = 1";

        Assert.DoesNotContain(caution, Run(OnGrid, "--no-report").Exits().Output);
        Assert.Contains(caution, Run(OnGrid, "--no-report", "--set", change).Exits().Output);
    }

    [Fact]
    public void BadInputExits2WithOneLineAndWritesNothing()
    {
        var result = Run("\n[robot]\ndamping = 0");
        result.Refuses($"error: {_scratch["a.toml"]}:3: robot.damping");
        Assert.Single(result.Error.Trim().Split('\n'));
        Run("", "--set", "gait.speed=99").Refuses("--set gait.speed=99: gait.speed must be");
        Run("", "--jsn").Refuses("Did you mean --json?");
        Scratch.Tool("run", _scratch["absent.toml"]).Refuses("no such file");
        Scratch.Tool("run", _scratch.Root).Refuses("is a folder");
        Scratch.Tool("run", _scratch["a.toml"], "--out", _scratch["a.toml"]).Refuses("must name a folder");
        Scratch.Tool("run").Refuses("SCENARIO");
        Scratch.Tool("walk").Refuses("walk");
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    [Fact]
    public void AUsersTextCannotControlTheTerminal()
    {
        Assert.Contains(@"\u001B[31m[red]x", Run("duration = 0.1\nname = \"\\u001B[31m[red]x\"").Exits().Output);
        Run("\"\\u001B[2J\" = 1").Refuses(@"\u001B[2J");
    }

    [Fact]
    public void ResultsRepeatAfterTheyAreMovedAndTheTerrainIsChanged()
    {
        _scratch.Write("ground.csv", "x,z\n10,5\n11,5\n13,5.25\n");
        var result = Run("duration = 3\n[terrain]\nfile = 'ground.csv'\nnoise = 0.01", "--set", "seed=7").Exits();
        Assert.Contains("3 points, x from 10 to 13 m, heights from 5 to 5.25 m", result.Output);
        Directory.Move(_scratch["out"], _scratch["moved"]);
        _scratch.Write("ground.csv", "0,0\n1,0\n");
        var before = _scratch.Contents("moved");
        Scratch.Tool("run", _scratch["moved/scenario.toml"], "--out", _scratch["moved"], "--no-report").Exits();
        Assert.Equal(before, _scratch.Contents("moved"));
    }

    [Fact]
    public void AGridsExtentAndHeightsArePrinted()
    {
        _scratch.Write("ground.txt", "0 0 0.125\n0 0 0\n");
        Assert.Contains(
            "3 x 2 samples 2 m apart, x from 0 to 4 m, y from 0 to 2 m, heights from 0 to 0.125 m",
            Run("duration = 0.1\n[terrain]\nfile = 'ground.txt'\ncell_size = 2").Exits().Output);
    }

    [Fact]
    public void ANewRunRemovesItsOwnStaleFilesAndNoOthers()
    {
        _scratch.Write("ground.csv", "0,0\n1,0\n");
        Run("duration = 0.1\nterrain.file = 'ground.csv'").Exits();
        _scratch.Write("out/notes.txt", "mine");
        Run("duration = 0.1").Exits();
        Assert.Equal(
            [".slipwalk", "notes.txt", "scenario.toml", "steps.csv", "summary.json", "trajectory.csv"],
            _scratch.Contents("out").Keys);
    }

    [Fact]
    public void AUsersOwnFileIsNeverReplaced()
    {
        var path = _scratch.Write("out/scenario.toml", "duration = 0.1 # mine");
        var before = _scratch.Contents("out");
        Scratch.Tool("run", path, "--out", _scratch["out"]).Refuses("will not replace it");
        Assert.Equal(before, _scratch.Contents("out"));
    }

    [Fact]
    public void AnUnfinishedRunLeavesTheEarlierResultsAndKeepsOthersOut()
    {
        Run("duration = 0.1").Exits();
        var before = _scratch.Contents("out");
        using (var folder = new OutputFolder(_scratch["out"], "run"))
        {
            folder.Write("summary.json", "half");
            Run("duration = 0.2").Refuses("another slipwalk");
        }

        Assert.Equal(before, _scratch.Contents("out"));
        var error = Assert.Throws<Slipwalk.Files.InputException>(() => new OutputFolder(_scratch["out"], "sweep"));
        Assert.Contains("results of \"slipwalk run\"", error.Cause);
    }

    [Fact]
    public void AKilledRunLeavesTheEarlierResultsAndTheNextTidiesUp()
    {
        Run("duration = 0.1").Exits();
        var before = _scratch.Contents("out");
        Scratch.KillWhen(
            () => new FileInfo(_scratch["out/.slipwalk-partial/trajectory.csv"]) is { Exists: true, Length: > 0 },
            "run", _scratch["a.toml"], "--out", _scratch["out"], "--set", "duration=600");
        var results = _scratch.Contents("out").Where(file => !file.Key.Contains(".slipwalk-partial"));
        Assert.Equal(before, results);
        Run("duration = 0.1").Exits();
        Assert.Equal(before, _scratch.Contents("out"));
    }

    private ToolResult Run(string scenario, params string[] more) =>
        Scratch.Tool(["run", _scratch.Write("a.toml", scenario), "--out", _scratch["out"], "--no-report", .. more]);
}
