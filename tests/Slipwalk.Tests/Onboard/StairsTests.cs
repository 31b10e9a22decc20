using static Slipwalk.Tests.Courses;
using static Slipwalk.Tests.Mechanisms;
using static Slipwalk.Tests.Variants;

namespace Slipwalk.Tests;

/// <summary>The example humanoid on stairs, on its own sensors and with a live map.</summary>
public class StairsTests
{
    /// <summary>Five steps up from x = 0.8 m, a landing from 2.05 to 2.6 m, and five down.</summary>
    private static Profile Flights(double rise) =>
        Profile.FromSegments(Flat(0.8), Stairs(5, rise, 0.25), Flat(0.55), Stairs(5, -rise, 0.25));

    [Fact]
    public void AnAnkleAtItsStopRollsOverTheToeOnTheWayDown()
    {
        var stiff = WithJoints(Humanoid, "ankle_pitch", joint => joint with { Min = -0.8 });
        var walk = new Recording(On(Flights(0.1), 15) with { Robot = new() { Model = stiff } });

        Assert.True(walk.Summary is { Clean: true, End.X: > 4.2 }, walk.Summary.ToString());
        Assert.Contains(walk.Ticks, tick => tick.LeftForce > 80 && HeelLift(tick.State.Left.Foot) > 0.004);

        static double HeelLift(Vec3 sole) => sole.Z - Flights(0.1).Height(sole.X, 0);
    }

    [Fact]
    public void AFootThatRollsOverItsToeDoesNotMisjudgeTheNextTread()
    {
        var stiff = WithJoints(Humanoid, "ankle_pitch", joint => joint with { Min = -0.8 });
        var biped = Biped.Of(new() { Model = stiff }, new());
        var legs = new LegDynamics(biped, postureRate: 1);
        var tilted = biped.StandingPose.ToArray();
        (tilted[3], tilted[4], tilted[5], tilted[6]) = (Math.Cos(0.15), 0, Math.Sin(0.15), 0);

        legs.Update(tilted, new double[stiff.VelocityCount]);

        var foot = legs.Feet[0];
        var toe = foot.Middle + 0.5 * biped.Skeleton.SoleLength * foot.Sole.Rotation.X;
        Assert.True(foot.Middle.Z - toe.Z > 0.015);
        Assert.Equal(toe.Z, foot.Print(default).Z, 0.003);
        Assert.Equal(foot.Middle.Z, foot.Print(-Math.Tan(0.3) * Vec3.UnitX).Z, 1e-4);
    }

    [Theory]
    [InlineData(-45)]
    [InlineData(30)]
    public void StairsAreTakenAtAnAngle(double heading)
    {
        var walk = new Walk(On(Flights(0.08), 17) with { Start = new() { X = 0.3, HeadingDeg = heading } }).Run();

        Assert.True(walk is { Clean: true, End.X: > 4 }, walk.ToString());
    }

    [Fact]
    public void UnmappedStairsDoNotWindTheSpeedUpForTheWayDown()
    {
        var blind = On(Flights(0.06), 16) with { Map = new() { Surface = Surface.Flat } };

        var walk = new Walk(blind with { OnViolation = ViolationPolicy.Continue }).Run();

        Assert.True(walk is { Outcome: Outcome.Completed, End.X: > 4.2 }, walk.ToString());
    }

    [Fact]
    public void ASlowWalkStillTakesTheStairs()
    {
        var walk = new Walk(On(Flights(0.08), 18) with { Gait = new() { Speed = 0.15 } }).Run();

        Assert.True(walk is { Clean: true, End.X: > 2.05 }, walk.ToString());
    }

    [Theory]
    [InlineData(35)]
    [InlineData(-35)]
    public void AHeldTurnOnTheStairsIsTakenGently(double rate)
    {
        var walk = new Walk(On(Flights(0.08), 6) with { Commands = [new() { Time = 2.6, TurnRateDeg = rate }] }).Run();

        Assert.True(walk is { Clean: true, SlowedBy: ControlStatus.SlowedBySlope }, walk.ToString());
    }

    [Fact]
    public void AGoalOnATreadIsWalkedStraightToAndStoodOn()
    {
        var scenario = On(Flights(0.08), 14) with { Goal = new(2.97, 0) };

        var walk = new Walk(scenario).Run();

        Assert.All(scenario.Briefing().Waypoints, corner => Assert.Equal(0, corner.Y, 0.1));
        Assert.True(walk is { Clean: true, Arrived: true, Standing: true }, walk.ToString());
    }

    [Theory]
    [InlineData(-0.06)]
    [InlineData(0.06)]
    public void AMapThatIsAQuarterOfATreadOffStillLeadsOverThem(double error)
    {
        var scenario = On(Flights(0.08), 13) with { Map = new() { Offset = error * Vec3.UnitX } };

        var walk = new Walk(scenario with { OnViolation = ViolationPolicy.Continue }).Run();

        Assert.True(walk is { Outcome: Outcome.Completed, End.X: > 4.2 }, walk.ToString());
    }

    private static Scenario On(Surface ground, double duration) => OnboardRobots.Walking("humanoid", duration) with
    {
        Terrain = new() { Surface = ground },
        Sensors = new() { Kind = SensorKind.Onboard, MapInterval = 0.1 },
    };
}
