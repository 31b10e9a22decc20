namespace Slipwalk;

/// <summary>
/// Where a swinging foot can still come to rest. One that starts from x, v, gains speed for half of the time t and
/// brakes for the rest, within the acceleration a, ends in the disc about x + v t / 2 of radius (a t - |v|) t / 4.
/// </summary>
/// <param name="Place">x, from the stance foot, m.</param>
/// <param name="Velocity">v, m/s.</param>
/// <param name="Acceleration">a, m/s².</param>
/// <param name="Share">The share of the time until the landing that is t.</param>
/// <param name="Horizon">The least t, s.</param>
/// <param name="TimeMin">The least time until the landing, in which it can rise and come down, s.</param>
internal readonly record struct SwingReach(
    Vec3 Place, Vec3 Velocity, double Acceleration, double Share, double Horizon, double TimeMin)
{
    /// <summary>The share of that acceleration that is counted on for braking. The leg lags its plan.</summary>
    private const double BrakingShare = 0.63;

    private readonly double _speed = Velocity.Length;

    /// <summary>The nearest such place to one that is wanted after a time, and the speed left then, m/s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vec3 Place, double Scuff) Nearest(Vec3 wanted, double timeLeft)
    {
        var time = double.MaxNative(Share * timeLeft, Horizon);
        var (centre, radius) = (Place + 0.5 * time * Velocity, (Acceleration * time - _speed) * time / 4);
        var scuff = double.MaxNative(_speed - BrakingShare * Acceleration * double.MaxNative(timeLeft, Horizon), 0);
        return (centre + (wanted - centre).Limited(double.MaxNative(radius, 0)), scuff);
    }
}
