namespace Slipwalk;

/// <summary>
/// Finds the steady offset d by which the pendulum misses the DCM ξ (a Luenberger observer):
/// <code>
/// ξ̂' = λ (ξ + d - p) + k (ξ - ξ̂)        d' = k_d (ξ - ξ̂)
/// </code>
/// An outside force, a load that is off centre and a tilted IMU all show as such an offset. It is kept in the heading's
/// frame, since most of them turn with the robot.
/// </summary>
internal sealed class DcmObserver(Pendulum pendulum, ObserverTuning tuning)
{
    /// <summary>
    /// The greatest offset, as a share of the height. It is that of a force of a fifth of the weight.
    /// </summary>
    private const double OffsetMax = 0.2;

    private Vec3 _modelled;
    private double _sinceReset;

    /// <summary>d, in the heading's frame, m.</summary>
    public Vec3 Offset { get; private set; }

    /// <summary>Begins anew from the measurement, when the pivot has changed.</summary>
    public void Reset() => _sinceReset = 0;

    /// <summary>Begins anew without an offset.</summary>
    public void Forget() => (_sinceReset, Offset) = (0, default);

    /// <summary>
    /// Takes the measured DCM and the last tick's centre of pressure, and learns as far as the ground is trusted.
    /// Returns ξ + d, to plan with.
    /// </summary>
    public Vec3 Update(Vec3 measured, Vec3 cop, Frame heading, double tick, double trust)
    {
        var (lambda, offset) = (pendulum.Lambda, heading.ToWorld(Offset.X, Offset.Y));
        _sinceReset += tick;
        _modelled += tick * lambda * (measured + offset - cop);
        _modelled = lambda * _sinceReset < tuning.ImpactTime ? measured : _modelled;

        var error = measured - _modelled;
        _modelled += Ramps.LowPass(tuning.DcmRate * lambda, tick) * error;
        var lesson = trust * heading.ToLocal(error).Limited(tuning.ErrorMax * pendulum.Height);
        Offset += tick * tuning.ForceRate * tuning.DcmRate * lambda * lesson;
        Offset = Offset.Limited(OffsetMax * pendulum.Height);
        return measured + offset;
    }
}
