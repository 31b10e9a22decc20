namespace Slipwalk;

/// <summary>
/// Sequences the gait of any biped: it follows the phases, has footholds chosen, and gives the weight's share, the
/// height and the swing foot's motion. It knows the walker only by its <see cref="Build"/>.
/// </summary>
internal sealed class Planner
{
    /// <summary>
    /// How long the walker stands before its first step, s, so that its position is known well enough.
    /// </summary>
    private const double SettleTime = 0.02;

    /// <summary>
    /// A start within this share of the gait's height is taken to be at it, once the estimate has settled.
    /// </summary>
    private const double SettledNoise = 0.01;

    /// <summary>The same share while the estimate rests on a few samples.</summary>
    private const double UnsettledNoise = 0.05;

    /// <summary>The time between searches, s: about ten in a swing.</summary>
    private const double ReplanInterval = 0.04;

    /// <summary>The time between searches after a push or just before landing, s.</summary>
    private const double ReplanIntervalMin = 0.01;

    /// <summary>ξ off its course by this share of the height means a push. Sensors' noise stays below it.</summary>
    private const double PushShare = 0.015;

    /// <summary>The trailing leg may wait for the weight to shift while it is within this share of its reach.</summary>
    private const double WaitingReach = 0.95;

    /// <summary>A tick shorter than this share of the period is a repeated clock reading, and no rate.</summary>
    private const double TickMin = 0.01;

    /// <summary>
    /// λ is that of a height within these shares of the gait's, so that a bad foothold cannot spoil it.
    /// </summary>
    private const double PendulumMin = 0.5, PendulumMax = 1.5;

    private readonly Gait _gait;
    private readonly double _period;
    private readonly double _waitingReach;
    private readonly Navigator _navigator;
    private readonly Footing _footing;
    private readonly DivergentMap _map;
    private readonly ClearingSwing _swing;
    private readonly FootholdPlanner _search;
    private readonly Pacer _pacer;
    private readonly WeightShift _shift;
    private readonly StepErrorLearner _learner;
    private readonly HeightPath _heightPath = new();
    private PhaseClock _phase;
    private References _references;
    private Stance _stance;
    private StepPlan _plan;
    private Vec3 _expectedOffset;
    private Vec3 _lastStep;
    private double _liftOffTime;
    private double _lastKnot;
    private double _stanceHeight;

    public Planner(PlannerSetup setup, Navigator navigator)
    {
        _gait = setup.Gait;
        _period = 1 / setup.ControlRate;
        _waitingReach = WaitingReach * setup.Build.ReachMax;
        _navigator = navigator;
        _footing = new(setup);
        _map = new(_gait);
        _swing = new(setup.Build, _footing);
        _search = new(setup, _footing, _map, _swing);
        _pacer = new(_gait, navigator, _footing, _map, _swing);
        _shift = new(_gait);
        _learner = new(_map, _gait);
    }

    /// <summary>Whether a leg is the trailing one in double support.</summary>
    public bool Trails(Side side) => _phase.Trails(side);

    /// <summary>Works out one tick. The references stay valid until the next.</summary>
    public ref readonly References Update(in WalkerState state)
    {
        var transition = _phase.Advance(state.Time, state.LeftDown, state.RightDown);
        _references.Lead = _phase.Lead;
        if (_references.Phase == Phase.Settling)
        {
            if (!Settle(state))
            {
                return ref _references;
            }

            transition = Transition.Start;
        }

        if (transition != Transition.None)
        {
            ChangePhase(transition, state);
        }

        var offset = DivergentMap.Offset(state.Position - state.Foot(_phase.Lead), state.Velocity, _stance.Lambda);
        if (_phase.IsDouble)
        {
            ShiftWeight(state, offset);
        }
        else
        {
            Swing(state, offset, isFirst: transition != Transition.None);
        }

        _references.Height = _heightPath.Advance(state.Time, state.Tick);
        _references.Status = _pacer.Blocked ? ControlStatus.SafeStop : ControlStatus.None;
        return ref _references;
    }

    /// <summary>Finds the height to start from. Returns whether the walk may begin.</summary>
    private bool Settle(in WalkerState state)
    {
        var settled = state.Time >= SettleTime;
        var standing = _footing.Height(state.Position) + _gait.Height;
        var noise = (settled ? SettledNoise : UnsettledNoise) * _gait.Height;
        _lastKnot = Math.Abs(standing - state.Position.Z) < noise ? standing : state.Position.Z;
        _references.Height = new(_lastKnot, 0, 0, 0, default);
        return settled;
    }

    private void ChangePhase(Transition transition, in WalkerState state)
    {
        _references.Phase = _phase.IsDouble ? Phase.DoubleSupport : Phase.SingleSupport;
        var lead = state.Foot(_phase.Lead);
        var other = state.Foot(_phase.Lead.Other());
        switch (transition)
        {
            case Transition.Start:
                Start(state, lead, other);
                break;
            case Transition.Touchdown:
                Land(state, lead, other);
                break;
            case Transition.LiftOff:
                LiftOff(state, lead, other);
                break;
        }
    }

    private void Start(in WalkerState state, Vec3 lead, Vec3 other)
    {
        StandOn(lead);
        _heightPath.Begin(_lastKnot);
        _plan.NextFoot = other;
        _stance.Lambda = Lambda(state.Position.Z - lead.Z);
        BeginSwing(state, other);
    }

