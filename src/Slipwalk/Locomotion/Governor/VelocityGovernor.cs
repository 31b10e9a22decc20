namespace Slipwalk;

/// <summary>
/// Turns the commanded speeds and turn into ones that the legs and the ground allow. A swing that crosses 2 v T within
/// the acceleration a takes about T ≥ 12 v / a, and the stride v T must be within reach. Ground that allows the speed w
/// at a distance d allows √(w² + 2 b d) here, with the braking b.
/// </summary>
internal sealed class VelocityGovernor
{
    /// <summary>
    /// The greatest speeds forwards, backwards and sideways, in λ h. Beyond them the legs run out of reach.
    /// </summary>
    private const double ForwardMax = 0.64, BackwardMax = 0.3, SidewaysMax = 0.12;

    /// <summary>The longest steady step, as a share of the height.</summary>
    private const double StrideMax = 0.8;

    /// <summary>
    /// A foot must be able to pass the hips at this many times the walking speed. A steady swing needs half of that,
    /// and the rest is for its lift and for the steps that catch an error.
    /// </summary>
    private const double FootSpeedShare = 4;

    /// <summary>The fastest turn, in λ: about 0.4 rad a step, which a hip's yaw allows.</summary>
    private const double TurnRateMax = 0.32;

    /// <summary>
    /// The same near an edge, where the soles have little room to turn: about 7° a second, or twice that on a route.
    /// Slopes, which leave less friction for the twist, lie between.
    /// </summary>
    private const double CrampedTurnRate = 0.03, RouteTurnRate = 0.06;

    /// <summary>A turn is taken up at this rate, in λ²: within about a step. It may end at once.</summary>
    private const double TurnAcceleration = 0.15;

    /// <summary>
    /// Below this speed, in λ h, a walker may be backing from the end of its way, and keeps facing that.
    /// </summary>
    private const double SlowSpeed = 0.08;

    /// <summary>A turn waits for a trunk that lags by more than this, rad.</summary>
    private const double LagMax = 0.5;

    /// <summary>No twist slows it below this speed, in λ h, at which a stumble is the likelier cause.</summary>
    private const double EasySpeed = 0.38;

    /// <summary>The speed that a twist has cost comes back at this rate, in g: 5 cm/s in a second.</summary>
    private const double Recovery = 0.005;

    /// <summary>b, in g. It is half of the acceleration, since a new speed acts two steps late.</summary>
    private const double Braking = 0.05;

    /// <summary>
    /// A walker stops this share of the height before the end of its way, to have room for a stumble.
    /// </summary>
    private const double StandOff = 0.3;

    /// <summary>It closes on that place, and on a heading, at this rate in λ, which is slow beside its steps.</summary>
    private const double HoldRate = 0.22;

    /// <summary>It has stopped once the end of its way leaves it less than this share of its speed.</summary>
    private const double StoppedShare = 0.3;

    /// <summary>It returns to its line from up to this many heights. A shove beyond that moves the line.</summary>
    private const double AsideMax = 1;

    /// <summary>It does so at this rate in λ, and at most this speed in λ h. More would sidestep on a stair.</summary>
    private const double LineRate = 0.15, LineSpeed = 0.04;

    private readonly Pendulum _pendulum;
    private readonly GovernorTuning _tuning;
    private readonly Navigator _navigator;
    private readonly (double Speed, ControlStatus Cause) _ofLegs;
    private (double Speed, ControlStatus Cause) _ofGround = (double.PositiveInfinity, ControlStatus.None);
    private Frame _surveyed;
    private double _turnRateMax = TurnRateMax, _turnOwed, _aside, _ofHips = double.PositiveInfinity;
    private bool _isCramped;

    public VelocityGovernor(WalkerLimits walker, PlannerTuning tuning, Navigator navigator)
    {
        (_pendulum, _tuning, _navigator) = (walker.Pendulum, tuning.Governor, navigator);
        var briskness = tuning.Swing.Briskness() * Math.Pow(tuning.Gait.TimeInHand / tuning.Swing.Arrival, 2);
        SwingTimePerSpeed = 2 * briskness / walker.Swing.Sweep;
        _ofLegs = new (double Speed, ControlStatus Cause)[]
        {
            (ForwardMax * _pendulum.Speed, ControlStatus.SlowedByReach),
            (Math.Sqrt(StrideMax * _pendulum.Height / SwingTimePerSpeed), ControlStatus.SlowedByInput),
            (walker.Swing.Speed / FootSpeedShare, ControlStatus.SlowedByFootSpeed),
        }.MinBy(limit => limit.Speed);
    }

    /// <summary>What sets the top speed of its legs, if its hips can hold the trunk's yaw up to that.</summary>
    public ControlStatus LimitOfLegs => _ofLegs.Cause;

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

    /// <summary>The greatest speeds of any walker of a size, m/s, and its fastest turn, rad/s.</summary>
    public static (double Forward, double Backward, double Sideways, double Turn) GreatestSpeeds(Pendulum size) =>
        (ForwardMax * size.Speed, BackwardMax * size.Speed, SidewaysMax * size.Speed, TurnRateMax * size.Lambda);

