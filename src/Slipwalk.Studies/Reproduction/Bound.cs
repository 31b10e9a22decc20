namespace Slipwalk.Studies;

/// <summary>What a measured value must satisfy. NaN, where the walks gave nothing to measure, never does.</summary>
/// <param name="Sign">How the relation is written.</param>
/// <param name="Threshold">What the value is compared with.</param>
/// <param name="Admits">The test.</param>
internal sealed record Bound(string Sign, double Threshold, Func<double, bool> Admits)
{
    public static Bound AtMost(double threshold) => new("≤", threshold, value => value <= threshold);

    public static Bound AtLeast(double threshold) => new("≥", threshold, value => value >= threshold);

    public static Bound Above(double threshold) => new(">", threshold, value => value > threshold);
}
