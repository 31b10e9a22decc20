namespace Slipwalk;

/// <summary>
/// Integrates the steps' errors of speed and of width, which heavy legs and late landings leave. Its trims are added to
/// the walk that the DCM aims for.
/// </summary>
internal sealed class StepIntegrator(Pendulum pendulum, ObserverTuning tuning)
{
    /// <summary>A larger error of one step, as a share of the height, comes of a push or a stumble.</summary>
    private const double ErrorMax = 0.06;

    /// <summary>The greatest trim of the speed, in λ h, and of the width, in h.</summary>
    private const double TrimMax = 0.15;

    /// <summary>m/s, in the heading's frame.</summary>
    public Vec3 Velocity { get; private set; }

    /// <summary>m.</summary>
    public double Width { get; private set; }

    /// <summary>Takes by how much a leg's step fell short of the commanded walk, in the heading's frame, m.</summary>
    public void Add(Vec3 shortfall, Side side, double period)
    {
        var error = shortfall.Limited(ErrorMax * pendulum.Height);
        Velocity = (Velocity + tuning.SpeedGain / period * error).Limited(TrimMax * pendulum.Speed);
        var most = TrimMax * pendulum.Height;
        Width = Math.Clamp(Width + tuning.WidthGain * side.Sign() * error.Y, -most, most);
    }
}
