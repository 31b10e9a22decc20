namespace Slipwalk;

/// <summary>How many of some walks were clean, with Wilson's 95% interval for the true share.</summary>
/// <param name="Clean">The clean walks.</param>
/// <param name="Walks">All walks.</param>
public readonly record struct CleanRate(int Clean, int Walks)
{
    /// <summary>The 97.5th percentile of the standard normal distribution.</summary>
    private const double Z = 1.959963984540054;

    /// <summary>The share that was clean; NaN without walks.</summary>
    public double Share => (double)Clean / Walks;

    /// <summary>The interval's lower end.</summary>
    public double Low => Clean == 0 ? 0 : Bound(-1);

    /// <summary>The interval's upper end.</summary>
    public double High => Clean == Walks ? 1 : Bound(1);

    /// <summary>Counts some walks.</summary>
    public static CleanRate Of(IEnumerable<WalkSummary> walks) =>
        walks.Aggregate(default(CleanRate), (rate, walk) => rate.Add(walk.Clean));

    /// <summary>This count with one more walk.</summary>
    public CleanRate Add(bool clean) => new(Clean + (clean ? 1 : 0), Walks + 1);

    private double Bound(int side)
    {
        var centre = Clean + Z * Z / 2;
        var halfWidth = Z * Math.Sqrt(Share * (Walks - Clean) + Z * Z / 4);
        return (centre + side * halfWidth) / (Walks + Z * Z);
    }
}
