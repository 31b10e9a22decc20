namespace Slipwalk;

/// <summary>
/// Turns the commanded speeds and turn into ones that the legs and the ground allow. A swing that crosses 2 v T within
/// the acceleration a takes T ≥ 12 v / a, and the stride v T must be within reach. Ground that allows the speed w at a
/// distance d allows √(w² + 2 b d) here, with the braking b.
/// </summary>
internal sealed class VelocityGovernor
{
    /// <summary>
    /// The greatest speeds forwards, backwards and sideways, in λ h. Beyond them the legs run out of reach.
    /// </summary>
    private const double ForwardMax = 0.64, BackwardMax = 0.3, SidewaysMax = 0.12;

    /// <summary>The longest steady step, as a share of the height.</summary>
    private const double StrideMax = 0.8;

    /// <summary>A swinging foot passes the hips at about this many times the walking speed.</summary>
    private const double FootSpeedShare = 3;

    /// <summary>The fastest turn, in λ: about 0.4 rad a step, which a hip's yaw allows.</summary>
    private const double TurnRateMax = 0.32;

    /// <summary>The same near an edge, where the soles have little room to turn: about 7° a second.</summary>
    private const double CrampedTurnRate = 0.03;

    /// <summary>
    /// Below this speed, in λ h, a walker may be backing from the end of its way, and keeps facing that.
    /// </summary>
    private const double SlowSpeed = 0.08;

    /// <summary>A turn waits for a trunk that lags by more than this, rad.</summary>
    private const double LagMax = 0.5;

    /// <summary>b, in g. It is half of the acceleration, since a new speed acts two steps late.</summary>
    private const double Braking = 0.05;

    /// <summary>
    /// A walker stops this share of the height before the end of its way, to have room for a stumble.
    /// </summary>
    private const double StandOff = 0.3;

    /// <summary>Near that place its speed is this times its distance, in λ, which is slow beside its steps.</summary>
    private const double HoldRate = 0.22;

    /// <summary>It has stopped once the end of its way leaves it less than this share of its speed.</summary>
    private const double StoppedShare = 0.3;

    private readonly Pendulum _pendulum;
    private readonly GovernorTuning _tuning;
    private readonly Navigator _navigator;
    private readonly (double Speed, ControlStatus Cause) _ofLegs;
    private (double Speed, ControlStatus Cause) _ofGround = (double.PositiveInfinity, ControlStatus.None);
    private Frame _surveyed;
    private bool _isCramped;

    public VelocityGovernor(WalkerLimits walker, PlannerTuning tuning, Navigator navigator)
    {
        (_pendulum, _tuning, _navigator) = (walker.Pendulum, tuning.Governor, navigator);
        SwingTimePerSpeed = 12 * Math.Pow(tuning.Gait.TimeInHand / tuning.Swing.Arrival, 2) / walker.Swing.Sweep;
        _ofLegs = new (double Speed, ControlStatus Cause)[]
        {
            (ForwardMax * _pendulum.Speed, ControlStatus.SlowedByReach),
            (Math.Sqrt(StrideMax * _pendulum.Height / SwingTimePerSpeed), ControlStatus.SlowedByInput),
            (walker.Swing.Speed / FootSpeedShare, ControlStatus.SlowedByFootSpeed),
        }.MinBy(limit => limit.Speed);
    }

    /// <summary>The least time of a steady swing for each m/s, s²/m.</summary>
    public double SwingTimePerSpeed { get; }

    /// <summary>In the heading's frame, m/s.</summary>
    public Vec3 Velocity { get; private set; }

    /// <summary>rad/s.</summary>
    public double TurnRate { get; private set; }

    /// <summary>Where the walker should face, rad.</summary>
    public double Heading => _navigator.Heading;

    /// <inheritdoc cref="Heading"/>
    public Frame Frame => _navigator.Frame;

    /// <summary>How far the trunk is behind that heading, rad.</summary>
    public double Lag { get; private set; }

    /// <summary>What cuts the command.</summary>
    public ControlStatus Status { get; private set; }

    /// <summary>
    /// Where it is going, in the heading's frame. Once it is slow, that is where it is told to go, or else forwards.
    /// </summary>
    public Frame Way =>
        Frame.Along(Velocity + SlowSpeed * _pendulum.Speed * Frame.Along(Reached(_navigator.Velocity)).Forward);

