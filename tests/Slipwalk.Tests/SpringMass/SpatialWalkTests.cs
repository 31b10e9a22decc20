using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class SpatialWalkTests
{
    private static readonly Gait Wide = new() { Speed = 0.4, StepWidth = 0.25 };

    // The images are a quarter turn, a mirror in y, and both.
    [Theory]
    [InlineData(ControllerKind.Robust, 1, 1)]
    [InlineData(ControllerKind.Robust, 0, -1)]
    [InlineData(ControllerKind.Robust, 1, -1)]
    [InlineData(ControllerKind.Paper, 1, 1)]
    [InlineData(ControllerKind.Paper, 0, -1)]
    public void AWalkTurnedOrMirroredWithItsTerrainIsTheSameWalk(ControllerKind kind, int quarterTurns, int mirror)
    {
        var (original, image) = (Walk(0, 1), Walk(quarterTurns, mirror));

        Assert.True(original.Summary.Distance > 2 && original.Steps.Max(step => step.Foot.Z) > 0.15);
        Assert.Equal(original.Ticks.Count, image.Ticks.Count);
        Assert.All(original.Ticks.Zip(image.Ticks), pair =>
            Assert.InRange((Map(pair.First.State.Position, quarterTurns, mirror) - pair.Second.State.Position).Length, 0, 1e-6));

        Recording Walk(int turns, int flip)
        {
            var start = Map(new(-1.3, 0.4, 0), turns, flip);
            return new(new()
            {
                Duration = 8,
                OnViolation = ViolationPolicy.Continue,
                Controller = new() { Kind = kind },
                Gait = Wide with { LateralSpeed = 0.05 * flip },
                Terrain = new() { Surface = Grid(161, 161, 0.05, (x, y) => turns == 0 ? Hill(x, flip * y) : Hill(y, -flip * x), -4, -4) },
                Start = new() { X = start.X, Y = start.Y, HeadingDeg = 90 * turns + 12 * flip, Leg = flip > 0 ? Side.Left : Side.Right },
                Commands = [new() { Time = 2, TurnRateDeg = -8 * flip }],
                Pushes = [new() { Time = 4.1, Force = Map(new(20, 50, 0), turns, flip) }],
            });
        }

        static Vec3 Map(Vec3 v, int turns, int flip) => turns == 0 ? new(v.X, flip * v.Y, v.Z) : new(-flip * v.Y, v.X, v.Z);

        static double Hill(double x, double y) => 0.1 * Math.Sin(x + 0.3) * Math.Cos(0.7 * y - 0.2) + (x + 0.37 * y > 0.013 ? 0.15 : 0);
    }

    [Theory]
    [InlineData(ControllerKind.Robust)]
    [InlineData(ControllerKind.Paper)]
    public void AWalkInThePlaneStaysThereAndDoesNotDependOnThePlane(ControllerKind kind)
    {
        var straight = new Scenario { Duration = 8, Controller = new() { Kind = kind }, Terrain = new() { Surface = new Profile([-20, 20], [-4, 4]) }, Start = new() { X = 0 } };
        var heading = Frame.At(double.DegreesToRadians(37));
        var turned = straight with
        {
            Terrain = new() { Surface = Grid(41, 41, 1, (x, y) => 0.2 * heading.ToLocal(new(x, y, 0)).X, -20, -20) },
            Start = new() { HeadingDeg = 37 },
        };

        Assert.All(new Recording(straight).Ticks.Zip(new Recording(turned).Ticks), pair =>
        {
            var (a, b) = (pair.First.State.Position, pair.Second.State.Position);
            Assert.Equal(0, a.Y);
            Assert.InRange((heading.ToLocal(b) with { Z = b.Z } - a).Length, 0, 1e-4);
        });
    }

    // The least-effort QP pushes on the mass in double support, which the H-LIP does not model: the steps widen.
    [Theory]
    [InlineData(VerticalLaw.Backstepping, 0.24)]
    [InlineData(VerticalLaw.BbfQp, 0.47)]
    public void ThePapersControllerWalksSidewaysOnAPeriodTwoOrbit(VerticalLaw law, double width)
    {
        var walk = new Recording(new() { Controller = new() { Kind = ControllerKind.Paper, Vertical = law }, Gait = Wide with { LateralSpeed = 0.1 } });
        var (last, before) = (walk.Steps[^1].Lateral, walk.Steps[^2].Lateral);

        Assert.True(walk.Summary.Clean);
        Assert.Equal(walk.Steps[^3].Lateral.Step, last.Step, 1e-3);
        Assert.Equal(width, Math.Abs(last.Step - before.Step) / 2, 0.02);
        Assert.InRange(walk.Summary.MeanLateralSpeed!.Value, 0.075, 0.105);
    }

    [Theory]
    [InlineData(0, 45)]
    [InlineData(0.5, 45)]
    [InlineData(0.5, -45)]
    public void TurnsAtTheCommandedRate(double speed, double rate)
    {
        var walk = new Recording(new() { Duration = 20, Gait = Wide with { Speed = speed }, Commands = [new() { TurnRateDeg = rate }] });

        // Measured on the footprints: two steps later, the line from one foot to the other has turned with the heading.
        var lines = walk.Steps.Skip(6).Zip(walk.Steps.Skip(7), (a, b) => (Angle: Math.Atan2(b.Foot.Y - a.Foot.Y, b.Foot.X - a.Foot.X), b.Time)).ToList();
        var rates = lines.Zip(lines.Skip(2), (a, b) => double.RadiansToDegrees(Math.IEEERemainder(b.Angle - a.Angle, Math.Tau)) / (b.Time - a.Time));

        Assert.True(walk.Summary.Clean);
        Assert.Equal(rate, rates.Average(), 0.5);
        Assert.Equal(speed, walk.Summary.MeanSpeed!.Value, 0.01);
    }

    [Theory]
    [InlineData(ControllerKind.Robust, 0.5)]
    [InlineData(ControllerKind.Robust, 1.0)]
    [InlineData(ControllerKind.Paper, 0.4)]
    public void PassesItsWaypointsAndStaysAtTheLast(ControllerKind kind, double speed)
    {
        Waypoint[] path = [new(2, 0), new(4, 2), new(4.3, 2.2), new(1, 2.5), new(1.5, -1)];
        var walk = new Recording(new()
        {
            Duration = 70,
            Controller = new() { Kind = kind },
            Gait = Wide with { Speed = speed },
            Terrain = new() { Surface = Grid(41, 41, 0.5, (x, y) => 0.3 * Math.Sin(0.6 * x) + 0.1 * y, -10, -10) },
            Waypoints = path,
        });

        Assert.True(walk.Summary.Clean && walk.Summary.Arrived);
        Assert.All(path, waypoint => Assert.InRange(walk.Ticks.Min(tick => Distance(tick, waypoint)), 0, 0.25));
        Assert.All(walk.Ticks.TakeLast(3000), tick => Assert.InRange(Distance(tick, path[^1]), 0, 0.1));

        static double Distance(TickRecord tick, Waypoint waypoint) => double.Hypot(tick.State.Position.X - waypoint.X, tick.State.Position.Y - waypoint.Y);
    }

    [Fact]
    public void BrakesForASharpCorner()
    {
        var walk = new Recording(new() { Gait = Wide with { Speed = 1.2 }, Waypoints = [new(3, 0), new(0, 0)] });

        Assert.True(walk.Summary.Clean && walk.Summary.Arrived);
        Assert.InRange(walk.Ticks.Max(tick => tick.State.Position.X), 2.75, 3.3);
    }

    [Fact]
    public void FollowsAPathOfManyClosePoints()
    {
        var arc = Enumerable.Range(1, 40).Select(i => new Waypoint(2 * Math.Sin(0.1 * i), 2 - 2 * Math.Cos(0.1 * i))).ToArray();
        var walk = new Recording(new() { Duration = 45, Gait = Wide, Waypoints = arc });

        Assert.True(walk.Summary.Clean && walk.Summary.Arrived);
        Assert.All(walk.Ticks, tick => Assert.Equal(2, double.Hypot(tick.State.Position.X, tick.State.Position.Y - 2), 0.25));
    }

    [Theory]
    [InlineData(3.0)]
    [InlineData(3.25)]
    [InlineData(3.5)]
    [InlineData(3.75)]
    public void TheFeetNeverCrossUnderASidewaysPush(double time)
    {
        var walk = new Recording(new() { Duration = 7, Gait = Wide, Pushes = [new() { Time = time, Force = new(0, 165, 0) }] });

        Assert.True(walk.Summary.Clean);
        Assert.All(walk.Ticks, tick => Assert.True(tick.State.Left.Foot.Y - tick.State.Right.Foot.Y > 0.06));
    }

    [Fact]
    public void StepsAsideFromAnEdgeThatRunsUnderOneFoot()
    {
        // The left foot's line, 5 cm from the start, lies on a kerb that begins a metre ahead.
        var kerb = Grid(500, 100, 0.02, (x, y) => x > 1 && y > 0.05 ? 0.1 : 0, -1, -1);
        var walk = new Recording(new() { Duration = 10, Gait = Wide, Terrain = new() { Surface = kerb }, Start = new() { X = 0, Y = 0 } });

        Assert.True(walk.Summary.Clean && walk.Summary.End.X > 3);
        Assert.All(walk.Steps.Where(step => step.Foot.X > 1.05), step => Assert.NotInRange(step.Foot.Y, 0.025, 0.075));
    }

    [Fact]
    public void StopsBeforeGroundWithoutData()
    {
        var holed = Grid(21, 21, 0.5, (x, _) => x is > 2 and < 4 ? double.NaN : 0, -5, -5);

        Assert.True(new Walk(new() { Gait = Wide, Terrain = new() { Surface = holed } }).Run() is { Clean: true, SafeStop: true, End.X: > 1.3 and < 2 });
    }
}
