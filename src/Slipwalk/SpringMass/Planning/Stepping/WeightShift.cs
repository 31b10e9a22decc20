namespace Slipwalk;

/// <summary>
/// Times double support. The foot lands a little before it is needed, and the weight moves onto it when the mass's
/// state calls for that: later after an early contact, and faster after a late one.
/// </summary>
internal sealed class WeightShift(Gait gait)
{
    /// <summary>
    /// The trailing leg's greatest share of the weight, and its share while the shift waits. The rest keeps the new
    /// foot pressed down.
    /// </summary>
    private const double Waiting = 0.88;

    /// <summary>The shortest shift, s. The legs' forces cannot follow a faster one.</summary>
    private const double Fastest = 0.04;

    /// <summary>
    /// The longest wait, as a share of single support. A mass that never comes must not hold up the walk.
    /// </summary>
    private const double WaitShare = 0.75;

    /// <summary>Below this share the shift's rate is fixed, since too little is left of it to steer with.</summary>
    private const double SteeredAbove = 0.15;

    /// <summary>
    /// Waiting helps only if ξ is further than this from the centre of pressure, m, and so moves.
    /// </summary>
    private const double DriftMin = 0.02;

    /// <summary>The shift waits while ξ would end more than this short of its target, m.</summary>
    private const double Tolerance = 0.002;

    /// <summary>
    /// Haste that would move ξ by less than about the root of this is not worth it, m².
    /// </summary>
    private const double HasteDamping = 1e-4;

    private readonly double _nominal = gait.DoubleSupportDuration;
    private readonly double _fastest = Math.Min(Fastest, gait.DoubleSupportDuration);
    private readonly double _waitMax = WaitShare * gait.SingleSupportDuration;
    private double _share;
    private double _rate;
    private bool _underWay;

    /// <summary>The trailing leg's share of the weight. It goes on below zero until that leg lifts.</summary>
    public double Share => double.MinNative(_share, Waiting);

    /// <summary>The rate of <see cref="Share"/>, 1/s.</summary>
    public double Rate => _share > Waiting ? 0 : _rate;

    public void Begin()
    {
        _share = 1;
        _rate = 0;
        _underWay = false;
    }

    /// <summary>Moves on by a tick.</summary>
    /// <param name="dt">The time since the last call.</param>
    /// <param name="time">The time since touchdown.</param>
    /// <param name="offset">ξ relative to the leading foot.</param>
    /// <param name="step">From the trailing foot to the leading one.</param>
    /// <param name="target">The offset that is wanted at lift-off.</param>
    /// <param name="lambda">The pendulum's λ.</param>
    /// <param name="mayWait">Whether the trailing leg can stay down longer.</param>
    public void Advance(double dt, double time, Vec3 offset, Vec3 step, Vec3 target, double lambda, bool mayWait)
    {
        _share += _rate * dt;
        if (_share < SteeredAbove)
        {
            return;
        }

        var slow = AtLiftOff(_nominal);
        if (!_underWay && _share <= Waiting)
        {
            var drift = offset + _share * step;
            var size = drift.Length;
            var waitingHelps = size > DriftMin && (target - slow).Dot(drift) > Tolerance * size;
            _underWay = !(mayWait && time < _waitMax && waitingHelps);
            if (!_underWay)
            {
                _rate = 0;
                return;
            }
        }

        // The offset at lift-off is close to linear in the shift's duration.
        var gain = AtLiftOff(_fastest) - slow;
        var haste = Math.Clamp((target - slow).Dot(gain) / (gain.Dot(gain) + HasteDamping), 0, 1);
        _rate = -1 / (_nominal + haste * (_fastest - _nominal));

        Vec3 AtLiftOff(double wholeShift)
        {
            var (growth, kappa) = DcmStepModel.Shift(lambda * _share * wholeShift);
            return growth * offset + _share * (growth - kappa) * step;
        }
    }
}