    /// <summary>
    /// Takes what lies along its <see cref="Way"/>, and the steepest slope near its feet as a share of that which it
    /// can stand on. More than 1 is an edge.
    /// </summary>
    public void Heed(TraversabilityScan scan, double steepest)
    {
        // A route has kept to ground that suits its turns, and needs sidesteps to reach its goal.
        _isCramped = steepest > 1 && !_navigator.IsOnRoute;
        var slowest = _navigator.IsOnRoute ? RouteTurnRate : CrampedTurnRate;
        _turnRateMax = Lattice.Lerp(TurnRateMax, slowest, Math.Sqrt(Math.Min(steepest, 1)));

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

    /// <summary>
    /// Takes the way that the point between the feet has made in a step, m. Told a heading alone, the walker makes up
    /// for the part that is across that.
    /// </summary>
    public void KeepLine(Vec3 way)
    {
        var most = _navigator is { IsOnRoute: false, LateralSpeed: 0, TurnRate: 0 } ? AsideMax * _pendulum.Height : 0;
        _aside = Math.Clamp(_aside + way.Dot(Frame.Left), -most, most);
    }

    /// <summary>Begins anew from rest.</summary>
    public void Halt() => (Velocity, TurnRate, _turnOwed, _aside) = (default, 0, 0, 0);

    /// <summary>Moves on by a tick, after the navigator has.</summary>
    /// <param name="trunkHeading">Where the trunk faces, rad.</param>
    /// <param name="isStepping">False while both feet stay where they are, or are to.</param>
    /// <param name="tick">s.</param>
    public void Advance(double trunkHeading, bool isStepping, double tick)
    {
        Status = ControlStatus.None;
        var back = (-LineRate * _pendulum.Lambda * _aside * Vec3.UnitY).Limited(LineSpeed * _pendulum.Speed);
        var wanted = isStepping ? Allowed(_navigator.Velocity) + back : default;
        var isGentle = _isCramped && (Status & ControlStatus.SafeStop) == 0;
        var acceleration = isGentle ? _tuning.CrampedAcceleration : _tuning.Acceleration;

        // Slow legs take as many steps to their top speed as quick ones.
        acceleration *= wanted.Length > Velocity.Length ? _ofLegs.Speed / (ForwardMax * _pendulum.Speed) : 1;
        Velocity += (wanted - Velocity).Limited(acceleration * Physics.Gravity * tick);

        Lag = Frame.Turn(trunkHeading, _navigator.Heading);
        Turn(isStepping, tick);
        Ease(tick);
    }

    /// <summary>
    /// Near the top speed the swing's twist is more than the hips can answer, and the trunk yaws further at each step.
    /// The speed then gives way until that ends, and comes back slowly.
    /// </summary>
    private void Ease(double tick)
    {
        var (excess, least, speed) = (Math.Abs(Lag) - _tuning.TwistMax, EasySpeed * _pendulum.Speed, Velocity.Length);
        _ofHips = excess > 0 && speed > least
            ? Math.Max(Math.Min(_ofHips, speed) - _tuning.Easing * excess * Physics.Gravity * tick, least)
            : _ofHips + Recovery * Physics.Gravity * tick;
    }

    /// <summary>The angle that a gentle start loses is made up. That which a limit cuts is not.</summary>
    private void Turn(bool isStepping, double tick)
    {
        var (commanded, lambda) = (_navigator.TurnRate, _pendulum.Lambda);
        var fastest = Lag * Math.Sign(commanded) > LagMax ? 0 : _turnRateMax * lambda;
        var allowed = Math.Clamp(commanded, -fastest, fastest);
        var cause = _turnRateMax < TurnRateMax ? ControlStatus.SlowedBySlope : ControlStatus.SlowedByReach;
        Status |= allowed != commanded ? cause : 0;

        var wanted = Math.Clamp(allowed + HoldRate * lambda * _turnOwed, -fastest, fastest);
        var gain = TurnAcceleration * lambda * lambda * tick;
        TurnRate = isStepping ? Math.Clamp(wanted, Math.Min(TurnRate, 0) - gain, Math.Max(TurnRate, 0) + gain) : 0;
        _navigator.TurnBack((commanded - TurnRate) * tick);

        // A route steers by the heading that the walker has, and so makes up for it by itself.
        _turnOwed = _navigator.IsOnRoute ? 0 : _turnOwed + (allowed - TurnRate) * tick;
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
        var limit = _ofHips < _ofLegs.Speed ? (Speed: _ofHips, Cause: ControlStatus.SlowedByInput) : _ofLegs;
        var velocity = reached.Limited(limit.Speed);
        var cause = _isCramped ? ControlStatus.SlowedBySlope : ControlStatus.SlowedByReach;
        Status = reached.Length > limit.Speed ? limit.Cause : reached != commanded ? cause : ControlStatus.None;

        var along = velocity.Dot(_surveyed.Forward);
        if (along <= Math.Max(_ofGround.Speed, 0))
        {
            return velocity;
        }

        // The whole velocity is cut. Its part across the way would turn the way, and it would weave before a wall.
        Status = _ofGround.Cause;
        return Math.Max(_ofGround.Speed, 0) / along * velocity + Math.Min(_ofGround.Speed, 0) * _surveyed.Forward;
    }
}
