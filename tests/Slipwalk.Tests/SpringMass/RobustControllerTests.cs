using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class RobustControllerTests
{
    public static TheoryData<string> Trials => [.. RobustTrial.All.Select(trial => trial.Name)];

    [Theory]
    [MemberData(nameof(Trials))]
    public void MeetsItsTargetOnAShareOfEachTrial(string name)
    {
        const int Walks = 20;
        var trial = RobustTrial.All.Single(candidate => candidate.Name == name);

        Assert.InRange(trial.Passes(Walks).Count(passes => passes), Math.Ceiling(trial.Target * Walks), Walks);
    }

    [Theory]
    [InlineData(1.0, 0.5, 0)]
    [InlineData(1.0, 1.2, 0)]
    [InlineData(1.0, 0.5, 0.25)]
    [InlineData(-1.0, 0.2, 0)]
    [InlineData(-1.0, 1.2, 0.25)]
    public void StepsInPlaceBeforeAWallOrAWideGap(double height, double speed, double stepWidth)
    {
        var course = Profile.FromSegments(Flat(1), Stairs(2, 0.15, 0.5), Stairs(1, height, 1.5), Stairs(1, -height, 1));
        var walk = new Recording(new() { Duration = 20, Gait = new() { Speed = speed, StepWidth = stepWidth }, Terrain = new() { Surface = course, Noise = 0.02 } });

        Assert.True(walk.Summary.Clean && walk.Summary.SafeStop);
        Assert.All(walk.Steps.TakeLast(6), step => Assert.InRange(step.Foot.X, 1.5, 1.85));
    }

    [Fact]
    public void WalksOnWhenToldToLeaveTheWall()
    {
        var scenario = new Scenario { Terrain = new() { Surface = Profile.FromSegments(Flat(1.5), Stairs(1, 1, 1)) }, Commands = [new() { Time = 8, Speed = -0.5 }] };
        var walk = new Recording(scenario);

        Assert.Equal(ControlStatus.SafeStop, walk.Ticks[7900].Command.Status);
        Assert.True(walk.Summary.Clean && !walk.Summary.SafeStop && walk.Summary.End.X < -2);
    }

    [Fact]
    public void BridgesAGapWithItsHeightAndKeepsOffItsEdges()
    {
        var walk = new Recording(new() { Duration = 8, Terrain = new() { Surface = Profile.FromSegments(Flat(1.1), new Segment.Gap { Length = 0.6 }) } });

        Assert.True(walk.Summary.Clean && walk.Summary.End.X > 3);
        Assert.All(walk.Ticks, tick => Assert.Equal(1, tick.State.Position.Z, 0.02));
        Assert.All(walk.Steps, step => Assert.NotInRange(step.Foot.X, 1.1 - 0.02, 1.7 + 0.02));
    }

    [Fact]
    public void LandsSoftlyAndKeepsTheGaitsTiming()
    {
        var walk = new Recording(new() { Duration = 6 });

        Assert.All(walk.Steps.Skip(4), step =>
        {
            var landed = walk.Ticks.First(tick => tick.State.Time >= step.Time);
            Assert.InRange(step.Leg == Side.Left ? landed.LeftForce : landed.RightForce, 0, 45);
            Assert.Equal(0.4, step.SingleSupportDuration, 0.005);
            Assert.Equal(0.1, step.DoubleSupportDuration, 0.005);
        });
        Assert.InRange(walk.Summary.InputMax, 0, 200);
    }

    [Fact]
    public void FollowsChangesOfSpeed()
    {
        var scenario = new Scenario { Duration = 18, Commands = [new() { Time = 12, Speed = -0.4 }, new() { Time = 6, Speed = 1.1 }] };
        var walk = new Recording(scenario);

        Assert.True(walk.Summary.Clean);
        Assert.All(new[] { (3.0, 0.5), (9, 1.1), (15, -0.4) }, leg => Assert.Equal(leg.Item2, Speed(walk, leg.Item1, leg.Item1 + 3), 0.01));
    }

    [Theory]
    [InlineData(0.5, 0.3)]
    [InlineData(0.7, 0.3)]
    public void KeepsItsSpeedOnStairsByItsTiming(double speed, double run)
    {
        var stairs = Profile.FromSegments(Flat(0.5), Stairs(50, 0.15, run));
        var walk = new Recording(new() { Gait = new() { Speed = speed }, Terrain = new() { Surface = stairs } });

        Assert.True(walk.Summary.Clean);
        Assert.Equal(speed, Speed(walk, 5, 16), 0.06 * speed);
    }

    [Fact]
    public void WalksAsFastAsItCanWhenAskedForMore() => Assert.True(new Walk(new() { Gait = new() { Speed = 10 } }).Run() is { Clean: true, MeanSpeed: > 1.5 });

    [Theory]
    [InlineData(-10)]
    [InlineData(-50)]
    [InlineData(50)]
    public void KeepsItsSpeedInASteadyWind(double force)
    {
        var walk = new Recording(new() { Duration = 20, Pushes = [new() { Duration = 20, Force = new(force, 0, 0) }] });

        Assert.Equal(0.5, Speed(walk, 3, 6), 0.02);
        Assert.Equal(0.5, Speed(walk, 14, 20), 0.003);
    }

    [Fact]
    public void ClimbsASlopeThatItsMapDoesNotShow()
    {
        var summary = new Walk(new() { Terrain = new() { Surface = Slope(6) }, Map = new() { Surface = Surface.Flat } }).Run();

        Assert.True(summary.Clean);
        Assert.Equal(1, summary.End.Z - Slope(6).Height(summary.End.X, 0), 0.06);
    }

    [Fact]
    public void ShortensItsStepsOnIce()
    {
        var ice = new Scenario { Duration = 8, Gait = new() { Speed = 0.9 }, Terrain = new() { Friction = 0.2 } };

        Assert.True(new Walk(ice).Run() is { Clean: true, Distance: > 2.5 });
        Assert.Equal(1, new Walk(ice with { Map = new() { Friction = 10 } }).Run().Violations(ViolationKind.Slip));
    }

    [Theory]
    [InlineData(25)]
    [InlineData(-25)]
    public void KeepsInsideTheFrictionConeOnASlope(double degrees)
    {
        var ramp = Profile.FromSegments(Flat(0.5), new Segment.Ramp { Length = 2, SlopeDeg = degrees });

        Assert.True(new Walk(new() { Gait = new() { Speed = 0.9 }, Terrain = new() { Surface = ramp, Friction = 0.7 } }).Run() is { Clean: true, Distance: > 3 });
    }

    [Theory]
    [InlineData(100, SteppingLaw.Deadbeat, VerticalLaw.BbfQp)]
    [InlineData(5000, SteppingLaw.Deadbeat, VerticalLaw.BbfQp)]
    [InlineData(1000, SteppingLaw.Lqr, VerticalLaw.Backstepping)]
    public void WalksAtOtherRatesAndWithTheOtherLaws(double rate, SteppingLaw stepping, VerticalLaw vertical)
    {
        var scenario = new Scenario { ControlRate = rate, Controller = new() { Stepping = stepping, Vertical = vertical }, Terrain = new() { Surface = Rough, Noise = 0.05 } };

        Assert.True(new Walk(scenario).Run() is { Clean: true, Distance: > 6.1 });
    }

    [Theory]
    [InlineData(0.005)]
    [InlineData(0.02)]
    public void FindsOutHowLateItsSensorsAre(double delay) =>
        Assert.True(new Walk(new() { Sensors = new() { Delay = delay }, Terrain = new() { Surface = Rough, Noise = 0.05 } }).Run() is { Clean: true, Distance: > 6.1 });

    [Fact]
    public void ANoisyFirstSampleSpoilsNeitherTheStartNorTheReference()
    {
        var scenario = new Scenario { Duration = 2, Gait = new() { StepWidth = 0.25 }, Sensors = new() { PositionNoise = 0.01 } };

        Assert.All(new Batch().Run(Batch.Seeds(scenario, 20), cancellation: TestContext.Current.CancellationToken), walk => Assert.True(walk is { Clean: true, HeightErrorMax: < 0.006 }));
    }

    [Theory]
    [InlineData(400)]
    [InlineData(4000)]
    public void WalksWhenCalledAtAnotherRateThanItWasTold(double rate)
    {
        var scenario = new Scenario { ControlRate = rate, Terrain = new() { Surface = Rough, Noise = 0.05 } };

        Assert.True(new Walk(scenario, controller: briefing => Controller.Create(briefing with { ControlRate = 1000 })).Run() is { Clean: true, Distance: > 6.1 });
    }

    [Theory]
    [InlineData(ControllerKind.Robust)]
    [InlineData(ControllerKind.Paper)]
    public void ToleratesAContactSwitchThatChatters(ControllerKind kind)
    {
        var scenario = new Scenario { Controller = new() { Kind = kind }, Terrain = new() { Surface = Waves } };
        var (steady, chattering) = (new Walk(scenario).Run(), new Walk(scenario, controller: briefing => new Chatter(Controller.Create(briefing))).Run());

        Assert.True(chattering.Clean);
        Assert.Equal(steady.Distance, chattering.Distance, 0.1 * steady.Distance);
    }

    private static double Speed(Recording walk, double from, double to)
    {
        var steps = walk.Steps.Where(step => step.Time > from && step.Time < to).ToList();
        return (steps[^1].Foot.X - steps[0].Foot.X) / (steps[^1].Time - steps[0].Time);
    }

    /// <summary>Drops each contact for one tick in five.</summary>
    private sealed class Chatter(IController inner) : IController
    {
        private readonly Random _random = new(2);

        public Command Update(in Observation observation) => inner.Update(observation with { Left = Flicker(observation.Left), Right = Flicker(observation.Right) });

        private LegState Flicker(LegState leg) => leg with { Contact = leg.Contact && _random.Next(5) > 0 };
    }
}
