namespace Slipwalk;

/// <summary>A smoothed profile, computed whole and shared between walks.</summary>
internal sealed class SmoothProfile : SmoothMap
{
    private const double KnotsMax = 2e6;

    private readonly double[] _knots;
    private readonly double _start;
    private readonly double _perMetre;

    public SmoothProfile(Profile profile, double width)
    {
        var length = profile.Max.X - profile.Min.X;
        var taps = (int)Math.Min(KnotsMax * width / length, 33) | 1;
        var spacing = Spacing(width, taps);
        var margin = 3 * taps / 2 + 5;
        (_start, _perMetre) = (profile.Min.X - margin * spacing, 1 / spacing);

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
        var (piece, t) = (Cubic.Spline(_knots[i - 1], _knots[i], _knots[i + 1], _knots[i + 2]), u - i);
        var (h1, h2, du, ddu) = (piece.First(t), piece.Second(t), v.X * _perMetre, a.X * _perMetre);
        return new(piece.At(t), h1 * du, h2 * du * du + h1 * ddu, du * (piece.Third * du * du + 3 * h2 * ddu), new(h1 * _perMetre, 0, 0));
    }

    private static double[] Average(double[] values, int taps)
    {
        // The running sum is of differences from the first value, so a large offset in z costs no precision.
        var (half, first) = (taps / 2, values[0]);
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
