using System.Globalization;
using System.Text.Json;

namespace Slipwalk.Tests;

/// <summary>The scenarios in Walking, each in a world that is a little off, run by the tool.</summary>
public sealed class HardWalkTests : IDisposable
{
    private static readonly string[] Legs = ["left", "right"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // Each distance is nine tenths of what the speed would give after a second's start, and beyond the obstacle.
    [Theory]
    [InlineData("blind-step-down", 6.75)]
    [InlineData("map-shifted", 4.05)]
    [InlineData("map-hole-at-start", 1.35)]
    [InlineData("fast-rate-delay", 6.75)]
    [InlineData("small-robot", 1.38)]
    [InlineData("start-buried", 1.35)]
    [InlineData("along-kerb", 1.35)]
    [InlineData("stones-3d", 5.85)]
    public void ItWalksOnCleanly(string name, double distance)
    {
        var summary = Clean(Run(name));

        Assert.False(summary.GetProperty("safe_stop").GetBoolean());
        Assert.InRange(summary.GetProperty("distance").GetDouble(), distance, 1.25 * distance);
    }

    [Fact]
    public void StoppedBeforeAPitItHoldsItsPlaceInABreezeOrWithNoisySensors()
    {
        string[][] variants = [[], ["push=[]", "sensors.velocity_noise=0.03"]];
        foreach (var changes in variants)
        {
            var result = Run("safe-stop-edge", changes);

            Assert.True(Clean(result).GetProperty("safe_stop").GetBoolean());
            Assert.Contains("Safe stop: the map shows no way on", result.Error);
            Assert.InRange(Column("steps.csv", "foot_x").Max(), 2, 3);
        }
    }

    [Fact]
    public void ToldToStayUnderASteadyForceItStays()
    {
        Clean(Run("steady-force"));

        Assert.InRange(Column("trajectory.csv", "x").Zip(Column("trajectory.csv", "y"), double.Hypot).Max(), 0, 0.5);
    }

    [Fact]
    public void UnderASteadyForceItIsAtTheWaypointThatItSaysItReached()
    {
        var result = Run("steady-force/arrived.toml");

        Assert.True(Clean(result).GetProperty("arrived").GetBoolean());
        Assert.Contains("It reached the last waypoint.", result.Error);
        Assert.InRange(double.Hypot(Column("trajectory.csv", "x")[^1] - 3, Column("trajectory.csv", "y")[^1]), 0, 0.5);
    }

    [Fact]
    public void AWeakDriveIsKeptWithinItsLimitWhichIsNamed()
    {
        var result = Run("weak-drive");

        Assert.Equal("robot.input_max", Clean(result).GetProperty("slowed_by").GetString());
        Assert.Contains("within robot.input_max = 50", result.Error);
        Assert.InRange(result.Json.GetProperty("mean_speed").GetDouble(), 0.2, 0.55);
    }

    [Fact]
    public void WalkingOffTheMapGetsACaution()
    {
        var result = Run("off-map-edge");

        Assert.True(result.Json.GetProperty("off_map").GetBoolean());
        Assert.Matches("It walked off the map.*map.outside = \"unknown\"", result.Error);
    }

    [Fact]
    public void ItStopsAtTheMapsEdgeIfTheOutsideIsUnknown()
    {
        var result = Run("off-map-edge", "map.outside=unknown");

        Assert.True(Clean(result).GetProperty("unknown_ahead").GetBoolean());
        Assert.Contains("Safe stop: the ground ahead is unknown", result.Error);
        Assert.DoesNotContain("off the map", result.Error);
        Assert.InRange(Column("steps.csv", "foot_x").Max(), 2, 3);
    }

    [Fact]
    public void ALongDelayIsCleanAndGetsACautionThatNamesTheLimit()
    {
        var result = Run("long-delay");

        Clean(result);
        Assert.Contains("sensors.delay = 0.035 s is beyond the 0.03 s", result.Error);
    }

    [Fact]
    public void BesideALedgeBothFeetStartClearOfIt()
    {
        Clean(Run("start-buried"));

        // The ledge begins at x = 1, and the ground before it lies at z = 0.
        Assert.All(Legs, leg =>
        {
            var height = Column("trajectory.csv", $"{leg}_foot_z")[0];
            Assert.InRange(height, Column("trajectory.csv", $"{leg}_foot_x")[0] < 1 ? 0 : 0.3, 0.3);
        });
    }

    [Fact]
    public void AlongAKerbItKeepsItsSpeed() =>
        Assert.Equal(0.5, Clean(Run("along-kerb")).GetProperty("mean_speed").GetDouble(), tolerance: 0.05);

    [Fact]
    public void AFallIsCalledWhereItHappens()
    {
        var result = Run("blind-step-down", "on_violation=continue", "terrain.segments.1.rise=-1", "record_every=1");

        Assert.Equal("fell", result.Exits(1).Json.GetProperty("outcome").GetString());
        Assert.Matches("It fell at .*: it toppled", result.Error);
        Assert.Equal(3, Column("trajectory.csv", "x")[^1], tolerance: 0.5);

        // Left to go on, the standing leg would grow to many times its limit.
        var lengths = Legs.SelectMany(leg => Column("trajectory.csv", $"{leg}_rest_length"));
        Assert.InRange(lengths.Max(), 1, 2 * new Robot().LegMax);
    }

    private static JsonElement Clean(ToolResult result)
    {
        Assert.True(result.Exits().Json.GetProperty("clean").GetBoolean(), result.Error);
        return result.Json;
    }

    private ToolResult Run(string name, params string[] changes)
    {
        var file = Path.HasExtension(name) ? name : $"{name}/case.toml";
        var scenario = Path.Combine(AppContext.BaseDirectory, "Cli", "Walking", file);
        var options = changes.Prepend("record_every=50").SelectMany(change => new[] { "--set", change });
        return Scratch.Tool(["run", scenario, "--out", _scratch["out"], "--no-report", "--json", .. options]);
    }

    private List<double> Column(string file, string name) =>
        _scratch.Csv($"out/{file}").ConvertAll(row => double.Parse(row[name], CultureInfo.InvariantCulture));
}
