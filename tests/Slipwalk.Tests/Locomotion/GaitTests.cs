using static Slipwalk.Tests.Walkers;

namespace Slipwalk.Tests;

/// <summary>The states of the gait, the events that move them, and the governor.</summary>
public class GaitTests
{
    [Fact]
    public void EachTransitionFiresAndNoneByItself()
    {
        var gait = new GaitStateMachine(Usual.Gait, Side.Left);
        Assert.Equal(ContactState.Standing, After(1));

        gait.TrailingShare = 0.3;
        gait.SetOff(Side.Right);
        Assert.Equal((ContactState.WeightShift, Side.Right, 0.7), (After(1), gait.Stance, gait.TrailingShare));

        gait.Unload();
        Assert.Equal(ContactState.DoubleSupport, After(0.01));
        Assert.Equal(ContactState.SingleSupport, After(0.3));
        Assert.Equal(ContactState.Seeking, After(0.02));
        Assert.Equal((ContactState.Seeking, 0), (After(1), gait.TimeLeft));

        gait.Touchdown();
        Assert.Equal((ContactState.Waiting, Side.Left, 1), (gait.State, gait.Stance, gait.Steps));
        Assert.Equal(Usual.Gait.Period, gait.TimeLeft, 1e-12);
        Assert.Equal((ContactState.Waiting, 0), (After(1), gait.Elapsed));
        Assert.Equal(1, gait.Waited, 1e-9);
        Assert.InRange(gait.TrailingShare, 0.6, 0.9);

        gait.Unload();
        Assert.Equal(ContactState.SingleSupport, After(0.2));
        gait.Touchdown();
        gait.Stand();
        Assert.Equal((ContactState.Standing, Side.Right, 0), (After(1), gait.Stance, gait.Steps));

        ContactState After(double time)
        {
            for (var tick = 0; tick < Math.Round(time / Tick); tick++)
            {
                gait.Advance(Tick);
            }

            return gait.State;
        }
    }

    [Theory]
    [InlineData(0.9, 0.0, 1.05, -0.1, true)]
    [InlineData(0.9, 0.0, 0.95, -0.1, false)]
    [InlineData(0.2, 0.0, 9.00, -0.1, false)]
    [InlineData(0.9, 0.2, 1.05, -9.0, false)]
    [InlineData(0.9, 0.2, 9.00, -9.0, true)]
    public void ATouchMustBeFirmerAboveTheExpectedGround(
        double phase, double height, double forceShare, double plannedRate, bool isTouch)
    {
        var tuning = new ContactTuning();
        var foot = new FootState(default, Vec3.UnitX, default, forceShare * tuning.TouchForce * Vec3.UnitZ);

        Assert.Equal(isTouch, new ContactDetector(Usual.Pendulum, tuning).HasLanded(foot, phase, height, plannedRate));
    }

    [Theory]
    [InlineData(-1.05, 0, true)]
    [InlineData(-0.95, 0, false)]
    [InlineData(2, 0, false)]
    [InlineData(-2, 3, false)]
    public void AStrikePushesAgainstTheTravelMoreThanUp(double along, double up, bool isStrike)
    {
        var (tuning, travel) = (new ContactTuning(), Frame.At(2).Forward);
        var foot = new FootState(default, Vec3.UnitX, default, tuning.StrikeForce * (along * travel + up * Vec3.UnitZ));

        Assert.Equal(isStrike, new ContactDetector(Usual.Pendulum, tuning).HasStruck(foot, travel));
    }

    [Fact]
    public void TheGovernorRampsToWhatTheLegsCanDoAndWaitsForTheTrunk()
    {
        var wild = new Briefing { Gait = Usual.Gait with { Speed = 9 }, Commands = [new() { TurnRateDeg = 300 }] };
        var navigator = new Navigator(wild);
        var (tuning, last) = (new GovernorTuning { TwistMax = 1 }, 0.0);
        var governor = new VelocityGovernor(Usual, new() { Governor = tuning }, navigator);
        for (var tick = 0; tick < 5000; tick++)
        {
            navigator.Advance(tick * Tick, default);
            governor.Advance(trunkHeading: 0, isStepping: true, tick > 0 ? Tick : 0);
            Assert.InRange(governor.Velocity.X - last, 0, 1.001 * tuning.Acceleration * Physics.Gravity * Tick);
            last = governor.Velocity.X;
        }

        Assert.InRange(last, 1.2, 1.8);
        Assert.InRange(navigator.Heading, 0.45, 0.55);
        Assert.NotEqual(ControlStatus.None, governor.Status);
    }

    [Theory]
    [InlineData(1, 0, ControlStatus.SafeStop)]
    [InlineData(-1, 0, ControlStatus.SafeStop)]
    [InlineData(0, -22, ControlStatus.SlowedBySlope)]
    public void TheGovernorSlowsForASlopeAndComesToRestBeforeTheEndOfItsWay(
        double wall, double degrees, ControlStatus why)
    {
        var fall = 90 * Math.Tan(double.DegreesToRadians(degrees));
        var ground = new Profile([0, 4, 4, 94], [0, 0, wall, wall + fall]);
        var navigator = new Navigator(new() { Gait = Usual.Gait with { Speed = 1.2 } });
        var (governor, search) = (new VelocityGovernor(Usual, new(), navigator), new FootholdSearch(Usual, new()));
        var (x, fastest) = (0.0, 0.0);
        for (var step = 0; step < 60; step++)
        {
            search.Survey(On(ground, x), Side.Right, Frame.At(0), Frame.At(0), width: 0.2, governor.SightDistance);
            governor.Heed(search.Scan, steepest: 0);
            governor.Advance(trunkHeading: 0, isStepping: true, tick: 0.3);
            (x, fastest) = (x + 0.3 * governor.Velocity.X, Math.Max(fastest, governor.Velocity.X));
            Assert.True(wall == 0 || x < 3.8, $"{x}");
        }

        var steep = new GovernorTuning().SteepSpeed * Usual.Pendulum.Speed;
        Assert.Equal((1.2, why), (Math.Round(fastest, 1), governor.Status));
        Assert.Equal(wall == 0 ? steep : 0, governor.Velocity.X, wall == 0 ? 0.4 * steep : 0.01);
    }

