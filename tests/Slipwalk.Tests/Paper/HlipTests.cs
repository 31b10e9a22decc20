using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;

namespace Slipwalk.Tests;

public class HlipTests
{
    private static readonly Gen<Gait> Gaits = Gen.Select(
        Gen.Double[0.5, 1.5], Gen.Double[0.2, 0.7], Gen.Double[0.02, 0.3], (z, ts, td) => new Gait { Height = z, SingleSupportDuration = ts, DoubleSupportDuration = td });

    private static readonly Gen<double> Signed = Gen.Double[-1, 1];

    [Fact]
    public void TheMapMatchesNumericalIntegration() => ForMany(Gen.Select(Gaits, Signed, Signed, Signed), (gait, p, v, u) =>
    {
        var landed = Vector<double>.Build.Dense([p + v * gait.DoubleSupportDuration - u, v]);
        var end = RungeKutta.FourthOrder(landed, 0, gait.SingleSupportDuration, 400, (_, x) => Vector<double>.Build.Dense([x[1], 9.81 / gait.Height * x[0]]))[^1];

        AssertClose(new(end[0], end[1]), new Hlip(gait).Next(new(p, v), u), 1e-7);
    });

    // (A + B K)² = 0: any error is gone after two steps.
    [Fact]
    public void TheDeadbeatGainIsNilpotent() => ForMany(Gen.Select(Gaits, Signed, Signed, Signed), (gait, p, v, speed) =>
    {
        var hlip = new Hlip(gait);
        var (orbit, gain, state) = (hlip.Period1(speed), hlip.Gain(SteppingLaw.Deadbeat), new HlipState(p, v));
        state = hlip.Next(state, gain.Step(orbit, state));

        AssertClose(orbit.State, hlip.Next(state, gain.Step(orbit, state)), 1e-10);
    });

    [Fact]
    public void OrbitsCloseAndTravelAtTheirSpeed() => ForMany(Gen.Select(Gaits, Signed, Signed, Signed), (gait, speed, lateral, sway) =>
    {
        var hlip = new Hlip(gait);
        var (one, left, right) = (hlip.Period1(speed), hlip.Period2(lateral, sway), hlip.Period2(lateral, -sway));

        AssertClose(one.State, hlip.Next(one.State, one.Step), 1e-10);
        AssertClose(right.State, hlip.Next(left.State, left.Step), 1e-10);
        AssertClose(left.State, hlip.Next(right.State, right.Step), 1e-10);
        Assert.Equal(lateral, (left.Step + right.Step) / (2 * hlip.Period), 1e-12);
        Assert.Equal(speed, hlip.MeanSpeed(one.State.Velocity), 1e-12);
    });

    [Theory]
    [InlineData(0.01, 0)]
    [InlineData(-0.01, 0)]
    [InlineData(0, 0.01)]
    [InlineData(0, -0.01)]
    public void NoNearbyGainCostsLessThanLqr(double position, double velocity)
    {
        var hlip = new Hlip(new());
        var best = hlip.Gain(SteppingLaw.Lqr);

        Assert.True(Cost(best) < Cost(new(best.Position + position, best.Velocity + velocity)));

        double Cost(StepGain gain) => new HlipState[] { new(1, 0), new(0, 1) }.Sum(error =>
        {
            double cost = 0;
            for (var k = 0; k < 100; k++)
            {
                var step = gain.Step(default, error);
                cost += error.Position * error.Position + error.Velocity * error.Velocity + step * step;
                error = hlip.Next(error, step);
            }

            return cost;
        });
    }

    /// <summary>Draws every case from one seeded generator, so that each run checks the same ones.</summary>
    private static void ForMany(Gen<(Gait, double, double, double)> cases, Action<Gait, double, double, double> check)
    {
        var random = new PCG(1, 2021);
        for (var i = 0; i < 100; i++)
        {
            var (gait, a, b, c) = cases.Generate(random, null, out _);
            check(gait, a, b, c);
        }
    }

    private static void AssertClose(HlipState expected, HlipState actual, double tolerance)
    {
        Assert.Equal(expected.Position, actual.Position, tolerance);
        Assert.Equal(expected.Velocity, actual.Velocity, tolerance);
    }
}
