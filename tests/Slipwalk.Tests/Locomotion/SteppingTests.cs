using static Slipwalk.Tests.Walkers;

namespace Slipwalk.Tests;

/// <summary>The step optimiser and the observers, on the pendulum itself.</summary>
public class SteppingTests
{
    private static readonly double Lambda = Usual.Pendulum.Lambda;
    private static readonly SteppingTuning Tuning = new();

    [Fact]
    public void TheNominalOffsetRepeatsEveryTwoSteps()
    {
        var (left, right) = (Nominal(Side.Left), Nominal(Side.Right));

        var afterRight = Fall(left.DcmOffset, default, right.Period) - right.Step;
        var afterLeft = Fall(afterRight, default, left.Period) - left.Step;

        Assert.InRange((afterRight - right.DcmOffset).Length, 0, 1e-4);
        Assert.InRange((afterLeft - left.DcmOffset).Length, 0, 1e-3);
    }

    [Fact]
    public void TheChosenTimeIsTheBestOfAllAndItsFootholdCatchesTheDcm()
    {
        var (random, optimiser, nominal) = (new Random(1), new StepOptimiser(Usual, Tuning), Nominal(Side.Right));
        var (retimed, caught) = (0, 0);
        for (var trial = 0; trial < 200; trial++)
        {
            var gait = Swinging();
            gait.Advance(random.Between(0, 0.1));
            var steady = Fall(Nominal(Side.Left).DcmOffset, default, gait.Elapsed - 0.01);
            var dcm = steady + random.Between(0, 0.15) * Frame.At(random.Between(0, Math.Tau)).Forward;
            var cop = optimiser.Cop(dcm, nominal, gait.Elapsed, Frame.At(0));
            var foot = new SwingReach(new(-0.1, -0.2, 0), default, 80, Share: 0.9, Horizon: 0.02, TimeMin: 0.12);

            var time = optimiser.TimeLeft(dcm, cop, nominal, gait, foot);
            var place = optimiser.Reachable(optimiser.Needed(dcm, cop, nominal, time), nominal);

            var period = nominal.Period;
            var best = Enumerable.Range(0, 100).Select(i => i * StepOptimiser.TimeSpacing * period - gait.Elapsed)
                .Where(left => left + gait.Elapsed >= Tuning.Shortest * period)
                .Where(left => left + gait.Elapsed <= Tuning.Longest * period)
                .Where(left => left >= foot.TimeMin)
                .MinBy(left => optimiser.Cost(Needed(left), left, nominal, gait.Elapsed, foot));
            Assert.Equal(best, time, 1.01 * StepOptimiser.TimeSpacing * period);
            var isBeside = Math.Abs(place.X) < 0.2 && place.Length < Reach - 1e-9;
            Assert.InRange(-place.Y, isBeside ? 0.99 * Usual.WidthMin : -0.3, 1);
            Assert.InRange(place.Length, 0, Reach + 1e-9);
            Assert.True(Math.Abs(cop.X) <= Usual.Support.HalfLength && Math.Abs(cop.Y) <= Usual.Support.HalfWidth);
            retimed += Math.Abs(time + gait.Elapsed - period) > 0.02 ? 1 : 0;
            caught += (place - Needed(time)).Length < 0.002 ? 1 : 0;

            Vec3 Needed(double left) => Fall(dcm, cop, left + 0.01) - nominal.DcmOffset;
        }

        Assert.InRange(retimed, 20, 190);
        Assert.InRange(caught, 120, 200);
    }