    /// <summary>How far it must look ahead to stop from its commanded speed, m.</summary>
    public double SightDistance
    {
        get
        {
            var speed = Math.Min(_navigator.Velocity.Length, _ofLegs.Speed);
            var braking = Braking * Physics.Gravity;
            return StandOff * _pendulum.Height + speed * (0.5 * speed / braking + 1 / (HoldRate * _pendulum.Lambda));
        }
    }

    private ControlStatus CauseOfCut => _isCramped ? ControlStatus.SlowedBySlope : ControlStatus.SlowedByReach;

    /// <summary>Takes what lies along its <see cref="Way"/>, and whether an edge is near its feet.</summary>
    public void Heed(TraversabilityScan scan, bool isNearAnEdge)
    {
        // A route has kept its turns to ground that suits them.
        _isCramped = isNearAnEdge && !_navigator.IsOnRoute;
        var (braking, rate) = (Braking * Physics.Gravity, HoldRate * _pendulum.Lambda);

        // A waypoint that lies before the end of the way is walked up to, however near that end it is.
        var standOff = (_navigator.WayLeft < scan.Open ? -StandOff : StandOff) * _pendulum.Height;
        var (room, creep) = (scan.Open - standOff, braking / rate);
        var speed = room > 0 ? Math.Sqrt(creep * creep + 2 * braking * room) - creep : rate * room;
        var isStopped = speed < StoppedShare * _navigator.Velocity.Length;
        var cause = (isStopped ? ControlStatus.SafeStop : 0) | (scan.EndsInTheUnknown ? ControlStatus.UnknownAhead : 0);
        (_ofGround, _surveyed) = ((speed, cause), Way);
        _navigator.Review(isStopped);

        foreach (var (distance, grade, isBroken) in scan.Grades)
        {
            var steepness = Math.Min(Math.Max(-grade / _tuning.SteepFall, grade / _tuning.SteepRise), 1);
            var there = _pendulum.Speed * Lattice.Lerp(ForwardMax, _tuning.SteepSpeed, Math.Sqrt(steepness));
            there = isBroken ? Math.Min(there, _tuning.BrokenSpeed * _pendulum.Speed) : there;
            speed = Math.Sqrt(there * there + 2 * braking * Math.Max(distance - _pendulum.Height, 0));
            _ofGround = speed < _ofGround.Speed ? (speed, ControlStatus.SlowedBySlope) : _ofGround;
        }
    }

    /// <summary>Moves on by a tick, after the navigator has.</summary>
    /// <param name="trunkHeading">Where the trunk faces, rad.</param>
    /// <param name="isStepping">False while both feet stay where they are, or are to.</param>
    /// <param name="tick">s.</param>
    public void Advance(double trunkHeading, bool isStepping, double tick)
    {
        Status = ControlStatus.None;
        var wanted = isStepping ? Allowed(_navigator.Velocity) : default;
        Velocity += (wanted - Velocity).Limited(_tuning.Acceleration * Physics.Gravity * tick);

        Lag = Math.IEEERemainder(_navigator.Heading - trunkHeading, Math.Tau);
        var isLagging = Lag * Math.Sign(_navigator.TurnRate) > LagMax;
        var fastest = (isLagging ? 0 : _isCramped ? CrampedTurnRate : TurnRateMax) * _pendulum.Lambda;
        TurnRate = Math.Clamp(_navigator.TurnRate, -fastest, fastest);
        _navigator.TurnBack((_navigator.TurnRate - TurnRate) * tick);
        Status |= TurnRate != _navigator.TurnRate ? CauseOfCut : 0;
    }

    private Vec3 Reached(Vec3 commanded)
    {
        var most = _isCramped ? 0 : SidewaysMax * _pendulum.Speed;
        var sideways = Math.Clamp(commanded.Y, -most, most);
        return new(Math.Max(commanded.X, -BackwardMax * _pendulum.Speed), sideways, 0);
    }

    private Vec3 Allowed(Vec3 commanded)
    {
        var reached = Reached(commanded);
        var velocity = reached.Limited(_ofLegs.Speed);
        Status = reached.Length > _ofLegs.Speed ? _ofLegs.Cause
            : reached != commanded ? CauseOfCut : ControlStatus.None;

        var along = velocity.Dot(_surveyed.Forward);
        if (along <= Math.Max(_ofGround.Speed, 0))
        {
            return velocity;
        }

        Status = _ofGround.Cause;
        return velocity + (_ofGround.Speed - along) * _surveyed.Forward;
    }
}
