using System.Globalization;
using System.Text.RegularExpressions;
using Slipwalk.Cli;
using Slipwalk.Files;
using Slipwalk.Studies;

namespace Slipwalk.Tests;

public sealed class RunRobotTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public RunRobotTests()
    {
        _scratch.WriteRobots();
        _scratch.Write("a.toml", "duration = 1\nrecord_every = 10\nrobot.file = 'humanoid.xml'");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AMovedFolderRepeatsTheWalkWithoutTheOriginals()
    {
        _scratch.Write("scene.xml", "<mujoco><include file='strider.xml'/></mujoco>");
        _scratch.Write("ground.csv", "0,0\n9,0.2\n");
        Run("robot.file=scene.xml", "terrain.file=ground.csv", "plant.payload=1", "sensors.delay=0.002").Exits();
        Array.ForEach(Directory.GetFiles(_scratch.Root), File.Delete);
        Directory.Move(_scratch["out"], _scratch["moved"]);

        Scratch.Tool("run", _scratch["moved/scenario.toml"], "--out", _scratch["again"]).Exits();

        Assert.Superset(new HashSet<string> { "robot.xml", "joints.csv" }, _scratch.Contents("moved").Keys.ToHashSet());
        Assert.Equal(_scratch.Contents("moved"), _scratch.Contents("again"));
    }

    [Fact]
    public void TheJointsAndTheHardestMotorAgreeWithTheWalk()
    {
        var result = Run("record_every=1").Exits();
        var (rows, ticks) = (_scratch.Csv("out/joints.csv"), _scratch.Csv("out/trajectory.csv"));
        var motors = RobotFile.Read(_scratch["humanoid.xml"]).Parts.Motors;
        var peaks = motors.Select(motor => (motor.Name, Load: Column($"torque_{motor.Name}").Max(motor.Load)));
        var hardest = peaks.MaxBy(peak => peak.Load);
        var knee = Column("q_left_knee");

        Assert.Equal(ticks.Select(row => row["t"]), rows.Select(row => row["t"]));
        Assert.Equal(1 + 24 + 23 + 17, rows[0].Count);
        Assert.Equal(knee.Max() - knee[0], Rise(Column("v_left_knee").Take(Array.IndexOf(knee, knee.Max()))), 0.01);
        Assert.Equal(Column("base_x")[^1] - Column("base_x")[0], Rise(Column("base_vx")), 0.002);
        Assert.Equal(hardest.Load, result.Json.GetProperty("input_max").GetDouble());
        Assert.Contains($"Hardest motor      {hardest.Name}: {100 * hardest.Load:0}% of its limit", result.Error);
        Assert.Equal("builtin", result.Json.GetProperty("simulator").GetString());

        double[] Column(string name) => [.. rows.Select(row => double.Parse(row[name], CultureInfo.InvariantCulture))];
        static double Rise(IEnumerable<double> speeds) => 0.001 * speeds.Sum();
    }

    [Fact]
    public void AnyNamesGiveColumnsThatArePlainAndDistinct()
    {
        const string Ball = "<body><joint name='x' type='ball' stiffness='9'/><geom size='0.03'/></body>";
        _scratch.Write("humanoid.xml", _scratch.Read("humanoid.xml")
            .Replace("left_knee", "=a,&quot;b")
            .Replace("right_knee", "=a; b")
            .Replace("<freejoint/>", "<freejoint/>" + Ball));

        Run("duration=0.1").Exits();

        var rows = _scratch.Csv("out/joints.csv");
        Assert.Equal(11, rows.Count);
        Assert.Equal(1 + 28 + 26 + 17, rows[0].Count);
        Assert.All(rows[0].Keys, name => Assert.Matches("^[a-z][a-z0-9_]*$", name));
        Assert.Superset(new HashSet<string> { "q__a__b", "q__a__b_2", "q_x_w", "v_x_z" }, rows[0].Keys.ToHashSet());
    }

    [Fact]
    public void WritingAndWatchingAllocateNothing()
    {
        var scenario = ScenarioFile.Load(_scratch["a.toml"], "duration=2", "record_every=1");
        var writer = new ResultWriter(scenario, Stream.Null, Stream.Null, Stream.Null);
        var report = new Pages.WalkReport(scenario);
        var walk = new Walk(scenario, new Observers(writer, report));
        while (walk.Time < 1.2 && walk.Step())
        {
        }

        Assert.Equal(0, Allocation.OfRemainingTicks(walk));
        Assert.True(walk.Run() is { Time: 2, Steps: > 3 });
        Assert.Throws<ArgumentException>(() => new ResultWriter(new(), Stream.Null, Stream.Null, Stream.Null));
    }

    [Theory]
    [InlineData("seed=1", false, null)]
    [InlineData("plant.mass=18", true, "18.0 kg by plant.mass (its file has 17.0 kg)")]
    [InlineData("plant.payload=2", false, "19.0 kg by plant.payload (its file has 17.0 kg)")]
    public void AMassIsSavedOnlyIfGivenAndToldIfNotTheFiles(string change, bool isSaved, string? told)
    {
        var lines = Run("duration=0.01", change).Exits().Error.Split('\n');
        var row = Array.Find(lines, line => line.Contains("Simulated mass", StringComparison.Ordinal));

        Assert.Equal(isSaved, ScenarioFile.Load(_scratch["out/scenario.toml"]).Plant.Mass is not null);
        Assert.Equal(told, row?.Replace("Simulated mass", "").Trim());
    }

    [Fact]
    public void ARobotThatStandsSaysSo()
    {
        var result = Run("command.0.stand=true", "duration=0.5").Exits();

        Assert.Contains("It ended standing on both feet.", result.Error);
        Assert.True(result.Json.GetProperty("standing").GetBoolean());
    }

    [Fact]
    public void AFallIsToldInARobotsWords()
    {
        var result = Run("push.0.force=[400, 0, 0]", "push.0.duration=1", "on_violation=continue");

        Assert.Contains("it toppled, tilting its base", result.Exits(ExitCode.Failed).Error);
        Assert.DoesNotContain("leg_max", result.Error);
    }

    [Theory]
    [InlineData(ControlStatus.SlowedByInput, 8, "robot.file", "the motors within their torque limits")]
    [InlineData(ControlStatus.SlowedByFootSpeed, 1, "robot.foot_speed_max", "robot.foot_speed_max = 1.")]
    [InlineData(ControlStatus.SlowedByFootSpeed, 1000, "robot.file", "whose damping takes up its motor")]
    [InlineData(ControlStatus.SlowedByReach, 8, "gait.height", "the fastest gait for its size: 1.")]
    public void WhatSlowedItIsAKeyThatARobotHas(ControlStatus limit, double footSpeed, string key, string words)
    {
        var scenario = ScenarioFile.Load(_scratch["a.toml"], $"robot.foot_speed_max={footSpeed}");
        var walk = new WalkSummary(new int[10]) { SlowedBy = limit, DegradedTicks = 12 };

        var story = string.Join(' ', Verdict.Story(scenario, walk));

        Assert.Contains(words, story);
        Assert.Contains("degraded for 12 ticks", story);
        Assert.Contains($"\"slowed_by\": \"{key}\"", ResultWriter.SummaryJson(scenario, walk));
    }

    [Fact]
    public void AfterASafeStopItsTallestStepIsTold()
    {
        var words = Run("duration=6", Step(0.3)).Exits().Error;
        var told = Regex.Match(words, @"this robot takes (\S+) m at most").Groups[1].Value;
        var rise = double.Parse(told, CultureInfo.InvariantCulture);

        Assert.Contains("Safe stop", Run("duration=6", Step(rise + 0.01)).Exits().Error);
        Assert.DoesNotContain("Safe stop", Run("duration=6", Step(rise - 0.01), "on_violation=continue").Error);

        static string Step(double rise) => FormattableString.Invariant(
            $"terrain.segments=[{{type='flat', length=1}}, {{type='stairs', count=1, rise={rise}, run=9}}]");
    }

    [Fact]
    public void NoiseThatTripsItIsNamed() =>
        Assert.Contains("Try it with terrain.noise = 0", Run("duration=9", "terrain.noise=0.08").Error);

    [Fact]
    public void ARobotsFileIsNotTakenForAScenario() =>
        Scratch.Tool("run", _scratch["humanoid.xml"]).Refuses("name it in a scenario as robot.file");

    [Fact]
    public void ABreakdownLeavesTheEarlierResultsWhole()
    {
        Run("duration=0.1").Exits();
        var before = _scratch.Contents("out");
        _scratch.Write("humanoid.xml", SweepRobotTests.Unstable(_scratch.Read("humanoid.xml")));

        Run("on_violation=continue").Refuses("became unstable");

        Assert.Equal(before, _scratch.Contents("out"));
    }

    private ToolResult Run(params string[] changes) => Scratch.Tool(
        ["run", _scratch["a.toml"], "--out", _scratch["out"], "--json", .. changes.Select(each => $"--set={each}")]);
}
