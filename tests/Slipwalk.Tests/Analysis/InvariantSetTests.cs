using MathNet.Numerics.LinearAlgebra;

namespace Slipwalk.Tests;

public class InvariantSetTests
{
    private static readonly Hlip Model = new(new Gait());
    private static readonly HlipState[] Residuals = [new(-0.02, 0.01), new(0.005, -0.09), new(0.001, 0.03)];

    public static TheoryData<double, double> StableGains => new()
    {
        { Model.Gain(SteppingLaw.Deadbeat).Position, Model.Gain(SteppingLaw.Deadbeat).Velocity },
        { Model.Gain(SteppingLaw.Lqr).Position, Model.Gain(SteppingLaw.Lqr).Velocity },
        { 0.4, 0.45 },
        { 1, 0.29 },
        { 1, 0.66 },
    };

    [Fact]
    public void WIsTheLeastBoxAroundTheResidualsAndZero()
    {
        var set = new InvariantSet(Model, Model.Gain(SteppingLaw.Deadbeat), [new(0.01, -0.2), new(0.03, -0.1)]);

        Assert.Equal([new(0, -0.2), new(0.03, -0.2), new(0.03, 0), new(0, 0)], set.ResidualBound);
    }

    // Corners of W drive the error hardest, and half of the draws are corners.
    [Theory]
    [MemberData(nameof(StableGains))]
    public void NoDisturbanceInWTakesAnErrorOutOfE(double kp, double kv)
    {
        var (gain, random) = (new StepGain(kp, kv), new Random(7));
        var set = new InvariantSet(Model, gain, Residuals);
        var (least, most) = (set.ResidualBound[0], set.ResidualBound[2]);

        Assert.All(set.Vertices, e => Assert.All(set.ResidualBound, w => Assert.True(set.Contains(Next(gain, e, w)))));
        var error = default(HlipState);
        for (var i = 0; i < 20_000; i++)
        {
            error = Next(gain, error, i % 200 < 100
                ? set.ResidualBound[random.Next(4)]
                : new(
                    double.Lerp(least.Position, most.Position, random.NextDouble()),
                    double.Lerp(least.Velocity, most.Velocity, random.NextDouble())));
            Assert.True(set.Contains(error));
        }
    }

    // The reach of a Minkowski sum in any direction is the sum of its terms' reaches.
    [Theory]
    [MemberData(nameof(StableGains))]
    public void EnclosesALongMinkowskiSumTightly(double kp, double kv)
    {
        var gain = new StepGain(kp, kv);
        var set = new InvariantSet(Model, gain, Residuals);
        for (var angle = 0.0; angle < Math.Tau; angle += 0.05)
        {
            var (sum, term) = (0.0, set.ResidualBound.ToArray());
            for (var i = 0; i < 2000; i++)
            {
                sum += Reach(term, angle);
                term = [.. term.Select(w => Next(gain, w, default))];
            }

            var width = Reach(set.Vertices, angle) + Reach(set.Vertices, angle + Math.PI);
            var excessMax = gain == Model.Gain(SteppingLaw.Deadbeat) ? 1e-12 : 0.001 * width;
            Assert.InRange(Reach(set.Vertices, angle) - sum, -1e-12, excessMax);
        }
    }

    // A deadbeat step leaves no error in speed, so (A + B K) W only widens W along p.
    [Fact]
    public void TheDeadbeatSetIsARectangleAndNothingBeyondItIsInside()
    {
        var set = new InvariantSet(Model, Model.Gain(SteppingLaw.Deadbeat), Residuals);
        var (p, v) = (set.Vertices.Average(e => e.Position), set.Vertices.Average(e => e.Velocity));

        Assert.Equal(4, set.Vertices.Count);
        Assert.All(set.Vertices.Zip([.. set.Vertices.Skip(1), set.Vertices[0]]), side =>
        {
            var dp = 0.5 * (side.First.Position + side.Second.Position) - p;
            var dv = 0.5 * (side.First.Velocity + side.Second.Velocity) - v;
            Assert.True(set.Contains(new(p + 0.999999 * dp, v + 0.999999 * dv)));
            Assert.False(set.Contains(new(p + 1.000001 * dp, v + 1.000001 * dv)));
        });
        Assert.False(set.Contains(new(double.NaN, 0)));
    }

    [Fact]
    public void RefusesExactlyTheGainsWithAnEigenvalueOutsideTheUnitCircle()
    {
        var (random, refused) = (new Random(3), 0);
        for (var i = 0; i < 300; i++)
        {
            var gain = new StepGain(2.5 * random.NextDouble() - 0.25, random.NextDouble());
            var (a, b) = (Next(gain, new(1, 0), default), Next(gain, new(0, 1), default));
            var loop = Matrix<double>.Build.DenseOfRowMajor(2, 2, [a.Position, b.Position, a.Velocity, b.Velocity]);
            var radius = loop.Evd().EigenValues.Max(value => value.Magnitude);
            var refusal = Record.Exception(() => new InvariantSet(Model, gain, Residuals));

            Assert.Equal(radius >= 1, refusal is ArgumentException { ParamName: "gain" });
            refused += refusal is null ? 0 : 1;
        }

        Assert.InRange(refused, 50, 250);
    }

    [Fact]
    public void CopesWithNoResidualsAndRefusesOnesThatAreNotFinite()
    {
        var gain = Model.Gain(SteppingLaw.Lqr);

        Assert.True(new InvariantSet(Model, gain, []).Contains(default));
        Assert.False(new InvariantSet(Model, gain, []).Contains(new(1e-6, 0)));
        Assert.True(new InvariantSet(Model, gain, [new(0, 0.1)]).Contains(new(0, 0.1)));
        Assert.Throws<ArgumentException>("residuals", () => new InvariantSet(Model, gain, [new(double.NaN, 0)]));
        Assert.Throws<ArgumentException>("gain", () => new InvariantSet(Model, new(double.NaN, 0), Residuals));
    }

    private static HlipState Next(StepGain gain, HlipState error, HlipState w)
    {
        var next = Model.Next(error, gain.Position * error.Position + gain.Velocity * error.Velocity);
        return new(next.Position + w.Position, next.Velocity + w.Velocity);
    }

    private static double Reach(IEnumerable<HlipState> points, double angle) =>
        points.Max(point => Math.Cos(angle) * point.Position + Math.Sin(angle) * point.Velocity);
}
