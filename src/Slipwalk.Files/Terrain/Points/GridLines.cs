namespace Slipwalk.Files;

/// <summary>Evenly spaced lines along one axis, fitted to the values that a list of points has.</summary>
/// <param name="First">The least line.</param>
/// <param name="Step">The distance between lines.</param>
/// <param name="Count">The lines, with those that have no point.</param>
/// <param name="LineOf">The line of each value.</param>
internal sealed record GridLines(double First, double Step, int Count, int[] LineOf)
{
    /// <summary>
    /// How far apart, in steps, the values' errors may always lie: it covers coordinates kept as floats.
    /// </summary>
    private const double Slack = 0.02;

    /// <summary>How far apart they may lie if rounding explains it. Beyond this, a value's line is in doubt.</summary>
    private const double RoundingMax = 0.35;

    /// <summary>The most decimals that count as rounded. Further ones are within the slack of any cell.</summary>
    private const int DecimalsMax = 6;

    /// <summary>Null if the values are not evenly spaced, or are all the same.</summary>
    /// <param name="values">The different values, in any order.</param>
    /// <param name="stepMin">The least step that a grid may have, in the values' unit.</param>
    public static GridLines? Fit(IReadOnlyList<double> values, double stepMin)
    {
        double[] sorted = [.. values.Order()];
        double[] gaps = [.. sorted.Skip(1).Select((value, i) => value - sorted[i])];
        if (gaps.Length == 0)
        {
            return null;
        }

        // Much smaller gaps are one line spelled in two ways. The least of the others span one step.
        var noise = Math.Min(0.5 * stepMin, Slack * gaps.Max());
        var least = gaps.Where(gap => gap > noise).Min();
        var roughStep = gaps.Where(gap => gap > noise && gap < 1.5 * least).Average();
        var steps = gaps.Sum(gap => Math.Round(gap / roughStep));
        if (steps >= int.MaxValue)
        {
            return null;
        }

        var first = sorted[0];
        var step = (sorted[^1] - first) / steps;
        double[] places = [.. values.Select(value => (value - first) / step)];
        double[] errors = [.. places.Select(place => place - Math.Round(place))];
        var rounding = Resolution(sorted) / step;
        var tolerance = Slack + (rounding <= RoundingMax ? rounding : 0);
        return errors.Max() - errors.Min() <= tolerance
            ? new(first, step, (int)steps + 1, Array.ConvertAll(places, place => (int)Math.Round(place)))
            : null;
    }

    /// <summary>The unit of the last decimal that any of the values has; 0 if they are not rounded.</summary>
    private static double Resolution(double[] values)
    {
        for (var decimals = 0; decimals <= DecimalsMax; decimals++)
        {
            if (values.All(value => Math.Round(value, decimals) == value))
            {
                return Math.Pow(10, -decimals);
            }
        }

        return 0;
    }
}
