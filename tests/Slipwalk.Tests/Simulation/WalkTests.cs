using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class WalkTests
{
    public static TheoryData<ControllerKind, double> EveryKindOfWalk => new()
    {
        { ControllerKind.Paper, 0 }, { ControllerKind.Paper, 0.25 }, { ControllerKind.Robust, 0 }, { ControllerKind.Robust, 0.25 },
    };

    [Theory]
    [MemberData(nameof(EveryKindOfWalk))]
    public void RepeatsBitForBitAndDiffersBySeed(ControllerKind kind, double stepWidth)
    {
        var scenario = Busy(kind, stepWidth) with { Duration = 4 };
        var first = new Recording(scenario);

        Assert.True(first.Ticks.SequenceEqual(new Recording(scenario).Ticks));
        Assert.NotEqual(first.Summary.End, new Walk(scenario with { Seed = 2 }).Run().End);
        Assert.Equal(first.Summary.End, new Walk(scenario).Run().End);
    }

    [Theory]
    [MemberData(nameof(EveryKindOfWalk))]
    public void TheLoopAllocatesNothing(ControllerKind kind, double stepWidth)
    {
        // The first walk lets the runtime load and compile what the second one uses.
        new Walk(Busy(kind, stepWidth), new Listener()).Run();
        var walk = new Walk(Busy(kind, stepWidth), new Listener());

        Assert.Equal(0, Allocation.OfRemainingTicks(walk));
        Assert.Equal(16, walk.Time);
    }

    [Fact]
    public void TheCountSeesAControllerThatAllocates() =>
        Assert.True(Allocation.OfRemainingTicks(new(new() { Duration = 0.1 }, controller: briefing => new Spy(Controller.Create(briefing), []))) > 0);

    [Fact]
    public void StartsAtRestOnALoadedLeftLeg()
    {
        var first = new Recording(PaperWalk(Surface.Flat) with { Duration = 0.01, Plant = new() { Mass = 40 } }).Ticks[0];

        Assert.Equal((new Vec3(0, 0, 1), default, true, false), (first.State.Position, first.State.Velocity, first.State.Left.Contact, first.State.Right.Contact));
        Assert.Equal(40 * 9.81, first.LeftForce, 1e-9);
    }

    [Fact]
    public void LargeCoordinatesGiveTheSameWalk()
    {
        var far = new Profile([.. Rough.X.ToArray().Select(x => x + 5_394_932)], [.. Rough.Z.ToArray().Select(z => z + 2540)]);
        var (here, there) = (new Walk(PaperWalk(Rough)).Run(), new Walk(PaperWalk(far)).Run());

        Assert.Equal(here.Steps, there.Steps);
        Assert.Equal(here.Distance, there.Distance, 2e-3);
    }

    [Theory]
    [InlineData(0, FallCause.NoTouchdown)]
    [InlineData(-5, FallCause.TooLow)]
    public void AControllerThatDoesNotStepFalls(double input, FallCause cause)
    {
        var summary = new Walk(PaperWalk(Surface.Flat), controller: _ => new Constant(input)).Run();

        Assert.Equal((Outcome.Fell, cause), (summary.Outcome, summary.Fall));
        Assert.InRange(summary.Time, 0.4, 1.201);
    }

    [Fact]
    public void TheActuatorLimitsAnyController() =>
        Assert.Equal(500, new Walk(PaperWalk(Surface.Flat) with { Duration = 0.01 }, controller: _ => new Constant(-1e6)).Run().InputMax);

    [Fact]
    public void ACommandThatIsNotFiniteIsRefused() =>
        Assert.Throws<InvalidOperationException>(() => new Walk(new(), controller: _ => new Constant(double.NaN)).Run());

    [Fact]
    public void TheControllerIsToldTheMapAndTheBelievedRobot()
    {
        var briefing = (PaperWalk(Rough, noise: 0.05) with { Plant = new() { Mass = 40 } }).Briefing();

        Assert.Same(Rough, briefing.Map.Surface);
        Assert.Equal((0.05, 33), (briefing.Map.Uncertainty, briefing.Robot.Mass));
    }

    [Fact]
    public void SensorsAddTheirNoiseAndDelayWhileRecordsStayTrue()
    {
        var scenario = PaperWalk(Surface.Flat) with { Duration = 4, Sensors = new() { PositionNoise = 1e-4, VelocityNoise = 1e-3, Delay = 0.002 } };
        var seen = new List<Observation>();
        var truth = new Recording(scenario, briefing => new Spy(Controller.Create(briefing), seen)).Ticks;
        var pairs = seen.Skip(2).Zip(truth, (late, tick) => (Late: late, True: tick.State)).ToList();

        Assert.All(pairs, pair => Assert.Equal((pair.True.Left, pair.True.Right, 0), (pair.Late.Left, pair.Late.Right, pair.Late.Position.Y)));
        Assert.Equal(1e-4, Math.Sqrt(pairs.Average(pair => Math.Pow(pair.Late.Position.X - pair.True.Position.X, 2))), 5e-6);
        Assert.Equal(1e-3, Math.Sqrt(pairs.Average(pair => Math.Pow(pair.Late.Velocity.Z - pair.True.Velocity.Z, 2))), 5e-5);
    }

    // Under the paper's law the error obeys e' = (A + B K) e + w, up to how exactly the foot is placed.
    [Fact]
    public void StepRecordsObeyTheErrorDynamics()
    {
        var scenario = PaperWalk(Waves) with { Gait = new() { StepWidth = 0.25 } };
        var (steps, hlip) = (new Recording(scenario).Steps, new Hlip(scenario.Gait));
        var gain = hlip.Gain(SteppingLaw.Deadbeat);

        Assert.True(steps.Max(step => Math.Abs(step.Forward.Error.Velocity)) > 0.05);
        foreach (var (before, after) in steps.Zip(steps.Skip(1)))
        {
            Assert.Equal(after.Time - before.Time, after.SingleSupportDuration + after.DoubleSupportDuration, 1e-12);
            foreach (var (a, b) in new[] { (before.Forward, after.Forward), (before.Lateral, after.Lateral) })
            {
                Assert.Equal(b.Error.Velocity, hlip.Next(a.Error, gain.Step(default, a.Error)).Velocity + b.Residual.Velocity, 2e-3);
            }
        }
    }

    /// <summary>A walk that uses every part of the loop.</summary>
    private static Scenario Busy(ControllerKind kind, double stepWidth) => new()
    {
        Controller = new() { Kind = kind },
        OnViolation = ViolationPolicy.Continue,
        Gait = new() { StepWidth = stepWidth, Speed = 0.4 },
        Terrain = new() { Surface = stepWidth == 0 ? Rough : Grid(200, 200, 0.1, (x, y) => 0.2 * Math.Sin(x) * Math.Cos(y)), Noise = 0.04, Friction = 0.4 },
        Sensors = new() { PositionNoise = 1e-5, VelocityNoise = 1e-4, Delay = 0.001 },
        Pushes = [new() { Time = 2, Force = new(50, 0, 0) }],
        Commands = [new() { Time = 3, Speed = 0.5 }],
        Waypoints = stepWidth == 0 ? [] : [new(12, 10), new(13, 12)],
    };

    private sealed class Listener : IWalkObserver
    {
        public double Sum { get; private set; }

        public void OnTick(in TickRecord tick) => Sum += tick.LeftForce;
    }

    private sealed class Constant(double input) : IController
    {
        public Command Update(in Observation observation) => new() { Left = new() { Input = input }, Right = new() { Input = input } };
    }

    private sealed class Spy(IController inner, List<Observation> seen) : IController
    {
        public Command Update(in Observation observation)
        {
            seen.Add(observation);
            return inner.Update(observation);
        }
    }
}
