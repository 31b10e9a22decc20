namespace Slipwalk;

/// <summary>
/// The commanded motion in the planner's units. A walker with limbs gets up to a new speed over a few steps. It turns
/// no faster than its hips allow, and its heading never runs far ahead of where its trunk faces.
/// </summary>
internal sealed class Itinerary(Navigator navigator, Units units, bool hasLimbs)
{
    /// <summary>The most that the speed changes from one step to the next, m/s. More would take a step back.</summary>
    private const double SpeedStep = 0.33;

    /// <summary>The fastest turn, rad/s. It is under half a radian in a step, which most hips have.</summary>
    private const double TurnRateMax = 1;

    /// <summary>A heading that lags by more than this is not made up any more, rad.</summary>
    private const double LagMax = 0.5;

    /// <summary>How far the heading may be from where the trunk faces, rad, before the legs would cross.</summary>
    private const double LeadMax = 0.25;

    /// <summary>The trunk twists to and fro with each step, so its lag is averaged over this time, s.</summary>
    private const double SwayTime = 0.3;

    private readonly double _turnRateMax = hasLimbs ? units.PerTime * TurnRateMax : double.PositiveInfinity;
    private Vec3 _velocity;
    private double _ahead;
    private double _lag;

    public Wish Wish => new(
        hasLimbs ? _velocity : units.PerTime * navigator.Velocity,
        Heading,
        units.Time * TurnRate,
        navigator.IsOnRoute,
        units.PerLength * navigator.WayLeft);

    /// <summary>rad.</summary>
    public double Heading => navigator.Heading - _lag;

    /// <summary>In radians for each true second.</summary>
    public double TurnRate => Math.Clamp(navigator.TurnRate, -_turnRateMax, _turnRateMax);

    public Frame Frame => _lag == 0 ? navigator.Frame : Frame.At(Heading);

    /// <summary>Whether it is told to stand.</summary>
    public bool Stands => navigator.Stands;

    /// <summary>Whether the steps are no longer asked to go anywhere.</summary>
    public bool IsStill => _velocity == default;

    /// <summary>Whether the trunk cannot turn as fast as it is told to.</summary>
    public bool Lags => _lag != 0 || (TurnRate != navigator.TurnRate && !navigator.IsOnRoute);

    /// <summary>Takes where the trunk faces at a tick, rad.</summary>
    public void Face(double facing, double dt)
    {
        _ahead += double.MinNative(dt / SwayTime, 1) * (navigator.Heading - facing - _ahead);
        var lost = _ahead - Math.Clamp(_ahead, -LeadMax - LagMax, LeadMax + LagMax);
        navigator.TurnBack(lost + (navigator.TurnRate - TurnRate) * units.Time * dt);
        _ahead -= lost;
        _lag = _ahead - Math.Clamp(_ahead, -LeadMax, LeadMax);
    }

    /// <summary>Moves on to the next step, with what held the last one back.</summary>
    public void Step(ControlStatus last)
    {
        navigator.Review(isStopped: (last & ControlStatus.SafeStop) != 0);
        var wanted = units.PerTime * navigator.Velocity;
        var change = wanted - _velocity;
        _velocity = change.Length > SpeedStep ? _velocity + change.Limited(SpeedStep) : wanted;
    }
}
