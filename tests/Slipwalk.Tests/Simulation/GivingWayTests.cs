using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>A walker that gives way says why.</summary>
public class GivingWayTests
{
    private static readonly Gait Wide = new() { StepWidth = 0.25 };

    [Theory]
    [InlineData(500, 8, 0.5, null, ControlStatus.None)]
    [InlineData(30, 8, 0.8, null, ControlStatus.SlowedByInput)]
    [InlineData(500, 1.5, 0.8, null, ControlStatus.SlowedByFootSpeed)]
    [InlineData(500, 8, 3, null, ControlStatus.SlowedByReach)]
    [InlineData(500, 8, 0.9, 0.2, ControlStatus.SlowedByFriction)]
    public void NamesTheLimitThatSlowedIt(
        double input,
        double footSpeed,
        double speed,
        double? friction,
        ControlStatus limit)
    {
        var summary = new Walk(
            new()
            {
                Robot = new() { InputMax = input, FootSpeedMax = footSpeed },
                Gait = new() { Speed = speed },
                Terrain = new() { Friction = friction },
            }).Run();

        Assert.True(summary.Clean);
        Assert.Equal(limit, summary.SlowedBy);
        Assert.Equal(limit != ControlStatus.None, summary.MeanSpeed < 0.9 * speed);
    }

    [Theory]
    [InlineData(ControllerKind.Paper, true)]
    [InlineData(ControllerKind.Robust, false)]
    public void SaysIfItWasPulledOffItsWaypoint(ControllerKind kind, bool leaves)
    {
        var summary = new Walk(
            new()
            {
                Duration = 30,
                OnViolation = ViolationPolicy.Continue,
                Controller = new() { Kind = kind },
                Gait = Wide,
                Waypoints = [new(2, 0)],
                Pushes = [new() { Time = 15, Duration = 15, Force = new(45, 0, 0) }],
            }).Run();

        Assert.Equal(leaves, summary.End.X > 2.5);
        Assert.Equal(leaves, summary.LeftWaypoint);
        Assert.Equal(!leaves, summary.Arrived);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(-30, true)]
    public void SaysIfItIsFarOffItsCommand(double wind, bool off) =>
        Assert.Equal(
            off,
            new Walk(PaperWalk(Surface.Flat) with { Pushes = [new() { Duration = 16, Force = new(wind, 0, 0) }] })
                .Run()
                .OffCommand);

    [Theory]
    [InlineData(70, 0)]
    [InlineData(0, 90)]
    [InlineData(0, 180)]
    public void HoldingItsPlaceInWindOrWhileItTurnsIsNotOffItsCommand(double wind, double turnRate)
    {
        var scenario = new Scenario
        {
            Duration = 40,
            Gait = Wide with { Speed = 0 },
            Commands = [new() { TurnRateDeg = turnRate }],
            Pushes = [new() { Duration = 40, Force = new(wind, 0, 0) }],
        };

        Assert.True(new Walk(scenario).Run() is { Clean: true, OffCommand: false, Distance: < 0.2 });
    }

    [Fact]
    public void NamesFrictionWhenASlopeShortensItsSteps()
    {
        var summary = new Walk(new() { Terrain = new() { Surface = Slope(22), Friction = 0.6 } }).Run();

        Assert.True(summary is { Clean: true, MeanSpeed: < 0.45, SlowedBy: ControlStatus.SlowedByFriction });
    }

    [Fact]
    public void AFallIsCalledWithinALegsLengthOfTheLastFoot()
    {
        var walk = new Recording(
            new()
            {
                OnViolation = ViolationPolicy.Continue,
                Robot = new() { FootSpeedMax = 3 },
                Pushes = [new() { Time = 3, Duration = 0.2, Force = new(700, 0, 0) }],
            });

        Assert.Equal(FallCause.Toppled, walk.Summary.Fall);
        Assert.InRange(walk.Summary.End.X - walk.Steps[^1].Foot.X, 0.9, 1.35);
    }

    [Fact]
    public void ThePapersControllerFallsByItsOwnRulesAlone()
    {
        var flung = PaperWalk(Surface.Flat) with { Pushes = [new() { Time = 3, Force = new(3000, 0, 0) }] };
        var walk = new Recording(flung);

        var states = walk.Ticks.Select(tick => tick.State);
        Assert.Contains(states, state => IsToppled(state, state.Left) && IsToppled(state, state.Right));
        Assert.NotEqual(FallCause.Toppled, walk.Summary.Fall);

        static bool IsToppled(Observation state, LegState leg) => !leg.Contact || state.Position.X - leg.Foot.X > 1.2;
    }

    [Fact]
    public void TheSummaryPrintsInOneLine()
    {
        var wall = Profile.FromSegments(Flat(1), Stairs(1, 1, 1));
        var blind = new Scenario
        {
            Terrain = new() { Surface = wall },
            Map = new() { Surface = Surface.Flat },
        };

        Assert.Matches(
            @"^Clean after 16 s: 0\.6\d m in \d+ steps, -?0\.\d{3} m/s, SafeStop$",
            $"{new Walk(blind with { Map = new() }).Run()}");
        Assert.Matches(@"^Stopped after 2\.\d+ s: .*, first violation Trip at 2\.\d{3} s$", $"{new Walk(blind).Run()}");
    }
}