    [Fact]
    public void SlowLegsTakeAsLongToTheirTopSpeedAsQuickOnes()
    {
        var slow = Usual with { Swing = Usual.Swing with { Speed = 0.8 } };

        Assert.Equal(ShareOfTopSpeed(Usual), ShareOfTopSpeed(slow), 6);
        Assert.InRange(ShareOfTopSpeed(slow), 0.1, 0.6);

        static double ShareOfTopSpeed(WalkerLimits walker)
        {
            var governor = new VelocityGovernor(walker, new(), new(new() { Gait = Usual.Gait with { Speed = 9 } }));
            governor.Advance(trunkHeading: 0, isStepping: true, tick: 0.5);
            var early = governor.Velocity.X;
            governor.Advance(trunkHeading: 0, isStepping: true, tick: 60);
            return early / governor.Velocity.X;
        }
    }

    [Fact]
    public void AFastWalkGivesWayWhileItsTrunkTwistsAndASlowOneDoesNot()
    {
        var (fast, slow) = (Twisted(speed: 1.4), Twisted(speed: 0.6));

        Assert.Equal((1.4, 1.4, ControlStatus.SlowedByInput), (fast.Before, fast.Later, fast.Why));
        Assert.InRange(fast.During, 0.9, 1.2);
        Assert.Equal((0.6, 0.6, 0.6, ControlStatus.None), slow);

        static (double Before, double During, double Later, ControlStatus Why) Twisted(double speed)
        {
            var governor = new VelocityGovernor(Usual, new(), new(new() { Gait = Usual.Gait with { Speed = speed } }));
            var (before, during, why) = (After(twist: 0.15, 4), After(twist: 0.4, 0.5), governor.Status);
            return (before, during, After(twist: 0, 12), why);

            double After(double twist, double time)
            {
                for (var tick = 0; tick < time / Tick; tick++)
                {
                    governor.Advance(twist, isStepping: true, Tick);
                }

                return Math.Round(governor.Velocity.X, 6);
            }
        }
    }

    [Fact]
    public void NearAnEdgeTheGovernorTurnsGentlyAndDoesNotSidestep()
    {
        var (open, sloping, cramped) = (Governed(steepest: 0), Governed(steepest: 0.8), Governed(steepest: 3));

        Assert.Equal((0.2, ControlStatus.None), (open.Velocity.Y, open.Status));
        Assert.Equal((0, ControlStatus.SlowedBySlope), (cramped.Velocity.Y, cramped.Status));
        Assert.InRange(cramped.TurnRate / open.TurnRate, 0.1, 0.3);
        Assert.Equal((0.2, ControlStatus.SlowedBySlope), (sloping.Velocity.Y, sloping.Status));
        Assert.InRange(sloping.TurnRate, 1.5 * cramped.TurnRate, 0.7 * open.TurnRate);

        static VelocityGovernor Governed(double steepest)
        {
            var navigator = new Navigator(new() { Gait = Usual.Gait with { LateralSpeed = 0.2 } });
            navigator.Steer(new() { TurnRateDeg = 30 });
            var governor = new VelocityGovernor(Usual, new(), navigator);
            governor.Heed(new(Usual), steepest);
            governor.Advance(trunkHeading: 0, isStepping: true, tick: 5);
            return governor;
        }
    }

    [Fact]
    public void ATurnWaitsForTheFirstStepIsTakenUpGentlyAndLosesNoAngle()
    {
        var navigator = new Navigator(new() { Gait = Usual.Gait });
        var (governor, ticks) = (new VelocityGovernor(Usual, new(), navigator), 0);
        navigator.Steer(new() { TurnRateDeg = 30 });

        Assert.Equal(0, RateAt(300, isStepping: false));
        Assert.InRange(RateAt(400), 5, 15);
        Assert.InRange(RateAt(2000), 30, 36);
        navigator.Steer(new() { TurnRateDeg = 0 });
        Assert.Equal(0, RateAt(10_000), 0.01);
        Assert.Equal(60, double.RadiansToDegrees(governor.Heading), 0.1);

        double RateAt(int milliseconds, bool isStepping = true)
        {
            while (ticks < milliseconds)
            {
                navigator.Advance(0.001 * ++ticks, default);
                governor.Advance(navigator.Heading, isStepping, tick: 0.001);
            }

            return double.RadiansToDegrees(governor.TurnRate);
        }
    }

    [Fact]
    public void AWalkerThatIsToldToBackLooksAheadUntilItHasSlowed()
    {
        var navigator = new Navigator(new() { Gait = Usual.Gait with { Speed = 0.8 } });
        var governor = new VelocityGovernor(Usual, new(), navigator);
        governor.Advance(trunkHeading: 0, isStepping: true, tick: 5);
        navigator.Steer(new() { Speed = -0.3 });

        Assert.Equal(1, governor.Way.Forward.X, 1e-9);
        governor.Advance(trunkHeading: 0, isStepping: true, tick: 5);
        Assert.Equal(-1, governor.Way.Forward.X, 1e-9);
    }
}