    private void Land(in WalkerState state, Vec3 lead, Vec3 trailing)
    {
        // The step counts from landing to landing, so a foot that rolls or creeps under load does not falsify the
        // speed.
        _lastStep = lead - _stance.Foot.Position;
        StandOn(lead);
        _shift.Begin();
        _lastKnot = _footing.BodyHeight(trailing with { Z = _footing.Height(trailing) }, _stance.Foot.Position);
        var shiftBegins = Math.Max(state.Time, _liftOffTime + _plan.ShiftTime);
        AimHeight(_plan.NextFoot, shiftBegins + _map.DoubleSupport + _plan.NextSingleSupport, _plan.NextSingleSupport);
    }

    private void LiftOff(in WalkerState state, Vec3 lead, Vec3 lifted)
    {
        var heading = _stance.Frame.Turned(_stance.Turn);
        var offset = heading.ToLocal(DivergentMap.Offset(state.Position - lead, state.Velocity, _stance.Lambda));
        var step = _stance.Frame.ToLocal(_lastStep);
        _learner.Learn(_stance.Pace, _phase.Lead, step, state.Time - _liftOffTime, offset, _plan.Free);
        BeginSwing(state, lifted);
    }

    private void StandOn(Vec3 foot)
    {
        _footing.Touch(foot);
        _stance.Foot = _footing.Inspect(foot, _navigator.Frame);
        _stanceHeight = foot.Z;
    }

    private void BeginSwing(in WalkerState state, Vec3 foot)
    {
        _liftOffTime = state.Time - _phase.PhaseTime;
        _stance.Landing = _phase.Lead.Other();
        _stance.Shift = _learner.Shift;
        _swing.Begin(foot);
        _pacer.SetPace(state.Position, ref _stance);
        _plan.Foot = new(_plan.NextFoot, default, 0);
    }

    private void ShiftWeight(in WalkerState state, Vec3 offset)
    {
        var trailing = state.Foot(_phase.Lead.Other());
        var trailingLeg = state.Position - trailing;
        var mayWait = trailingLeg.Dot(trailingLeg) < _waitingReach * _waitingReach;
        var step = (state.Foot(_phase.Lead) - trailing).Horizontal;
        _shift.Advance(state.Tick, _phase.PhaseTime, offset, step, _plan.Target, _stance.Lambda, mayWait);
        _references.TrailingShare = _shift.Share;
        _references.TrailingShareRate = _shift.Rate;
    }

    private void Swing(in WalkerState state, Vec3 offset, bool isFirst)
    {
        if (!_swing.Committed)
        {
            Replan(isFirst, offset, state.Tick);
        }

        // The next tick is taken to be as long as the last, so a host that calls at another rate still gets a whole
        // swing.
        var nextTick = state.Tick > TickMin * _period ? state.Tick : _period;
        _references.SwingFoot = _swing.Advance(_phase.PhaseTime, nextTick, state.Position, state.Velocity);
        _references.ExpectsContact = _swing.Descending;
        _phase.ExpectsContact = _swing.Descending;
    }

    /// <summary>Searches at intervals, and at once when a push has moved ξ off its predicted course.</summary>
    private void Replan(bool isFirst, Vec3 offset, double dt)
    {
        _expectedOffset = (1 + _stance.Lambda * dt) * _expectedOffset;
        if (isFirst || (!_search.Searching && SearchIsDue(offset)))
        {
            BeginSearch(offset);
        }
        else if (_search.Searching)
        {
            _search.Continue();
        }
        else
        {
            return;
        }

        // A swing cannot wait for its first search to end, so it starts on the best plan so far.
        if (isFirst || !_search.Searching)
        {
            _plan = _search.Best;
            _swing.Aim(_plan.Foot.Position, _plan.Skyline, _plan.ShiftTime);
            AimHeight(_plan.Foot.Position, _liftOffTime + _plan.ShiftTime, _plan.ShiftTime);
        }
    }

    private bool SearchIsDue(Vec3 offset)
    {
        var age = _phase.PhaseTime - _stance.Time;
        if (age < ReplanIntervalMin)
        {
            return false;
        }

        var pushed = (offset - _expectedOffset).Size > PushShare * _gait.Height;
        return pushed || _swing.Descending || age >= ReplanInterval;
    }

    private void BeginSearch(Vec3 offset)
    {
        _expectedOffset = offset;
        _stance.Offset = offset;
        _stance.Time = _phase.PhaseTime;
        _stance.SwingFoot = _swing.Position;
        _stance.SwingVelocity = _swing.Velocity;
        _search.Begin(_stance, _plan.Foot.Position);
    }

    /// <summary>
    /// Steers the height through the step onto a foothold, and takes λ from the mean height over the stance foot.
    /// </summary>
    private void AimHeight(Vec3 foothold, double shiftBegins, double singleSupport)
    {
        var from = _stance.Foot.Position;
        var knot = _footing.BodyHeight(from, foothold);
        var rise = Math.Clamp(foothold.Z - from.Z, -_footing.RiseMax, _footing.RiseMax);
        _heightPath.Aim(knot, shiftBegins + 0.5 * _map.DoubleSupport, rise, singleSupport + _map.DoubleSupport);
        _stance.Lambda = Lambda(0.5 * (_lastKnot + knot) - _stanceHeight);
    }

    private double Lambda(double height) =>
        Physics.Lambda(Math.Clamp(height, PendulumMin * _gait.Height, PendulumMax * _gait.Height));
}
