namespace Slipwalk;

/// <summary>
/// The true ground of one walk: a surface plus noise, which is uniform at the knots of a square lattice and bilinear
/// between them. The simulator sees it; controllers never do.
/// </summary>
public sealed class Ground
{
    /// <summary>A leg deeper in the ground than this has struck it, m.</summary>
    internal const double StrikeDepth = 0.02;

    /// <summary>How far a sample stays inside its piece of a line, m: enough to be on one side of a riser.</summary>
    private const double SampleInset = 1e-6;

    /// <summary>The greatest inset as a share of the line, so that a very short line still has an inside.</summary>
    private const double InsetShareMax = 0.25;

    private readonly double _amplitude;
    private readonly double _knotsPerMetre;
    private readonly SeededRandom _knots;

    internal Ground(Terrain terrain, long seed)
    {
        Surface = terrain.Surface.Draw(seed);
        _amplitude = terrain.Noise;
        _knotsPerMetre = 1 / terrain.NoiseSpacing;
        _knots = new(seed, RandomStream.Noise);
    }

    /// <summary>The ground without its noise.</summary>
    public Surface Surface { get; }

    /// <summary>Whether it has one height everywhere.</summary>
    internal bool IsLevel => _amplitude == 0 && Surface.Min.Z == Surface.Max.Z && Surface is Profile;

    /// <summary>The distance between the noise's knots, m; null without noise.</summary>
    internal double? NoiseSpacing => _amplitude > 0 ? 1 / _knotsPerMetre : null;

    /// <summary>The true height at (x, y), m.</summary>
    public double Height(double x, double y) => Surface.Height(x, y) + Noise(x, y);

    /// <summary>How far a point lies under the ground; negative above it.</summary>
    internal double Depth(Vec3 point) => Height(point.X, point.Y) - point.Z;

    /// <summary>The unit normal of the ground without its noise.</summary>
    internal Vec3 Normal(Vec3 point)
    {
        var up = new Vec3(0, 0, 1) - Surface.Gradient(point.X, point.Y);
        return 1 / up.Length * up;
    }

    /// <summary>Bounds over a box. With <paramref name="alongX"/>, the slope is bounded along x only.</summary>
    internal Relief Survey(Vec3 least, Vec3 most, bool alongX)
    {
        var relief = Surface.Survey(least, most);

        // The noise may cross its whole range between two knots, and do so along both axes at once.
        var noiseSlope = 2 * _amplitude * _knotsPerMetre * (alongX ? 1 : Math.Sqrt(2));
        return new(relief.Ceiling + _amplitude, relief.Steepest + noiseSlope);
    }

    /// <inheritdoc cref="Surface.RiserStrike"/>
    internal double RiserStrike(Vec3 from, Vec3 to) => Surface.RiserStrike(
        from - new Vec3(0, 0, Noise(from.X, from.Y)),
        to - new Vec3(0, 0, Noise(to.X, to.Y)));

    /// <summary>
    /// The greatest <see cref="Depth(Vec3)"/> on a straight line. Between creases the depth is a parabola, so three
    /// samples a piece find it exactly.
    /// </summary>
    internal double Depth(Vec3 from, Vec3 to)
    {
        var along = to - from;
        var inset = Math.Min(SampleInset / (Math.Abs(along.X) + Math.Abs(along.Y)), InsetShareMax);
        var deepest = double.MaxNative(Depth(from), Depth(to));
        for (var t = inset; t < 1;)
        {
            var point = from + t * along;
            var next = Surface.NextCrease(point, along);
            if (_amplitude > 0)
            {
                var at = _knotsPerMetre * point;
                var rate = _knotsPerMetre * along;
                next = double.MinNative(next, Lattice.NextLine(at.X, at.Y, rate.X, rate.Y));
            }

            var end = Math.Clamp(t + next - inset, t, 1);
            var first = Depth(point);
            var last = Depth(from + end * along);
            deepest = double.MaxNative(deepest, double.MaxNative(first, last));
            if (along.Y != 0)
            {
                var middle = Depth(from + 0.5 * (t + end) * along);
                var bulge = middle - 0.5 * (first + last);
                var tilt = 0.5 * (last - first);
                var peaksInside = 2 * bulge > Math.Abs(tilt);
                if (peaksInside)
                {
                    deepest = Math.Max(deepest, middle + tilt * tilt / (4 * bulge));
                }
            }

            t = end + 2 * inset;
        }

        return deepest;
    }

    private double Noise(double x, double y)
    {
        if (_amplitude == 0)
        {
            return 0;
        }

        var (u, v) = (x * _knotsPerMetre, y * _knotsPerMetre);
        var (west, south) = (Math.Floor(u), Math.Floor(v));
        var column = double.ConvertToIntegerNative<long>(west);
        var row = double.ConvertToIntegerNative<long>(south);
        var share = Lattice.Lerp(_knots.At(column, row), _knots.At(column + 1, row), u - west);
        if (v != south)
        {
            var northShare = Lattice.Lerp(_knots.At(column, row + 1), _knots.At(column + 1, row + 1), u - west);
            share = Lattice.Lerp(share, northShare, v - south);
        }

        return _amplitude * (2 * share - 1);
    }
}
