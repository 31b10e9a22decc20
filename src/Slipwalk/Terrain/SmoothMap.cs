namespace Slipwalk;

/// <summary>
/// A map after three passes of a moving average, held as a cubic B-spline so that its derivatives agree with each
/// other to the third.
/// </summary>
internal abstract class SmoothMap
{
    /// <summary>
    /// The height under a point that moves with velocity v and acceleration a, and its rates by the chain rule. In
    /// the plane: h' = h_x vx, h'' = h_xx vx² + h_x ax, h''' = h_xxx vx³ + 3 h_xx vx ax + h_x jx.
    /// </summary>
    public abstract HeightMotion Under(in Vec3 point, in Vec3 v, in Vec3 a);

    /// <summary>
    /// The knot spacing at which three passes of <paramref name="taps"/> taps, together with the averaging over a cell
    /// and the spline's own, have the variance of three passes of the given width.
    /// </summary>
    protected static double Spacing(double width, int taps) => width * Math.Sqrt(3.0 / (3 * taps * taps + 2));
}

/// <summary>A height and its first three rates. The whole third rate is <c>Jerk + Gradient · P'''</c>.</summary>
internal readonly record struct HeightMotion(double Height, double Rate, double Acceleration, double Jerk, Vec3 Gradient);

/// <summary>A + B t + C t² + D t³.</summary>
internal readonly record struct Cubic(double A, double B, double C, double D)
{
    public double Third => 6 * D;

    /// <summary>The piece of a uniform B-spline that lies between its second and third coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Cubic Spline(double c0, double c1, double c2, double c3) =>
        new((c0 + 4 * c1 + c2) * (1.0 / 6), 0.5 * (c2 - c0), 0.5 * (c0 + c2) - c1, (c3 - c0) * (1.0 / 6) + 0.5 * (c1 - c2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double t) => A + t * (B + t * (C + t * D));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double First(double t) => B + t * (2 * C + 3 * t * D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Second(double t) => 2 * C + 6 * t * D;
}
