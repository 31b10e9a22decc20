namespace Slipwalk;

/// <summary>
/// Holds the height and steps as the paper does, and adds what legs with real limits need:
/// planned footholds and timing, a swing that clears the ground, a learned model error and a safe stop.
/// </summary>
internal sealed class RobustController : Controller
{
    private const double ReplanInterval = 0.04;
    private const double ReplanIntervalMin = 0.01;
    private const double SettleTime = 0.02;

    private readonly Gait _gait;
    private readonly double _period;
    private readonly double _reach;
    private readonly Footing _footing;
    private readonly DivergentMap _map;
    private readonly ClearingSwing _swing;
    private readonly SwingServo _servo;
    private readonly FootholdPlanner _planner;
    private readonly WayAhead _wayAhead;
    private readonly WeightShift _shift;
    private readonly StepErrorLearner _learner;
    private readonly HeightTracker _tracker;
    private readonly DelayPredictor _delay;
    private readonly HeightPath _heightPath = new();
    private PositionFilter _filter;
    private Stance _stance;
    private StepPlan _plan;
    private Vec3 _expectedOffset;
    private Vec3 _lastStep;
    private double _lastTime;
    private double _liftOffTime;
    private double _lastKnot;
    private double _stanceHeight;
    private bool _walking;

    public RobustController(Briefing briefing)
        : base(briefing)
    {
        (_gait, _period, _reach) = (briefing.Gait, 1 / briefing.ControlRate, 0.95 * briefing.Robot.LegMax);
        (_footing, _map, _tracker, _shift) = (new(briefing), new(_gait), new(briefing), new(_gait));
        (_swing, _servo, _delay) = (new(briefing.Robot, _footing), new(briefing.Robot, briefing.ControlRate), new(briefing.ControlRate));
        (_planner, _wayAhead, _learner) = (new(briefing, _footing, _map, _swing), new(_footing, _gait), new(_map, _gait));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private protected override void Decide(Transition transition, in Vec3 position, in Vec3 velocity, in LegState lead, in LegState other, ref Decision decision)
    {
        var (dt, leftLeads) = (double.MinNative(Time - _lastTime, 10 * _period), Lead == Side.Left);
        _lastTime = Time;
        _delay.Observe(leftLeads ? lead.RestRate : other.RestRate, leftLeads ? other.RestRate : lead.RestRate, dt);
        var present = _filter.Update(position, velocity, dt) + _delay.Delay * velocity;
        Act(transition, present, velocity, _delay.Present(lead, Lead, dt), _delay.Present(other, Lead.Other(), dt), dt, ref decision);
        _delay.Send(leftLeads ? decision.Lead.Input : decision.Other.Input, leftLeads ? decision.Other.Input : decision.Lead.Input);
    }

    /// <summary>Works out one tick from the best estimate of the present state.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Act(Transition transition, in Vec3 position, in Vec3 velocity, in LegState lead, in LegState other, double dt, ref Decision decision)
    {
        if (!_walking)
        {
            // The legs hold still until the position is known well enough to aim them. A start within noise of the
            // gait's height is taken to be at it.
            (_walking, transition) = (Time >= SettleTime, Transition.Start);
            var (standing, noise) = (_footing.Height(position) + _gait.Height, (_walking ? 0.01 : 0.05) * _gait.Height);
            decision.HeightReference = _lastKnot = Math.Abs(standing - position.Z) < noise ? standing : position.Z;
            if (!_walking)
            {
                return;
            }
        }

        switch (transition)
        {
            case Transition.Start:
                Start(position, lead, other);
                break;
            case Transition.Touchdown:
                Land(lead, other);
                break;
            case Transition.LiftOff:
                LiftOff(position, velocity, lead, other);
                break;
        }

        var offset = DivergentMap.Offset(position - lead.Foot, velocity, _stance.Lambda);
        if (IsDouble)
        {
            var trailing = position - other.Foot;
            _shift.Advance(dt, PhaseTime, offset, (lead.Foot - other.Foot).Horizontal, _plan.Target, _stance.Lambda, trailing.Dot(trailing) < _reach * _reach);
        }
        else if (!_swing.Committed)
        {
            Replan(transition != Transition.None, offset, dt);
        }

        _tracker.Track(position, velocity, lead, other, _heightPath.Advance(Time, dt), IsDouble ? _shift : null, dt, ref decision);
        if (!IsDouble)
        {
            // The next tick is taken to be as long as the last, so a host that calls at another rate still gets a whole swing.
            var mass = new Motion(position, velocity, _tracker.Acceleration);
            var foot = _swing.Advance(PhaseTime, dt > 0.01 * _period ? dt : _period, mass);
            decision.Other = _servo.Track(foot, mass, other, _swing.Descending);
        }

        decision.Status |= _wayAhead.Blocked ? ControlStatus.SafeStop : ControlStatus.None;
    }

    private void Start(Vec3 position, in LegState lead, in LegState other)
    {
        StandOn(lead.Foot);
        _tracker.Weigh(position, lead);
        _heightPath.Begin(_lastKnot);
        (_plan.NextFoot, _stance.Lambda) = (other.Foot, Lambda(position.Z - lead.Foot.Z));
        BeginSwing(position, other.Foot);
    }

    private void Land(in LegState lead, in LegState other)
    {
        // The step counts from landing to landing, so a foot that rolls or creeps under load does not falsify the speed.
        _lastStep = lead.Foot - _stance.Foot.Position;
        StandOn(lead.Foot);
        _shift.Begin();
        _lastKnot = _footing.BodyHeight(other.Foot with { Z = _footing.Height(other.Foot) }, _stance.Foot.Position);
        var shiftBegins = Math.Max(Time, _liftOffTime + _plan.ShiftTime);
        AimHeight(_plan.NextFoot, shiftBegins + _map.DoubleSupport + _plan.NextSingleSupport, _plan.NextSingleSupport);
    }

    private void LiftOff(Vec3 position, Vec3 velocity, in LegState lead, in LegState other)
    {
        var offset = _stance.Frame.Turned(_stance.Turn).ToLocal(DivergentMap.Offset(position - lead.Foot, velocity, _stance.Lambda));
        _learner.Learn(_stance.Pace, Lead, _stance.Frame.ToLocal(_lastStep), Time - _liftOffTime, offset, _plan.Free);
        BeginSwing(position, other.Foot);
    }

    private void StandOn(Vec3 foot)
    {
        _footing.Touch(foot);
        (_stance.Foot, _stanceHeight) = (_footing.Inspect(foot, Navigator.Frame), foot.Z);
    }

    private void BeginSwing(Vec3 position, Vec3 foot)
    {
        (_liftOffTime, _stance.Landing, _stance.Shift) = (Time - PhaseTime, Lead.Other(), _learner.Shift);
        _swing.Begin(foot);
        SetPace(position);
        _plan.Foot = new(_plan.NextFoot, default, 0);
    }

    /// <summary>Sets the walk to aim for in this step: the commanded one, slowed by the swing's needs and by the end of the way.</summary>
    private void SetPace(Vec3 position)
    {
        // A stride leaves some of the longest step in reserve for keeping balance.
        var (velocity, strideMax) = (Navigator.Velocity, 0.85 * _footing.StepMax);
        var across = 2 * ((_gait.SingleSupportDuration + _map.DoubleSupport) * velocity).Limited(strideMax);
        var singleSupport = Math.Max(_gait.SingleSupportDuration, _swing.Shortest(default, default, across, default));
        var period = singleSupport + _map.DoubleSupport;
        _stance.Turn = Frame.At(Navigator.TurnRate * period);
        _stance.Frame = Frame.At(Navigator.Heading + Navigator.TurnRate * (singleSupport + 0.5 * _map.DoubleSupport));

        // In a turn the mass leans inside its footprints and cuts their corners, so the feet have further to go.
        var turnSquared = Navigator.TurnRate * Navigator.TurnRate;
        var stride = (period * (1 + turnSquared * (1 / (_map.Lambda * _map.Lambda) + period * period / 8)) * velocity).Limited(strideMax);
        var share = _wayAhead.Share(position, _stance.Foot.Position.Z, _stance.Frame.ToWorld(stride.X, stride.Y));
        var width = _gait.IsPlanar ? 0 : Math.Max(_gait.StepWidth, 1.3 * _planner.WidthMin + Math.Abs(share * stride.Y));
        _stance.Pace = new(share * stride, width, singleSupport, !_wayAhead.Blocked);
    }

    /// <summary>Searches at intervals, and at once when a push has moved ξ off its predicted course.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replan(bool isFirst, Vec3 offset, double dt)
    {
        _expectedOffset = (1 + _stance.Lambda * dt) * _expectedOffset;
        var age = PhaseTime - _stance.Time;
        if (isFirst || (!_planner.Searching && age >= ReplanIntervalMin
            && (age >= (_swing.Descending ? ReplanIntervalMin : ReplanInterval) || (offset - _expectedOffset).Size > 0.015 * _gait.Height)))
        {
            (_stance.Offset, _stance.Time, _stance.SwingFoot, _stance.SwingVelocity, _expectedOffset) = (offset, PhaseTime, _swing.Position, _swing.Velocity, offset);
            _planner.Begin(_stance, _plan.Foot.Position);
        }
        else if (_planner.Searching)
        {
            _planner.Continue();
        }
        else
        {
            return;
        }

        if (isFirst || !_planner.Searching)
        {
            _plan = _planner.Best;
            _swing.Aim(_plan.Foot.Position, _plan.Skyline, _plan.ShiftTime);
            AimHeight(_plan.Foot.Position, _liftOffTime + _plan.ShiftTime, _plan.ShiftTime);
        }
    }

    /// <summary>Steers the height through the step onto a foothold, and takes λ from the mean height over the stance foot.</summary>
    private void AimHeight(Vec3 foothold, double shiftBegins, double singleSupport)
    {
        var from = _stance.Foot.Position;
        var knot = _footing.BodyHeight(from, foothold);
        var rise = Math.Clamp(foothold.Z - from.Z, -_footing.RiseMax, _footing.RiseMax);
        _heightPath.Aim(knot, shiftBegins + 0.5 * _map.DoubleSupport, rise, singleSupport + _map.DoubleSupport);
        _stance.Lambda = Lambda(0.5 * (_lastKnot + knot) - _stanceHeight);
    }

    private double Lambda(double height) => Math.Sqrt(Robot.Gravity / Math.Clamp(height, 0.5 * _gait.Height, 1.5 * _gait.Height));
}
