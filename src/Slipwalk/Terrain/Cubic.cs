namespace Slipwalk;

/// <summary>A + B t + C t² + D t³.</summary>
internal readonly record struct Cubic(double A, double B, double C, double D)
{
    public double Third => 6 * D;

    /// <summary>The piece of a uniform B-spline that lies between its second and third coefficients.</summary>
    public static Cubic Spline(double c0, double c1, double c2, double c3) => new(
        (c0 + 4 * c1 + c2) * (1.0 / 6),
        0.5 * (c2 - c0),
        0.5 * (c0 + c2) - c1,
        (c3 - c0) * (1.0 / 6) + 0.5 * (c1 - c2));

    public double At(double t) => A + t * (B + t * (C + t * D));

    public double First(double t) => B + t * (2 * C + 3 * t * D);

    public double Second(double t) => 2 * C + 6 * t * D;
}
