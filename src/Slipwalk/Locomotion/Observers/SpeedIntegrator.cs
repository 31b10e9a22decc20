namespace Slipwalk;

/// <summary>
/// Integrates the steps' errors of speed, which heavy legs and late landings leave: trim += k (v T - u) / T. The DCM
/// aims for a walk that is faster by that trim.
/// </summary>
internal sealed class SpeedIntegrator(Pendulum pendulum, ObserverTuning tuning)
{
    /// <summary>A larger error of one step, as a share of the height, comes of a push or a stumble.</summary>
    private const double ErrorMax = 0.06;

    /// <summary>The greatest trim, in λ h.</summary>
    private const double TrimMax = 0.15;

    /// <summary>m/s, in the heading's frame.</summary>
    public Vec3 Trim { get; private set; }

    /// <summary>Takes by how much a step of a time fell short of the commanded walk, in that frame, m.</summary>
    public void Add(Vec3 shortfall, double period)
    {
        var error = 1 / period * shortfall.Limited(ErrorMax * pendulum.Height);
        Trim = (Trim + tuning.SpeedGain * error).Limited(TrimMax * pendulum.Speed);
    }
}
