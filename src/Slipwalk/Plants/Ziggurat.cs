namespace Slipwalk;

/// <summary>
/// Draws standard normal numbers for a hundred sensors a tick, at one uniform number each and no logarithm: Marsaglia
/// and Tsang's ziggurat (2000), in the form of Doornik (2005).
/// </summary>
internal static class Ziggurat
{
    private const int Layers = 128;

    /// <summary>Where the tail begins, and the area of each layer, for that many.</summary>
    private const double Tail = 3.442619855899, Area = 9.91256303526217e-3;

    /// <summary>The half width of each layer, from the bottom up.</summary>
    private static readonly double[] Widths = FindWidths();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Next(ref SeededRandom random)
    {
        // The first digits of one number choose a layer, and the rest a place across it.
        var scaled = Layers * random.Uniform();
        var layer = (int)scaled;
        var x = (2 * (scaled - layer) - 1) * Widths[layer];
        return Math.Abs(x) < Widths[layer + 1] ? x : AtTheEdge(ref random, layer, x);
    }

    private static double Density(double x) => Math.Exp(-0.5 * x * x);

    private static double[] FindWidths()
    {
        var widths = new double[Layers + 1];
        (widths[0], widths[1]) = (Area / Density(Tail), Tail);
        for (var i = 2; i < Layers; i++)
        {
            widths[i] = Math.Sqrt(-2 * Math.Log(Area / widths[i - 1] + Density(widths[i - 1])));
        }

        return widths;
    }

    /// <summary>The few draws that may lie outside the curve, or in its tail.</summary>
    private static double AtTheEdge(ref SeededRandom random, int layer, double x)
    {
        if (layer > 0)
        {
            var height = Lattice.Lerp(Density(Widths[layer]), Density(Widths[layer + 1]), random.Uniform());
            return height < Density(x) ? x : Next(ref random);
        }

        while (true)
        {
            var beyond = -Math.Log(1 - random.Uniform()) / Tail;
            if (-2 * Math.Log(1 - random.Uniform()) > beyond * beyond)
            {
                return Math.CopySign(Tail + beyond, x);
            }
        }
    }
}
