namespace Slipwalk.Tests;

/// <summary>What the tool says, and writes to summary.json, when a walker does less than it was told.</summary>
public sealed class VerdictTests : IDisposable
{
    private static readonly string[] OccasionalKeys =
        ["slowed_by", "unknown_ahead", "left_waypoint", "off_command", "off_map"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("robot.input_max = 50", "robot.input_max", "robot.input_max = 50.")]
    [InlineData("robot.foot_speed_max = 1.5", "robot.foot_speed_max", "robot.foot_speed_max = 1.5.")]
    [InlineData("gait.speed = 2", "gait.height", "the legs reach no further at gait.height = 1.")]
    [InlineData("terrain.friction = 0.2", "map.friction", "would slip at map.friction = 0.2.")]
    public void TheLimitThatSlowedItIsNamed(string scenario, string key, string words)
    {
        var result = Run(scenario).Exits();

        Assert.Equal(key, result.Json.GetProperty("slowed_by").GetString());
        Assert.Contains(words, result.Error);
    }

    [Fact]
    public void AWalkThatDidAsToldHasNoneOfTheKeys() => Assert.Empty(KeysOf(Run("").Exits()));

    [Fact]
    public void ARouteIsToldWithItsLength() => Assert.Contains(
        "Its route to the goal is 5.0 m long, with 1 waypoint.",
        Run("gait.step_width = 0.25\npath.goal = [3, 4]").Exits().Error);

    [Fact]
    public void AWalkThatEndsOnItsWayTellsWhatIsLeft() => Assert.Matches(
        @"had not reached the last waypoint, and ended 3\.\d\d m away, at .*\. Give it a longer duration",
        Run("gait.step_width = 0.25\npath.goal = [8, 0]").Exits().Error);

    [Theory]
    [InlineData("{ time = 2, turn_rate_deg = 0 }, { time = 3, lateral_speed = 0 }", "A command at 2 s ended its route")]
    [InlineData("{ time = 2, waypoints = [] }", "A command at 2 s ended its route")]
    [InlineData("{ time = 2, speed = 0 }", "It had not reached the last waypoint")]
    public void ARouteThatWasGivenUpNeedsNoMoreTime(string commands, string words)
    {
        var told = Run($"gait.step_width = 0.25\npath.goal = [8, 0]\ncommand = [{commands}]").Exits().Error;

        Assert.Contains(words, told);
        Assert.DoesNotContain("longer duration", told);
    }

    [Fact]
    public void AFailureIsToldWithThePushAndTheMotorsThatLedToIt()
    {
        _scratch.WriteRobots();
        const string Shoved = """
            robot.file = "humanoid.xml"
            on_violation = "continue"
            push = [{ time = 1, duration = 0.3, force = [900, 0, 0] }, { time = 1.32, force = [1, 0, 0] }]
            """;
        var fall = Run(Shoved).Exits(1);
        var time = fall.Json.GetProperty("time").GetDouble();

        // A harder push once it is down has no part in that.
        var kicked = Run(Shoved, "--set", $"push.2={{time={time + 0.05},force=[0,0,-999]}}").Exits(1);

        var chain = $@"What led to the fall: a push of 900 N \({time - 1:0.00} s before\), then .* at their limits";
        Assert.All([fall, kicked], result => Assert.Matches(chain, result.Error));
    }

    [Fact]
    public void GroundThatTheMapLacksIsToldAndAnOldPushIsNot()
    {
        var told = Run("""
            push = [{ time = 0.5, force = [5, 0, 0] }]
            terrain.segments = [{ type = "flat", length = 2.5 }, { type = "stairs", count = 1, rise = 0.6, run = 9 }]
            map.segments = [{ type = "flat", length = 9 }]
            """).Exits(1).Error;

        Assert.Matches("What led to the [a-z ]+: .*ground 60.0 cm above the map", told);
        Assert.DoesNotContain("push", told);
    }

    [Fact]
    public void AWalkFarOffItsCommandSaysSo()
    {
        var result = Run("gait.speed = 2.5").Exits();

        Assert.Equal(["slowed_by", "off_command"], KeysOf(result));
        Assert.Contains("Clean walk, but far off its command", result.Error);
    }

    [Fact]
    public void AWalkerThatIsBlownOffItsWaypointHasNotArrived()
    {
        var result = Run("""
            controller.kind = "paper"
            gait.step_width = 0.25
            path.waypoints = [[1, 0]]
            push = [{ time = 4, duration = 9, force = [40, 0, 0] }]
            """).Exits();

        Assert.False(result.Json.GetProperty("arrived").GetBoolean());
        Assert.Matches(@"It reached the last waypoint but left it, and ended 2\.\d\d m away", result.Error);

        // The paper's controller never gets off_command in its summary.
        Assert.Contains("It is far off its command", result.Error);
        Assert.Equal(["left_waypoint"], KeysOf(result));
    }

    [Fact]
    public void AMapOfShortRangeIsNamedAsWhatHoldsItBack()
    {
        var result = Run("map.outside = 'unknown'\nsensors.map_range = 0.9").Exits();

        Assert.Equal("map", result.Json.GetProperty("slowed_by").GetString());
        Assert.False(result.Json.GetProperty("safe_stop").GetBoolean());
        Assert.Contains("See sensors.map_range", result.Error);
    }

    [Fact]
    public void ThePapersControllerGetsACautionOffItsMap()
    {
        _scratch.Write("map.csv", "0,0,0\n0,0,0\n0,0,0\n");
        const string OnMap = "controller.kind = 'paper'\nmap = { file = 'map.csv', cell_size = 1 }";

        Assert.DoesNotContain("off the map", Run(OnMap, "--set", "duration=2").Exits().Error);
        Assert.Contains("It walked off the map", Run(OnMap).Exits().Error);
    }

    [Theory]
    [InlineData("sensors.delay = 0.03", null)]
    [InlineData("sensors.delay = 0.031", "beyond the 0.03 s up to which")]
    [InlineData("sensors.delay = 0.025\ngait.height = 0.64", "beyond the 0.024 s up to which")]
    [InlineData("sensors.delay = 0.15", "beyond the 0.1 s that the robust controller looks for")]
    [InlineData("sensors.delay = 0.02\ncontrol_rate = 100000", "beyond the 0.01023 s that")]
    [InlineData("sensors.delay = 0.15\ncontroller.kind = 'paper'", null)]
    public void ADelayBeyondTheRobustControllersLimitGetsACaution(string scenario, string? caution)
    {
        var words = Run(scenario, "--set", "duration=0.01").Exits().Error;

        Assert.Equal(caution is not null, words.Contains("sensors.delay"));
        Assert.Contains(caution ?? "Clean walk", words);
    }

    private static IEnumerable<string> KeysOf(ToolResult result) =>
        OccasionalKeys.Where(key => result.Json.TryGetProperty(key, out _));

    private ToolResult Run(string scenario, params string[] more)
    {
        var path = _scratch.Write("a.toml", $"duration = 10\nrecord_every = 1000\n{scenario}");
        return Scratch.Tool(["run", path, "--out", _scratch["out"], "--no-report", "--json", .. more]);
    }
}
