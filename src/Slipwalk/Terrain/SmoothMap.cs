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
internal readonly record struct HeightMotion(
    double Height, double Rate, double Acceleration, double Jerk, Vec3 Gradient);