    [Fact]
    public void AnErrorThatTheAnkleCanTakeLeavesTheStepAsItWas()
    {
        var optimiser = new StepOptimiser(Usual, Tuning with { CopHorizon = 0.1 });
        var (nominal, elapsed) = (Nominal(Side.Right), 0.05);
        var dcm = Fall(Nominal(Side.Left).DcmOffset, default, elapsed - 0.01) + new Vec3(0.02, -0.005, 0);

        var cop = optimiser.Cop(dcm, nominal, elapsed, Frame.At(0));

        var foothold = optimiser.Needed(dcm, cop, nominal, nominal.Period - elapsed);
        Assert.InRange((foothold - nominal.Step).Length, 0, 1e-3);
    }

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(0.1, 0, true)]
    [InlineData(0.1, 1, false)]
    [InlineData(-0.1, 0, false)]
    public void TheTrailingFootPushesOnForAWhileAfterAnEarlyLanding(double early, double waited, bool waits)
    {
        var (before, nominal) = (Nominal(Side.Left), Nominal(Side.Right));
        var dcm = Math.Exp(-Lambda * (early + 0.01)) * (before.Step + before.DcmOffset) - before.Step;

        var share = new StepOptimiser(Usual, Tuning).WaitingShare(dcm, nominal, -before.Step, waited);

        Assert.Equal(waits, share is not null);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(-0.3)]
    public void TheShiftForAChangingHeightPredictsMostOfItsEffect(double climb)
    {
        const int Steps = 2000;
        const double Time = 0.4;
        var (start, speed) = (new Vec3(0, 0.1, 0.7 - 0.5 * Time * climb), new Vec3(0, -0.24, 0));

        // The mass is level until it takes up the climb, by an impulse along the leg.
        var (mass, velocity) = (start, speed + climb / start.Z * start);
        for (var i = 0; i < Steps; i++)
        {
            velocity += Time / Steps * Physics.Gravity / mass.Z * mass.Horizontal;
            mass += Time / Steps * velocity;
        }

        var shift = VariableHeight.Kink(Usual.Pendulum, start, climb)
            + VariableHeight.Drift(Usual.Pendulum, start, start + Time * climb * Vec3.UnitZ, Time);
        var effect = Math.Exp(-Lambda * Time) * (mass + 1 / Lambda * velocity).Y - (start + 1 / Lambda * speed).Y;
        Assert.InRange(Math.Abs(effect), 0.01, 0.02);
        Assert.Equal(effect, shift.Y, 0.002);
    }

    [Theory]
    [InlineData(0.25, 0.25)]
    [InlineData(0.6, 0.3)]
    [InlineData(0.1, 0.2)]
    public void BoundsHoldAFootAlongTheirOwnAxes(double needed, double placed) => Assert.Equal(
        new(-1, placed, 0),
        new FootholdBounds(Frame.At(Math.PI / 2), new(0.2, 1, 0), new(0.3, 2, 0)).Clamp(new(7, needed, 0)),
        Near);

    [Fact]
    public void EveryPlaceThatASwingCanReachTakesNoMoreThanItsAcceleration()
    {
        var (random, used) = (new Random(1), 0.0);
        for (var trial = 0; trial < 500; trial++)
        {
            var (time, velocity) = (random.Between(0.1, 0.3), random.Between(0, 2) * Frame.At(trial).Forward);
            var reach = new SwingReach(default, velocity, 40, Share: 1, Horizon: 0, TimeMin: 0);

            var place = reach.Nearest(2 * Frame.At(random.Between(0, Math.Tau)).Forward, time).Place;

            // These are the accelerations of its first half and of its second.
            var ends = ((double[])[3, 1]).Max(gain => (4 / (time * time) * place - gain / time * velocity).Length);
            Assert.InRange(ends, 0, 40 + 1e-9);
            used = Math.Max(used, ends);
        }

        Assert.Equal(40, used, 0.1);
    }

    [Fact]
    public void ALandingThatLeavesTheFootNoTimeToBrakeScuffs()
    {
        var reach = new SwingReach(default, 4 * Vec3.UnitX, Acceleration: 60, Share: 1, Horizon: 0.01, TimeMin: 0);

        Assert.InRange(reach.Nearest(default, timeLeft: 0.04).Scuff, 4 - 60 * 0.04, 4);
        Assert.Equal(0, reach.Nearest(default, timeLeft: 0.15).Scuff);
    }

    [Fact]
    public void OnGroundThatIsNotTrustedTheObserversLearnNothingAndTheTrimFades()
    {
        var observer = new DcmObserver(Usual.Pendulum, new());
        var integrator = new SpeedIntegrator(Usual, new());
        integrator.Add(0.02 * Vec3.UnitX, Side.Left, period: 0.3, trust: 1);
        Assert.True(integrator.Trim.X > 0);

        integrator.Add(0.02 * Vec3.UnitX, Side.Right, period: 0.3, trust: 0);
        for (var tick = 0; tick < 500; tick++)
        {
            observer.Update(0.05 * Vec3.UnitX, default, Frame.At(0), Tick, trust: 0);
        }

        Assert.Equal((0, 0), (integrator.Trim.Length, observer.Offset.Length));
    }

    [Fact]
    public void TheObserverFindsASteadyForceAndTwoFeetHoldTheDcmAgainstIt()
    {
        var (observer, balance) = (new DcmObserver(Usual.Pendulum, new()), new DoubleSupportBalance(Usual));
        var (heading, offset) = (Frame.At(1), new Vec3(0.015, -0.02, 0));
        var other = -0.2 * heading.Left;
        var (dcm, cop, believed) = (0.5 * other, 0.5 * other, default(Vec3));
        for (var tick = 0; tick < 10_000; tick++)
        {
            believed = observer.Update(dcm, cop, heading, Tick, trust: 1);
            var (share, inSole) = balance.Steer(believed, 0.5 * other, other, heading);
            cop = inSole + share * other;
            dcm += Tick * Lambda * (dcm + heading.ToWorld(offset.X, offset.Y) - cop);
        }

        Assert.InRange((observer.Offset - offset).Length, 0, 1e-3);
        Assert.InRange((believed - 0.5 * other).Length, 0, 1e-3);
        Assert.True(balance.Holds(0.5 * other + 0.06 * heading.Forward, other, heading));
        Assert.False(balance.Holds(0.5 * other + 0.08 * heading.Forward, other, heading));
    }

    [Fact]
    public void TheIntegratorLearnsASteadyErrorOfSpeedAndLittleFromAStumble()
    {
        var (steady, shoved) = (new SpeedIntegrator(Usual, new()), new SpeedIntegrator(Usual, new()));
        var error = new Vec3(0.1, -0.05, 0);
        for (var step = 0; step < 100; step++)
        {
            var side = (Side)(step % 2);
            var narrowness = side.Sign() * (0.02 - steady.WidthTrim) * Vec3.UnitY;
            steady.Add(0.3 * (error - steady.Trim) + narrowness, side, 0.3, trust: 1);
        }

        var stumble = new Vec3(0.6, 0, 0);
        shoved.Add(stumble, Side.Left, period: 0.3, trust: 1);

        Assert.InRange((steady.Trim - error).Length, 0, 1e-3);
        Assert.Equal(0.02, steady.WidthTrim, 1e-3);
        Assert.InRange(shoved.Trim.X / (stumble.X / 0.3), 0.001, 0.1);
    }

    private static double Reach => Tuning.Reach * Usual.Pendulum.Height;

    private static bool Near(Vec3 a, Vec3 b) => (a - b).Length < 1e-12;

    private static NominalStep Nominal(Side side)
    {
        var (velocity, period) = (new Vec3(0.5, 0.05, 0), Usual.Gait.Period);
        var offset = NominalStep.PeriodicOffset(velocity, 0.2, side, period, Lambda);
        return new(Frame.At(0), side, period, period * velocity + side.Sign() * 0.2 * Vec3.UnitY, offset)
        {
            WidthMin = Usual.WidthMin,
        };
    }

    /// <summary>The DCM after a time, by integrating x'' = λ² (x - p) from a mass that is at rest there.</summary>
    private static Vec3 Fall(Vec3 dcm, Vec3 cop, double time)
    {
        const int Steps = 200;
        var (place, velocity, step) = (dcm, default(Vec3), time / Steps);
        for (var i = 0; i < Steps; i++)
        {
            place += 0.5 * step * velocity;
            velocity += step * Lambda * Lambda * (place - cop);
            place += 0.5 * step * velocity;
        }

        return place + 1 / Lambda * velocity;
    }
}
