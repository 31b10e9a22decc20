using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>Each rule fires just past its threshold and stays quiet just short of it.</summary>
public class ViolationTests
{
    private static readonly Vec3 Mass = new(0, 0, 1);
    private static readonly Profile Step = new([0.1, 0.1], [0, 0.2]);

    [Theory]
    [InlineData(0.0099, false)]
    [InlineData(0.0101, true)]
    public void AFootUnderTheGroundTrips(double depth, bool fires) =>
        AssertOnly(ViolationKind.Trip, fires, depth, Judge(Surface.Flat, Mass, Leg(new(0.1, 0, -depth))));

    [Theory]
    [InlineData(0.2001, false)]
    [InlineData(0.199, true)]
    public void AFootThatMeetsARiserTrips(double height, bool fires) =>
        AssertOnly(ViolationKind.Trip, fires, 0.001, Judge(Step, Mass, Leg(new(0.098, 0, height)), Leg(new(0.102, 0, height))));

    [Fact]
    public void AFootThatLeavesATreadDoesNotTrip() => Assert.Empty(Judge(Step, Mass, Leg(new(0.102, 0, 0.195)), Leg(new(0.098, 0, 0.195))));

    // The leg crosses the riser at a quarter of its length, 0.2 m less the depth above its foot.
    [Theory]
    [InlineData(0.0199, false)]
    [InlineData(0.0201, true)]
    public void ALegThroughAnEdgeStrikes(double depth, bool fires)
    {
        var mass = new Vec3(0.4, 0, 4 * (0.2 - depth));
        AssertOnly(ViolationKind.LegStrike, fires, depth, Judge(Step, mass, Leg(default, mass)));
    }

    [Theory]
    [InlineData(1.3499, false)]
    [InlineData(1.3501, true)]
    [InlineData(0.4001, false)]
    [InlineData(0.3999, true)]
    public void ALegOutOfRangeOverreaches(double length, bool fires) =>
        AssertOnly(ViolationKind.Overreach, fires, 1e-4, Judge(Surface.Flat, new(0, 0, length), Leg(default, new(0, 0, length))));

    [Theory]
    [InlineData(-0.99, false)]
    [InlineData(-1.01, true)]
    public void ANegativeForcePulls(double force, bool fires) => AssertOnly(ViolationKind.Pull, fires, -force, Judge(Surface.Flat, Mass, Leg(default, force: force)));

    [Theory]
    [InlineData(0.699, 300, false)]
    [InlineData(0.701, 300, true)]
    [InlineData(0.701, 19.9, false)]
    [InlineData(0.701, 20.1, true)]
    public void AForceOutsideTheConeSlips(double lean, double force, bool fires) =>
        AssertOnly(ViolationKind.Slip, fires, lean, Judge(Surface.Flat, Mass, Leg(new(0.6 * lean, 0.8 * lean, 0), force: force)));

    [Theory]
    [InlineData(7.99, false)]
    [InlineData(8.01, true)]
    public void AFastFootBreaksItsLimit(double speed, bool fires) =>
        AssertOnly(ViolationKind.FootSpeed, fires, speed, Judge(Surface.Flat, Mass, Leg(new(0, 0, 0.3)), Leg(new(0.0006 * speed, 0, 0.3 + 0.0008 * speed))));

    [Fact]
    public void EachEpisodeCountsOnceWithItsWorstSize()
    {
        var found = Judge(Surface.Flat, Mass, [.. new[] { -2.0, -9, -3, 5, -4 }.Select(force => Leg(default, force: force))]);

        Assert.Equal([(0, 0.002, 9), (0.004, 0, 4)], found.Select(episode => (episode.Time, episode.Duration, episode.Size)));
    }

    [Fact]
    public void TheConeLeansWithTheGroundButNotWithItsNoise()
    {
        var slope = new Profile([-10, 10], [-5, 5]);
        var standing = PaperWalk(slope, 0, noise: 0.02) with { Duration = 0.3, Start = new() { X = 0.02 } };

        Assert.Equal(0.5, new Walk(standing).Run().FrictionNeeded, 1e-9);
        Assert.Equal(0, new Walk(standing with { Terrain = standing.Terrain with { Friction = 0.501 } }).Run().Violations(ViolationKind.Slip));
        Assert.Equal(1, new Walk(standing with { Terrain = standing.Terrain with { Friction = 0.499 } }).Run().Violations(ViolationKind.Slip));
    }

    [Fact]
    public void AFootThatLandsOnARisersFaceStaysThereAndTrips()
    {
        var wall = new Profile([0.2, 0.2], [0, 0.5]);
        var scenario = new Scenario { Terrain = new() { Surface = wall }, Start = new() { X = 0 }, Controller = new() { Kind = ControllerKind.Robust } };
        var walk = new Recording(scenario, _ => new Kicker());

        Assert.Equal((Outcome.Stopped, ViolationKind.Trip), (walk.Summary.Outcome, Assert.Single(walk.Violations).Kind));
        Assert.Equal(0.2, Assert.Single(walk.Steps).Foot.X, 1e-8);
    }

    [Fact]
    public void StopEndsTheWalkAtTheViolationThatContinueOnlyCounts()
    {
        var going = new Recording(PaperWalk(Staircase));
        var stopped = new Walk(PaperWalk(Staircase) with { OnViolation = ViolationPolicy.Stop }).Run();

        Assert.Equal((Outcome.Completed, false), (going.Summary.Outcome, going.Summary.Clean));
        Assert.Equal((Outcome.Stopped, going.Violations.Min(episode => episode.Time)), (stopped.Outcome, stopped.Time));
        Assert.Equal(going.Violations.Count, Enum.GetValues<ViolationKind>().Sum(going.Summary.Violations));
    }

    private static PlantLeg Leg(Vec3 foot, Vec3? mass = null, double force = 0)
    {
        var line = (mass ?? Mass) - foot;
        return new() { Foot = foot, Length = line.Length, Axis = 1 / line.Length * line, Force = force, Contact = force != 0, Normal = new(0, 0, 1) };
    }

    private static List<Violation> Judge(Surface surface, Vec3 mass, params PlantLeg[] ticks)
    {
        var found = new Episodes();
        var log = new ViolationLog(found);
        var referee = new LegReferee(Side.Left, new(), new(new() { Surface = surface }, 1), 0.7, 1000);
        for (var i = 0; i < ticks.Length; i++)
        {
            referee.Check(i / 1000.0, mass, ticks[i], 0, log);
            log.EndTick();
        }

        log.EndTick();
        return found;
    }

    private static void AssertOnly(ViolationKind kind, bool fires, double size, List<Violation> found)
    {
        Assert.Equal(fires ? [kind] : [], found.Select(episode => episode.Kind));
        Assert.All(found, episode => Assert.Equal(size, episode.Size, 1e-5));
    }

    private sealed class Episodes : List<Violation>, IWalkObserver
    {
        public void OnViolation(in Violation violation) => Add(violation);
    }

    /// <summary>Draws the right leg up, then swings it forward while it lengthens.</summary>
    private sealed class Kicker : IController
    {
        public Command Update(in Observation observation) => new()
        {
            Right = new()
            {
                Input = observation.Time switch { < 0.1 => -30, < 0.22 => 30, _ => 0 },
                Aim = new(3 * Math.Max(0, observation.Time - 0.2), 0, -1),
                AimRate = new(observation.Time >= 0.2 ? 3 : 0, 0, 0),
                ExpectsContact = observation.Time > 0.2,
            },
        };
    }
}
