namespace Slipwalk;

/// <summary>A smoothed profile, computed whole and shared between walks.</summary>
internal sealed class SmoothProfile : SmoothMap
{
    /// <summary>About the most knots, 16 MB of them. A longer profile gets fewer taps.</summary>
    private const double KnotsMax = 2e6;

    /// <summary>The most taps in a pass: by then the sum is as good as the continuous average.</summary>
    private const int TapsMax = 33;

    /// <summary>Knots at each end beyond the three passes' reach, so that the spline ends level.</summary>
    private const int LevelKnots = 5;

    private readonly double[] _knots;
    private readonly double _start;
    private readonly double _perMetre;

    public SmoothProfile(Profile profile, double width)
    {
        var length = profile.Max.X - profile.Min.X;

        // An odd number of taps has a middle one.
        var taps = (int)Math.Min(KnotsMax * width / length, TapsMax) | 1;
        var spacing = Spacing(width, taps);
        var margin = 3 * taps / 2 + LevelKnots;
        _start = profile.Min.X - margin * spacing;
        _perMetre = 1 / spacing;

        var knots = new double[(int)(length / spacing) + 2 * margin + 2];
        for (var i = 0; i < knots.Length; i++)
        {
            knots[i] = profile.MeanHeight(_start + (i - 0.5) * spacing, _start + (i + 0.5) * spacing);
        }

        _knots = Average(Average(Average(knots, taps), taps), taps);
    }

    public override HeightMotion Under(in Vec3 point, in Vec3 v, in Vec3 a)
    {
        var u = (point.X - _start) * _perMetre;
        u = u > 1 ? double.MinNative(u, _knots.Length - 3) : 1;
        var i = double.ConvertToIntegerNative<int>(u);
        var piece = Cubic.Spline(_knots[i - 1], _knots[i], _knots[i + 1], _knots[i + 2]);
        var t = u - i;

        // The chain rule, with the height's derivatives h1 and h2 along u.
        var h1 = piece.First(t);
        var h2 = piece.Second(t);
        var du = v.X * _perMetre;
        var ddu = a.X * _perMetre;
        return new(
            Height: piece.At(t),
            Rate: h1 * du,
            Acceleration: h2 * du * du + h1 * ddu,
            Jerk: du * (piece.Third * du * du + 3 * h2 * ddu),
            Gradient: new(h1 * _perMetre, 0, 0));
    }

    private static double[] Average(double[] values, int taps)
    {
        // The running sum is of differences from the first value, so a large offset in z costs no precision.
        var first = values[0];
        var half = taps / 2;
        var averaged = new double[values.Length];
        double sum = 0;
        for (var i = -half; i < values.Length; i++)
        {
            sum += values[Math.Min(i + half, values.Length - 1)] - values[Math.Max(i - half - 1, 0)];
            if (i >= 0)
            {
                averaged[i] = first + sum / taps;
            }
        }

        return averaged;
    }
}
