namespace Slipwalk;

/// <summary>
/// A leg seen from the side during a stance: how far its foot, shin and knee stick out from the middle of the sole, up
/// to each of some evenly spaced heights. The first of those is one spacing above the sole.
/// </summary>
/// <param name="Spacing">Between the heights, m.</param>
/// <param name="Front">Ahead of the middle, m.</param>
/// <param name="Back">Behind it, m.</param>
internal sealed record LegProfile(double Spacing, double[] Front, double[] Back)
{
    /// <summary>How far from the middle of the sole a riser of a height must be, by one of the two tables, m.</summary>
    public double At(double[] table, double riser)
    {
        var place = Math.Clamp(riser / Spacing - 1, 0, table.Length - 1);
        var below = Math.Min((int)place, table.Length - 2);
        return Lattice.Lerp(table[below], table[below + 1], place - below);
    }
}

/// <summary>A part that meets a wall which is taller than some height and nearer than some radius, m.</summary>
internal readonly record struct Bulge(double Above, double Radius);
