namespace Slipwalk.Files;

/// <summary>The patterns by which labels and coordinates differ from heights. A NaN breaks every one of them.</summary>
internal static class LabelPattern
{
    /// <summary>How far even steps may differ, as a share: those of rounded coordinates do.</summary>
    private const double StepTolerance = 0.01;

    /// <summary>Whether it runs 0, 1, 2, ... or 1, 2, 3, ...</summary>
    public static bool Counts(IReadOnlyList<double> values) =>
        values is [0 or 1, _, ..] && Steps(values).All(step => step == 1);

    /// <summary>Whether it rises all the way, or falls all the way.</summary>
    public static bool RunsOneWay(IReadOnlyList<double> values) =>
        Steps(values).All(step => step > 0) || Steps(values).All(step => step < 0);

    /// <summary>Whether it runs one way in equal steps.</summary>
    public static bool IsEven(IReadOnlyList<double> values) =>
        Steps(values).All(step => Math.Abs(step / (values[1] - values[0]) - 1) < StepTolerance);

    private static IEnumerable<double> Steps(IReadOnlyList<double> values) =>
        values.Skip(1).Select((value, i) => value - values[i]);
}
