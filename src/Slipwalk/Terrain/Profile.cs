using System.Collections.Concurrent;

namespace Slipwalk;

/// <summary>
/// Ground that varies along x and extends sideways: straight between its points, vertical where an x repeats.
/// </summary>
public sealed class Profile : Surface
{
    /// <summary>The most points that a profile may have.</summary>
    public const int PointsMax = 2_000_000;

    /// <summary>The longest profile, m.</summary>
    public const double LengthMax = 100_000;

    /// <summary>Smoothed tables kept at once: more than a sweep's threads usually work on.</summary>
    private const int SmoothedKept = 8;

    /// <summary>Buckets along x for each point, so that a search ends within a point or two.</summary>
    private const int BucketsPerPoint = 2;

    /// <summary>Further buckets, for a short profile whose few points lie close together.</summary>
    private const int BucketsSpare = 256;

    /// <summary>The least length that the buckets share, m. A single point or riser has none.</summary>
    private const double BucketedLengthMin = 1e-6;

    /// <summary>How far before a first riser a walk starts, m: about half a step.</summary>
    private const double RiserApproach = 0.25;

    private readonly double[] _x;
    private readonly double[] _z;
    private readonly double[] _slope;
    private readonly int[] _beforeBucket;
    private readonly double _bucketsPerMetre;
    private readonly ConcurrentDictionary<double, SmoothProfile> _smoothed = new(concurrencyLevel: 1, capacity: 2);
    private Segment[]? _randomCourse;

    /// <summary>Makes a profile from its points, in metres.</summary>
    /// <exception cref="SettingException">A value is not finite, x runs backwards, or it is too large.</exception>
    public Profile(ReadOnlySpan<double> x, ReadOnlySpan<double> z)
    {
        Validate(x, z);
        _x = x.ToArray();
        _z = z.ToArray();
        Min = new(x[0], 0, _z.Min());
        Max = new(x[^1], 0, _z.Max());

        _slope = new double[x.Length];
        for (var i = 0; i + 1 < x.Length; i++)
        {
            _slope[i] = z[i + 1] == z[i] ? 0 : (z[i + 1] - z[i]) / (x[i + 1] - x[i]);
        }

        var buckets = BucketsPerPoint * x.Length + BucketsSpare;
        _bucketsPerMetre = buckets / Math.Max(Max.X - Min.X, BucketedLengthMin);

        // Rounding may put the last point one bucket further, and a search also reads the bucket after its own.
        _beforeBucket = new int[buckets + 3];
        for (int bucket = 0, point = 0; bucket < _beforeBucket.Length; bucket++)
        {
            while (point + 1 < x.Length && Bucket(x[point + 1]) < bucket)
            {
                point++;
            }

            _beforeBucket[bucket] = point;
        }
    }

    /// <summary>The points' x, m.</summary>
    public ReadOnlySpan<double> X => _x;

    /// <summary>The points' heights, m.</summary>
    public ReadOnlySpan<double> Z => _z;

    // A single point stands for level ground, which has no ends.
    internal override Box Extent => _x.Length > 1 ? Box.Everywhere with { West = Min.X, East = Max.X } : Box.Everywhere;

    // Nobody can stand on a riser, so a profile that begins with one is entered from before it.
    internal override Waypoint DefaultStart => new(double.IsInfinity(_slope[0]) ? Min.X - RiserApproach : Min.X, 0);

    /// <summary>
    /// Lays segments end to end from x = 0, z = 0. <see cref="Segment.Stones"/> are drawn anew from each walk's seed.
    /// </summary>
    /// <exception cref="SettingException">A segment is out of range. The key begins with <c>segments</c>.</exception>
    public static Profile FromSegments(params IReadOnlyList<Segment> segments)
    {
        Require.Each("segments", segments, (segment, key) => segment.Validate(key));
        var profile = Course.Lay(segments, seed: 1);
        if (segments.Any(segment => segment is Segment.Stones))
        {
            profile._randomCourse = [.. segments];
        }

        return profile;
    }

    /// <inheritdoc/>
    public override double Height(double x, double y)
    {
        var i = PointBefore(x);
        return i < 0 ? _z[0] : _z[i] + _slope[i] * (x - _x[i]);
    }

    internal override Surface Draw(long seed) => _randomCourse is null ? this : Course.Lay(_randomCourse, seed);

    internal override Surface Cut(Box box, Vec3 offset)
    {
        // An end of the box that lies inside the profile becomes a point. Beyond the profile there is nothing to cut.
        var west = Math.Clamp(box.West, Min.X, Max.X);
        var east = Math.Clamp(box.East, Min.X, Max.X);
        var first = box.West > Min.X ? PointBefore(west) + 1 : 0;
        var end = PointBefore(east) + 1;
        List<double> x = [.. X[first..end]];
        List<double> z = [.. Z[first..end]];
        if (first > 0)
        {
            x.Insert(0, west);
            z.Insert(0, Height(west, 0));
        }

        if (east > x[^1])
        {
            x.Add(east);
            z.Add(Height(east, 0));
        }

        return new Profile([.. x.Select(at => at + offset.X)], [.. z.Select(height => height + offset.Z)]);
    }

