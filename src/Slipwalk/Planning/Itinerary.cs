namespace Slipwalk;

/// <summary>
/// The commanded motion in the planner's units. A walker with limbs gets up to a new speed over a few steps, and its
/// heading never runs far ahead of where its trunk faces.
/// </summary>
internal sealed class Itinerary(Navigator navigator, Units units, bool hasLimbs)
{
    /// <summary>The most that the speed changes from one step to the next, m/s. More would take a step back.</summary>
    private const double SpeedStep = 0.25;

    /// <summary>How far the heading may be from where the trunk faces, rad, before the legs would cross.</summary>
    private const double LeadMax = 0.35;

    /// <summary>The trunk twists to and fro with each step, so its lag is averaged over this time, s.</summary>
    private const double SwayTime = 0.3;

    private Vec3 _velocity;
    private double _ahead;
    private double _lag;

    public Wish Wish => new(
        hasLimbs ? _velocity : units.PerTime * navigator.Velocity, Heading, units.Time * TurnRate, navigator.IsOnRoute);

    /// <summary>rad.</summary>
    public double Heading => navigator.Heading - _lag;

    /// <summary>In radians for each true second.</summary>
    public double TurnRate => navigator.TurnRate;

    public Frame Frame => _lag == 0 ? navigator.Frame : Frame.At(Heading);

    /// <summary>Whether it is told to stand.</summary>
    public bool Stands => navigator.Stands;

    /// <summary>Whether the steps are no longer asked to go anywhere.</summary>
    public bool IsStill => _velocity == default;

    /// <summary>Whether the trunk cannot turn as fast as it is told to.</summary>
    public bool Lags => _lag != 0;

    /// <summary>Takes where the trunk faces at a tick, rad.</summary>
    public void Face(double facing, double dt)
    {
        _ahead += double.MinNative(dt / SwayTime, 1) * (navigator.Heading - facing - _ahead);
        _lag = _ahead - Math.Clamp(_ahead, -LeadMax, LeadMax);
    }

    /// <summary>Moves on to the next step.</summary>
    public void Step()
    {
        var wanted = units.PerTime * navigator.Velocity;
        var change = wanted - _velocity;
        _velocity = change.Length > SpeedStep ? _velocity + change.Limited(SpeedStep) : wanted;
    }
}
