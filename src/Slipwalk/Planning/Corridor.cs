namespace Slipwalk;

/// <summary>
/// How high the middle of a sole must be along a swing for its toe, heel and sides to clear the mapped ground. The way
/// is cut into slices that take equal times.
/// </summary>
internal sealed class Corridor(Footing footing, Limbs limbs)
{
    public const int Slices = 10;

    /// <summary>
    /// The sole counts as this much longer at each end, m, for the errors of its path and of the map.
    /// </summary>
    private const double Overhang = 0.04;

    private readonly double[] _heights = new double[Slices];

    /// <summary>The greatest of <see cref="Height"/>, m.</summary>
    public double Top { get; private set; }

    /// <summary>The share of the way that is made in a share of the time: the minimum-jerk curve.</summary>
    public static double Progress(double t) => t * t * t * (10 + t * (6 * t - 15));

    /// <summary>The least height in a slice, m.</summary>
    public double Height(int slice) => _heights[slice];

    /// <summary>Surveys the way between two footholds, for a sole that tilts from one's slope to the other's.</summary>
    public void Survey(in Foothold from, in Foothold to, Frame heading)
    {
        var way = to.Position - from.Position;
        var toe = (0.5 * limbs.SoleLength + Overhang) * heading.Forward;
        var side = 0.5 * limbs.SoleWidth * heading.Left;
        var isLevel = from.Gradient == default && to.Gradient == default;
        var ceiling = footing.Ground.Ceiling(from.Position + 0.5 * way, 0.5 * way.Length + toe.Length + side.Length);
        Top = double.MaxNative(from.Position.Z, to.Position.Z);
        if (isLevel && ceiling <= double.MinNative(from.Position.Z, to.Position.Z) + MappedGround.RiserMin / 4)
        {
            _heights.AsSpan().Fill(ceiling);
            return;
        }

        // A wall beside the way cannot be cleared, and a leg that tried would be flung up.
        var tooHigh = Top + footing.RiseMax;
        ReadOnlySpan<Vec3> corners = [toe + side, side - toe, toe - side, -toe - side];
        for (var slice = 0; slice < Slices; slice++)
        {
            var (first, last) = (Progress((double)slice / Slices), Progress((slice + 1.0) / Slices));
            var tilt = from.Gradient + 0.5 * (first + last) * (to.Gradient - from.Gradient);
            var (start, end) = (from.Position + first * way, from.Position + last * way);
            var height = footing.Ground.UnderSwing(start, end);
            foreach (var corner in corners[..(limbs.SoleWidth > 0 ? 4 : 2)])
            {
                var forTheCorner = footing.Ground.UnderSwing(start + corner, end + corner) - tilt.Dot(corner);
                height = forTheCorner < tooHigh ? double.MaxNative(height, forTheCorner) : height;
            }

            var forTheShin = ForTheShin(start, end, heading);
            height = forTheShin < tooHigh ? double.MaxNative(height, forTheShin) : height;
            _heights[slice] = height;
            Top = double.MaxNative(Top, height);
        }
    }

    /// <summary>How high the sole must be between two places for the shin above it to clear the ground.</summary>
    private double ForTheShin(Vec3 from, Vec3 to, Frame heading)
    {
        var (profile, height) = (limbs.Profile, double.NegativeInfinity);
        for (var i = 1; i < profile.Back.Length; i += 2)
        {
            var (isBack, above) = (profile.Back[i] > profile.Front[i], (i + 1) * profile.Spacing);
            var reach = (isBack ? -profile.Back[i] : profile.Front[i]) * heading.Forward;
            height = double.MaxNative(height, footing.Ground.Highest(from + reach, to + reach) - above);
        }

        return height;
    }
}