    internal override Vec3 Gradient(double x, double y)
    {
        var i = PointBefore(x);
        return i < 0 ? default : new(_slope[i], 0, 0);
    }

    internal override Relief Survey(Vec3 least, Vec3 most)
    {
        double steepest = 0;
        var last = PointBefore(most.X);
        for (var i = Math.Max(PointBefore(least.X), 0); i <= last; i++)
        {
            steepest = double.MaxNative(steepest, Math.Abs(_slope[i]));
        }

        return new(Highest(least, most), steepest);
    }

    internal override double Highest(Vec3 from, Vec3 to)
    {
        var highest = double.MaxNative(Height(from.X, 0), Height(to.X, 0));
        var end = double.MaxNative(from.X, to.X);
        for (var i = PointBefore(double.MinNative(from.X, to.X)) + 1; i < _x.Length && _x[i] <= end; i++)
        {
            highest = double.MaxNative(highest, _z[i]);
        }

        return highest;
    }

    internal override double NextCrease(Vec3 from, Vec3 along)
    {
        var i = PointBefore(from.X) + (along.X > 0 ? 1 : 0);
        var noneAhead = along.X == 0 || i < 0 || i >= _x.Length;
        return noneAhead ? double.PositiveInfinity : (_x[i] - from.X) / along.X;
    }

    internal override double RiserStrike(Vec3 from, Vec3 to)
    {
        var (a, b) = (PointBefore(from.X), PointBefore(to.X));
        var facing = to.X > from.X ? double.PositiveInfinity : double.NegativeInfinity;
        double strike = 0;
        for (var i = Math.Min(a, b) + 1; i < Math.Max(a, b); i++)
        {
            if (_slope[i] == facing)
            {
                var z = from.Z + (to.Z - from.Z) * (_x[i] - from.X) / (to.X - from.X);
                strike = Math.Max(strike, Math.Max(_z[i], _z[i + 1]) - z);
            }
        }

        return strike;
    }

    // Every seed of a sweep shares the smoothed table. A sweep over the width must not keep them all.
    internal override SmoothMap Smooth(double width)
    {
        if (_smoothed.TryGetValue(width, out var known))
        {
            return known;
        }

        if (_smoothed.Count >= SmoothedKept)
        {
            _smoothed.Clear();
        }

        var smoothed = new SmoothProfile(this, width);
        _smoothed[width] = smoothed;
        return smoothed;
    }

    /// <summary>The exact mean height between two values of x.</summary>
    internal double MeanHeight(double from, double to)
    {
        double area = 0;
        var x = from;
        for (var i = PointBefore(from) + 1; x < to; i++)
        {
            var next = i < _x.Length ? Math.Min(_x[i], to) : to;
            area += (next - x) * Height(0.5 * (x + next), 0);
            x = next;
        }

        return area / (to - from);
    }

    private static void Validate(ReadOnlySpan<double> x, ReadOnlySpan<double> z)
    {
        var paired = x.Length == z.Length && x.Length > 0;
        Require.That(paired, "profile", "needs at least one point, and as many heights as values of x");
        Require.That(x.Length <= PointsMax, "profile", $"may have at most {PointsMax} points");
        for (var i = 0; i < x.Length; i++)
        {
            // Only a point that is wrong has its key spelled out, because there may be millions.
            var inRange = Math.Abs(x[i]) <= Require.CoordinateMax && Math.Abs(z[i]) <= Require.CoordinateMax;
            var inOrder = i == 0 || x[i] >= x[i - 1];
            if (!inRange || !inOrder)
            {
                Require.Coordinate($"profile.{i}.x", x[i]);
                Require.Coordinate($"profile.{i}.z", z[i]);
                throw new SettingException($"profile.{i}.x", "runs backwards");
            }
        }

        Require.That(x[^1] - x[0] <= LengthMax, "profile", $"may be at most {LengthMax} m long");
    }

    private int Bucket(double x) => double.ConvertToIntegerNative<int>((x - Min.X) * _bucketsPerMetre);

    /// <summary>The last point at or before x, or -1.</summary>
    internal int PointBefore(double x)
    {
        if (!(x >= Min.X))
        {
            return -1;
        }

        if (x >= Max.X)
        {
            return _x.Length - 1;
        }

        var bucket = Bucket(x);
        var (low, high) = (_beforeBucket[bucket], _beforeBucket[bucket + 1]);
        while (low < high)
        {
            var middle = (low + high + 1) >> 1;
            if (_x[middle] <= x)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }
}
