using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class ImperfectWorldTests
{
    private const double Weight = 33 * Physics.Gravity;

    public static MatrixTheoryData<string, bool> Trials =>
        new(ImperfectTrial.All.Select(trial => trial.Name), [false, true]);

    [Theory]
    [MemberData(nameof(Trials))]
    public void MeetsItsTargetOnAFewDrawsOfEachTrial(string name, bool liveMap)
    {
        const int Walks = 10;
        var trial = ImperfectTrial.All.Single(candidate => candidate.Name == name);
        var failures = trial.Failures(ImperfectTrial.FirstSeed, Walks, liveMap);

        Assert.True(Walks - failures.Count >= trial.Target * Walks, string.Join('\n', failures));
    }

    [Theory]
    [InlineData(0, 0.06, 0)]
    [InlineData(0.25, 0.042, 0.042)]
    public void StaysBeforeAPitForTenMinutesInNoiseAndWind(double stepWidth, double ahead, double aside)
    {
        var feet = new Footprints();
        var scenario = new Scenario
        {
            Duration = 610,
            Gait = new() { StepWidth = stepWidth },
            Terrain = new() { Surface = Profile.FromSegments(Flat(3), new Segment.Gap { Length = 5, Depth = 2 }) },
            Sensors = new() { VelocityNoise = 0.06 },
            Pushes = [new() { Time = 10, Duration = 600, Force = Weight * new Vec3(ahead, aside, 0) }],
        };

        Assert.True(new Walk(scenario, feet).Run() is { Clean: true, SafeStop: true, OffCommand: false });
        Assert.All(feet.Skip(40), foot => Assert.InRange(foot.X, 2.4, 2.85));
        Assert.All(feet.Skip(40), foot => Assert.InRange(foot.Y, -0.5, 0.5));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0, 180, 3.2)]
    [InlineData(0, 60, 3.2)]
    [InlineData(0.25, 90, 0)]
    [InlineData(0.25, 235, 3.2)]
    public void StaysInPlaceUnderATenthOfItsWeight(double stepWidth, double degrees, double from)
    {
        var force = 0.1 * Weight * Frame.At(double.DegreesToRadians(degrees)).Forward;
        var walk = new Recording(
            new()
            {
                Duration = 30,
                Gait = new() { Speed = 0, StepWidth = stepWidth },
                Pushes = [new() { Time = from, Duration = 30, Force = force }],
            });

        Assert.True(walk.Summary is { Clean: true, OffCommand: false, Distance: < 0.15 });
        Assert.InRange(walk.Ticks.Max(tick => tick.State.Position.Horizontal.Length), 0, 0.5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    public void TakesADeeperUnmappedDropThanThePapersController(double stepWidth)
    {
        // The edge comes at five moments of a step.
        int CleanWalks(ControllerKind kind, double depth) =>
            Enumerable
                .Range(0, 5)
                .Count(i => new Walk(
                        new()
                        {
                            Duration = 6,
                            Controller = new() { Kind = kind },
                            Gait = new() { StepWidth = stepWidth },
                            Terrain = new()
                            {
                                Surface = Profile.FromSegments(Flat(1 + 0.05 * i), Stairs(1, -depth, 1)),
                            },
                            Map = new() { Surface = Surface.Flat },
                        }).Run().Clean);

        Assert.Equal(0, CleanWalks(ControllerKind.Paper, 0.35));
        Assert.All([0.05, 0.15, 0.25, 0.35], depth => Assert.Equal(5, CleanWalks(ControllerKind.Robust, depth)));
    }

    [Fact]
    public void KeepsToTheMiddleOfEachTread()
    {
        var stairs = Profile.FromSegments(Flat(1), Stairs(8, 0.17, 0.29));
        var walk = new Recording(
            new()
            {
                Duration = 8,
                Gait = new() { Speed = 0.45 },
                Terrain = new() { Surface = stairs },
            });
        var onStairs = walk.Steps.Where(step => step.Foot.X is > 1 and < 3).ToList();

        Assert.InRange(onStairs.Count, 6, 12);
        Assert.All(onStairs, step => Assert.InRange((step.Foot.X - 1) % 0.29, 0.06, 0.19));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2.0)]
    public void ABiasedVelocityLeadsItOffNeitherTheTreadsNorItsWaypoint(double? mapRange)
    {
        var summary = new Walk(
            new()
            {
                Duration = 30,
                Gait = new() { StepWidth = 0.25 },
                Terrain = new() { Surface = Profile.FromSegments(Flat(4), Stairs(5, 0.18, 0.28)) },
                Sensors = new() { VelocityBias = new(0.03, -0.02, 0.01), MapRange = mapRange },
                Waypoints = [new(7, 0)],
            }).Run();

        Assert.True(summary is { Clean: true, Arrived: true });
        Assert.InRange((summary.End - new Vec3(7, 0, 1.9)).Length, 0, 0.1);
    }

    [Fact]
    public void ObservationsDriftWithTheBias()
    {
        var scenario = new Scenario { Sensors = new() { VelocityBias = new(0.02, 0, -0.01) } };
        var truth = scenario.InitialState() with { Time = 10 };
        var seen = new SensorModel(scenario, truth).Sense(truth);

        Assert.Equal(new(0.02, 0, -0.01), seen.Velocity);
        Assert.Equal(new(0.2, 0, 0.9), seen.Position);
        Assert.Equal(new(0.2, 0, -0.1), seen.Left.Foot);
    }

    [Fact]
    public void AFootThatRollsIsNoDrift()
    {
        var drift = new FrameDrift(new());
        var foot = default(Vec3);
        for (var tick = 0; tick < 5000; tick++)
        {
            // A ball of 2 cm rolls with its leg, which turns slowest when it is upright.
            var sinceUpright = (tick % 500 - 250) / 1000.0;
            foot += new Vec3(0.02 * 0.45 * Math.Cosh(3.1 * sinceUpright) / 1000, 0, 0);
            drift.Observe((Side)(tick / 500 % 2), new() { Foot = foot }, 0.001);
        }

        Assert.Equal(default, drift.Offset);
    }

    [Theory]
    [InlineData(0.6, 0.25, 28)]
    [InlineData(0.6, 0.25, -28)]
    [InlineData(1.0, 0, -41)]
    [InlineData(0.4, 0, 20)]
    public void StopsBeforeASlopeThatIsNearlyTooSteepForTheFriction(double friction, double stepWidth, double degrees)
    {
        var summary = new Walk(
            new()
            {
                Duration = 8,
                Gait = new() { StepWidth = stepWidth },
                Terrain = new()
                {
                    Surface = Profile.FromSegments(Flat(2), Ramp(5, 5 * Math.Tan(double.DegreesToRadians(degrees)))),
                    Friction = friction,
                },
            }).Run();

        Assert.True(summary is { Clean: true, SafeStop: true, End.X: > 1.4 and < 2 });
    }

    [Fact]
    public void FindsFootholdsAmongCobblesTooSteepToStandOn()
    {
        var random = new Random(4);
        var cobbles = Grid(120, 60, 0.08, (_, _) => 0.05 * random.NextDouble(), -1, -2.4);
        var scenario = new Scenario
        {
            Duration = 10,
            Gait = new() { StepWidth = 0.25 },
            Terrain = new() { Surface = cobbles, Friction = 0.5 },
        };
        var starts = Enumerable
            .Range(0, 10)
            .Select(i =>
                scenario with
                {
                    Start = new() { X = 0, Y = 0.3 * i - 1.5 },
                });

        Assert.All(starts, start => Assert.True(new Walk(start).Run() is { Clean: true, Distance: > 2 }));
        Assert.Contains(starts, start => !new Walk(start with { Map = new() { Friction = 10 } }).Run().Clean);
    }

    private sealed class Footprints : List<Vec3>, IWalkObserver
    {
        public void OnStep(in StepRecord record) => Add(record.Foot);
    }
}
