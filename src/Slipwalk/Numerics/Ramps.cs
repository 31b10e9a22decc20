namespace Slipwalk;

/// <summary>Shares between 0 and 1, with which one thing is blended into another.</summary>
internal static class Ramps
{
    /// <summary>A number cut to between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Linear(double x) => double.MinNative(double.MaxNative(x, 0), 1);

    /// <summary>The same with level ends: 3 x² - 2 x³.</summary>
    public static double Smooth(double x)
    {
        var share = Linear(x);
        return share * share * (3 - 2 * share);
    }

    /// <summary>
    /// The x between 0 and 1 at which <see cref="Smooth"/> has a share. One that is no number counts as 0.
    /// </summary>
    public static double SmoothInverse(double share) =>
        share >= 1 ? 1 : share > 0 ? 0.5 - Math.Sin(Math.Asin(1 - 2 * share) / 3) : 0;

    /// <summary>
    /// The share of its error that a low-pass filter of a rate takes up in a tick. It is stable at any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LowPass(double rate, double tick) => rate * tick / (1 + rate * tick);
}
