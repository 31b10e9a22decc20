namespace Slipwalk.Tests;

public class BbfQpTests
{
    public static TheoryData<double, double> Scales => new() { { 1e-4, 1 }, { 1, 1 }, { 1e4, 1 }, { 1, 1e-3 }, { 1e4, 500 }, { 1e-2, 1e4 } };

    [Theory]
    [MemberData(nameof(Scales))]
    public void MeetsTheOptimalityConditions(double rowScale, double inputScale)
    {
        var solved = Problems(rowScale, inputScale).Select(qp => (Qp: qp, Solution: qp.Solve())).ToList();

        Assert.All(solved, pair => Assert.True(IsOptimal(pair.Qp, pair.Solution, inputScale), pair.ToString()));
        Assert.InRange(solved.Count(pair => pair.Solution.Multiplier > 0), 1000, 4000);
    }

    [Theory]
    [MemberData(nameof(Scales))]
    public void TheCheckRejectsAPerturbedAnswer(double rowScale, double inputScale) =>
        Assert.All(Problems(rowScale, inputScale), qp => Assert.False(IsOptimal(qp, qp.Solve() with { Lead = qp.Solve().Lead + 1e-4 * inputScale }, inputScale)));

    /// <summary>Random problems, among them rows with zeros and ranges of one point.</summary>
    private static IEnumerable<BbfQp> Problems(double rowScale, double inputScale)
    {
        var random = new Random(7);
        return Enumerable.Range(0, 5000).Select(_ =>
            new BbfQp(Row(), Row(), 2 * rowScale * inputScale * Signed(), Range(), Range(), Math.Pow(10, 3 * Signed()) / (rowScale * rowScale)));

        double Signed() => 2 * random.NextDouble() - 1;

        double Row() => random.Next(10) == 0 ? 0 : rowScale * Signed();

        InputRange Range()
        {
            var (a, b) = (inputScale * Signed(), inputScale * Signed());
            return random.Next(10) == 0 ? new(a, a) : new(Math.Min(a, b), Math.Max(a, b));
        }
    }

    /// <summary>The Karush-Kuhn-Tucker conditions, which suffice because the problem is convex.</summary>
    private static bool IsOptimal(BbfQp qp, QpSolution s, double inputScale)
    {
        var slack = s.Multiplier / qp.SlackWeight;
        var residual = qp.LeadRow * s.Lead + qp.TrailRow * s.Trail - qp.Bound - slack;
        var tolerance = 1e-11 * (Math.Abs(qp.LeadRow * s.Lead) + Math.Abs(qp.TrailRow * s.Trail) + Math.Abs(qp.Bound) + slack);
        return s.Multiplier >= 0 && residual <= tolerance && (s.Multiplier == 0 || residual >= -tolerance)
            && Stationary(s.Lead, qp.LeadRow, qp.Lead) && Stationary(s.Trail, qp.TrailRow, qp.Trail);

        bool Stationary(double input, double row, InputRange range)
        {
            var gradient = (input + s.Multiplier * row) / inputScale;
            return input >= range.Low && input <= range.High && (gradient <= 1e-11 || input == range.Low) && (gradient >= -1e-11 || input == range.High);
        }
    }
}
