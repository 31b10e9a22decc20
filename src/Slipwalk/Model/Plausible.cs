namespace Slipwalk;

/// <summary>Tells what a robot could have measured from what only a fault could.</summary>
internal static class Plausible
{
    /// <summary>No real state's numbers add up to this, and products of smaller ones stay finite.</summary>
    public const double SizeMax = 1e10;

    /// <summary>
    /// No leg's joint or trunk turns this fast, rad/s. An encoder that wraps shows a whole turn in a tick, which is
    /// faster at any control rate.
    /// </summary>
    private const double SpeedMax = 300;

    /// <summary>A quaternion shorter than this has no direction.</summary>
    private const double QuaternionMin = 1e-3;

    /// <summary>The sum of the magnitudes; NaN if any is.</summary>
    public static double Size(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += Math.Abs(value);
        }

        return sum;
    }

    public static bool IsQuaternion(ReadOnlySpan<double> values) => Size(values) is > QuaternionMin and < SizeMax;

    public static bool IsSpeed(double value) => Math.Abs(value) < SpeedMax;
}
