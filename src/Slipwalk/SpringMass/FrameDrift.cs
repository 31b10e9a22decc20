namespace Slipwalk;

/// <summary>
/// Finds how the observations' frame drifts, as odometry does when its velocity is biased. A foot on the ground then
/// seems to move at one steady velocity. A foot that really rolls or creeps does not: its speed follows its leg's.
/// </summary>
internal sealed class FrameDrift(Gait gait)
{
    /// <summary>The samples that must agree. They span two single supports, and so both feet.</summary>
    private const int Samples = 8;

    /// <summary>They agree within this share of their size. A rolling foot's speed varies by a third.</summary>
    private const double Agreement = 0.05;

    /// <summary>
    /// The speed at which drift from before it was found is taken in, m/s. A jump would jerk the swing foot.
    /// </summary>
    private const double CatchUpSpeed = 0.05;

    private readonly double _window = 2 * gait.SingleSupportDuration / Samples;
    private Side _side;
    private Vec3 _footBefore;
    private double _elapsed = double.NaN;
    private Vec3 _candidate;
    private Vec3 _arrears;
    private int _agreeing;
    private double _agreeingTime;

    /// <summary>The drift so far, m.</summary>
    public Vec3 Offset { get; private set; }

    /// <summary>Its rate, m/s.</summary>
    public Vec3 Velocity { get; private set; }

    /// <summary>Whether any has been found.</summary>
    public bool Found { get; private set; }

    /// <summary>Takes a tick's observation of the foot that stays down.</summary>
    public void Observe(Side side, in LegState leg, double dt)
    {
        if (Found)
        {
            var caughtUp = _arrears.Limited(CatchUpSpeed * dt);
            _arrears -= caughtUp;
            Offset += dt * Velocity + caughtUp;
        }

        _elapsed += dt;
        _agreeingTime += dt;
        var isSameFoot = side == _side && !double.IsNaN(_elapsed);
        if (isSameFoot && _elapsed < _window)
        {
            return;
        }

        if (isSameFoot)
        {
            Sample(1 / _elapsed * (leg.Foot - _footBefore));
        }

        _side = side;
        _footBefore = leg.Foot;
        _elapsed = 0;
    }

    private void Sample(Vec3 velocity)
    {
        if ((velocity - _candidate).Length > Agreement * _candidate.Length)
        {
            _candidate = velocity;
            _agreeing = 0;
            _agreeingTime = _elapsed;
        }

        _agreeing++;
        if (_agreeing == Samples)
        {
            // The new rate has held since the samples began to agree.
            _arrears += _agreeingTime * (velocity - Velocity);
            Velocity = velocity;
            Found |= velocity != default;
        }
    }
}
