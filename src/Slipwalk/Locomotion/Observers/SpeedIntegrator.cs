namespace Slipwalk;

/// <summary>
/// Integrates the steps' errors of speed, which heavy legs and late landings leave: trim += k (v T - u) / T. The DCM
/// aims for a walk that is faster by that trim. The part that changes its sign with the leg trims the width.
/// </summary>
internal sealed class SpeedIntegrator(WalkerLimits walker, ObserverTuning tuning)
{
    /// <summary>A larger error of one step, as a share of the height, comes of a push or a stumble.</summary>
    private const double ErrorMax = 0.06;

    /// <summary>The greatest trims, in λ h and in h. More makes the walker lurch at the top of a hill.</summary>
    private const double TrimMax = 0.11, WidthTrimMax = 0.15;

    /// <summary>m/s, in the heading's frame.</summary>
    public Vec3 Trim { get; private set; }

    /// <summary>m.</summary>
    public double WidthTrim { get; private set; }

    /// <summary>
    /// Takes by how much a leg's step of a time fell short of the commanded walk, in that frame, m. On ground that is
    /// not trusted a stumble is the likelier cause, so the trims fade.
    /// </summary>
    public void Add(Vec3 shortfall, Side side, double period, double trust)
    {
        var (pendulum, gain) = (walker.Pendulum, walker.SoleLength > 0 ? tuning.SpeedGain : tuning.PointSpeedGain);
        var (error, most) = (trust * shortfall.Limited(ErrorMax * pendulum.Height), WidthTrimMax * pendulum.Height);
        var lesson = new Vec3(gain * error.X, tuning.SidewaysGain * error.Y, 0);
        Trim = (trust * Trim + 1 / period * lesson).Limited(TrimMax * pendulum.Speed);
        WidthTrim = Math.Clamp(WidthTrim + tuning.WidthGain * side.Sign() * error.Y, -most, most);
    }
}
