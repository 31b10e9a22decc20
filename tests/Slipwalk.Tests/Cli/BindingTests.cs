namespace Slipwalk.Tests;

/// <summary>How the tool finds, and names, what holds a robot back.</summary>
public sealed class BindingTests : IDisposable
{
    private const string Flat = "{ type = 'flat', length = 1 }";

    private readonly Scratch _scratch = new();

    public BindingTests() => _scratch.WriteRobots();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void OneCommandFindsTheWeakestKnee()
    {
        const string Stairs = """
            duration = 3
            terrain.segments = [{ type = "flat", length = 0.4 }, { type = "stairs", count = 1, rise = 0.08, run = 9 }]
            motor = [{ joints = "*_knee", torque_max = 60 }]
            """;
        string[] search = ["--lower", "motor.0.torque_max=4:36", "--resolution", "4", "--distance", "0.7"];

        var json = Tool("limit", Stairs, [.. search, "--seeds", "1", "--json"]).Exits().Json;

        var weakest = json.GetProperty("limit").GetDouble();
        Assert.InRange(weakest, 8, 28);
        Assert.Equal(weakest - 4, json.GetProperty("first_failure").GetDouble());
        Tool("limit", Stairs, [.. search, "--raise", "seed=1:2"]).Refuses("and not both");
    }

    [Fact]
    public void AKneeThatSlowsItIsNamed()
    {
        const string Slow = """
            duration = 4
            gait.speed = 1
            on_violation = "continue"
            motor = [{ joints = "*_knee", torque_max = 25, corner_speed = 0.5, speed_max = 3 }]
            """;

        var told = Run(Slow);

        Assert.Matches("_knee held it back: for \\d+% of the time it gave all it has, 25 N m, falling to none", told);
        Assert.DoesNotContain("reach no further", told);
    }

    [Theory]
    [InlineData(
        "motor = [{ joints = 'left_elbow', torque_max = 0.1 }]",
        "left_elbow gave all it has, 0.1 N m, and so could not hold its posture.")]
    [InlineData("gait.speed = 0\npath.goal = [2, 0]", "It was told a speed of 0.")]
    public void WhatElseFellShortIsSaid(string setting, string words) =>
        Assert.Contains(words, Run($"duration = 1\non_violation = 'continue'\n{setting}"));

    [Fact]
    public void AGoalWithoutRoomForAStanceIsSaidToHaveNone() => Assert.Contains(
        "The map has no room for both its feet there.",
        Run($$"""
            duration = 12
            terrain.segments = [{{Flat}}, { type = "stairs", count = 1, rise = 0.05, run = 9 }]
            path = { waypoints = [[0.93, 0]], final_heading_deg = 90 }
            """));

    [Fact]
    public void AJointsRangeThatSlowsItIsNamed() => Assert.Matches(
        @"The range of \w+_ankle_pitch, -1.1 to 0.8 rad, held it back",
        Run("duration = 4\ngait = { height = 0.42, speed = 0.7 }"));

    [Fact]
    public void TheMotorThatLimitsTheSwingIsNamed() => Assert.Contains(
        "The one that limits the swing is left_hip_pitch, with 14 N m.",
        Run("duration = 2\ngait.speed = 1.4\nmotor = [{ joints = '*_hip_pitch', torque_max = 14 }]"));

    [Theory]
    [InlineData("{ type = 'stairs', count = 1, rise = 0.4, run = 9 }", "At x = 1.00 m, .* is a rise of 0.40 m, and")]
    [InlineData("{ type = 'stairs', count = 1, rise = -0.4, run = 9 }", "At x = 1.00 m, .* is a drop of 0.40 m, and")]
    [InlineData("{ type = 'gap', length = 0.7 }, " + Flat, "At x = 1.00 m, .* is a gap of 0.70 m, and this robot")]
    [InlineData("{ type = 'ramp', length = 2, slope_deg = 50 }", "At x = 1.0\\d m, .* is a slope of 50 degrees, and")]
    public void TheObstacleThatStopsItIsNamedWithItsPlaceAndSize(string segments, string words) =>
        Assert.Matches(words, Run($"duration = 4.5\nterrain.segments = [{Flat}, {segments}]"));

    [Fact]
    public void AHeightIsKeptOrItSaysWhyNot()
    {
        Assert.DoesNotContain("that was asked for", Run("duration = 4\ngait.height = 0.5"));
        Assert.Matches(
            "It walked \\S+ cm below the height of 0.6 m that was asked for. At that height its knees",
            Run("duration = 4\ngait = { height = 0.6, speed = 1 }"));
    }

    [Fact]
    public void AGoalWithoutARouteIsOneWalksOutcomeInASweep()
    {
        const string Wall = $$"""
            duration = 0.2
            terrain.segments = [{{Flat}}, { type = "stairs", count = 1, rise = 1, run = 9 }]
            path.goal = [0.5, 0]
            """;

        var json = Tool("sweep", Wall, "--vary", "path.goal.0=0.5,3", "--out", _scratch["out"], "--json").Exits().Json;

        Assert.Equal(["completed", "no_route"], _scratch.Csv("out/results.csv").Select(row => row["outcome"]));
        Assert.Equal(1, json.GetProperty("failures").GetProperty("no_route").GetInt32());
        Scratch.Tool("replay", _scratch["out"], "1").Refuses("has no route");
        Tool("run", Wall, "--set", "path.goal.0=3", "--out", _scratch["one"]).Refuses("has no route");
    }

    private string Run(string scenario) => Tool("run", scenario, "--out", _scratch["out"], "--no-report").Output;

    private ToolResult Tool(string command, string scenario, params string[] options) =>
        Scratch.Tool([command, _scratch.Write("a.toml", $"robot.file = 'humanoid.xml'\n{scenario}"), .. options]);
}
