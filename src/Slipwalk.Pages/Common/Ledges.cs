namespace Slipwalk.Pages;

/// <summary>
/// Finds where the ground jumps between two samples. Drawn there, one above the other, they give a stair an upright
/// riser in its true place, however coarse the lattice is and whichever way it lies.
/// </summary>
internal static class Ledges
{
    /// <summary>The least jump that is looked for, m. A lower one looks the same as a slope.</summary>
    private const double JumpMin = 0.02;

    /// <summary>The halvings of a cell, which leave less than a pixel of it.</summary>
    private const int Halvings = 7;

    /// <summary>A jump keeps its height as its stretch is halved, and a slope soon has less than this share.</summary>
    private const double KeptShare = 0.7;

    /// <summary>The share of the way from one sample to another at which the ground jumps, or null.</summary>
    /// <param name="from">The first sample.</param>
    /// <param name="to">The second.</param>
    /// <param name="height">The height at x and y.</param>
    public static double? Between(Vec3 from, Vec3 to, Func<double, double, double> height)
    {
        var least = Math.Max(JumpMin, KeptShare * Math.Abs(to.Z - from.Z));
        var (near, far) = ((Share: 0.0, from.Z), (Share: 1.0, to.Z));
        for (var i = 0; Math.Abs(far.Z - near.Z) >= least; i++)
        {
            var share = 0.5 * (near.Share + far.Share);
            if (i == Halvings)
            {
                return share;
            }

            var place = from + share * (to - from);
            var middle = (Share: share, Z: height(place.X, place.Y));
            (near, far) = Math.Abs(middle.Z - near.Z) > Math.Abs(far.Z - middle.Z) ? (near, middle) : (middle, far);
        }

        return null;
    }
}
