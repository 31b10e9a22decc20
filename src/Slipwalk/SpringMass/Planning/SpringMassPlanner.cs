namespace Slipwalk;

/// <summary>
/// Sequences the gait of a point mass on massless legs: it follows the phases, has footholds chosen, and gives the
/// weight's share, the height and the swing foot's motion. It knows the walker only by its <see cref="LegLimits"/>. Its
/// input and output are in metres and seconds, and all its parts work in <see cref="Units"/>.
/// </summary>
internal sealed class SpringMassPlanner
{
    /// <summary>
    /// How long the walker stands before its first step, s, so that its position is known well enough.
    /// </summary>
    private const double SettleTime = 0.02;

    /// <summary>The trailing leg may wait for the weight to shift while it is within this share of its reach.</summary>
    private const double WaitingReach = 0.95;

    /// <summary>A tick shorter than this share of the period is a repeated clock reading, and no rate.</summary>
    private const double TickMin = 0.01;

    private readonly Units _units;
    private readonly double _period;
    private readonly double _waitingReach;
    private readonly Navigator _navigator;
    private readonly PointFootEvaluator _footing;
    private readonly DcmStepModel _map;
    private readonly SwingTimes _times;
    private readonly ClearingSwing _swing;
    private readonly Replanner _replanner;
    private readonly HeightPlanner _height;
    private readonly StrideGovernor _pacer;
    private readonly WeightShift _shift;
    private readonly StepErrorLearner _learner;
    private readonly ForceObserver _force = new();
    private PhaseClock _phase;
    private References _references;
    private Stance _stance;
    private StepPlan _plan;
    private Vec3 _lastStep;
    private double _liftOffTime;
    private bool _isOffMap;

    public SpringMassPlanner(PlannerSetup setup, ElevationMap chart, Navigator navigator)
    {
        _units = new(setup.Gait.Height);
        setup = _units.Of(setup);
        _period = 1 / setup.ControlRate;
        _waitingReach = WaitingReach * setup.Build.ReachMax;
        _navigator = navigator;
        _footing = new(setup, new(_units, chart));
        _map = new(setup.Gait);
        _times = new(setup.Build, _footing);
        _swing = new(setup.Build, _footing, _times);
        _replanner = new(new(setup, _footing, _map, _times), _swing);
        _height = new(_footing, _map);
        _pacer = new(setup, _footing, _map, _times);
        _shift = new(setup.Gait);
        _learner = new(_map);
    }

    /// <inheritdoc cref="PhaseClock.Lead"/>
    public Side Lead => _phase.Lead;

    /// <summary>Those of the last tick.</summary>
    public ref readonly References References => ref _references;

    /// <summary>Null unless it walks.</summary>
    public PlannedSteps? PlannedSteps => _references.Phase != Phase.Settling
        ? new(_stance.Landing, _units.Length * _plan.Foot.Position, _units.Length * _plan.NextFoot)
        : null;

    private VelocityCommand Wish => new(
        _units.PerTime * _navigator.Velocity,
        _navigator.Heading,
        _units.Time * _navigator.TurnRate,
        _navigator.IsOnRoute,
        _units.PerLength * _navigator.WayLeft);

    /// <summary>Whether a leg is the trailing one in double support.</summary>
    public bool Trails(Side side) => _phase.Trails(side);

    /// <summary>Plans on another map from now on.</summary>
    public void Adopt(in ElevationMap chart)
    {
        _footing.Adopt(chart);
        _replanner.Doubt();
    }

    /// <summary>Works out one tick. The references stay valid until the next.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ref readonly References Update(in WalkerState state)
    {
        _units.Convert(state, out var own);
        var transition = _phase.Advance(own.Time, own.LeftDown, own.RightDown);
        _references.Lead = _phase.Lead;
        if (_references.Phase != Phase.Settling)
        {
            Walk(transition, own);
            return ref _references;
        }

        var settled = own.Time >= SettleTime;
        _references.Height = _units.InMetres(_height.Settle(own.Position, settled));
        if (settled)
        {
            Walk(Transition.Start, own);
        }

        return ref _references;
    }

    private void Walk(Transition transition, in WalkerState state)
    {
        switch (transition)
        {
            case Transition.Start:
                Start(state);
                break;
            case Transition.Touchdown:
                Land(state);
                break;
            case Transition.LiftOff:
                LiftOff(state);
                break;
            case Transition.None when !_phase.IsDouble:
                Replan(state);
                break;
        }

        if (_phase.IsDouble)
        {
            ShiftWeight(state);
        }
        else
        {
            Swing(state);
        }

        _pacer.Continue();
        _references.Height = _units.InMetres(_height.Advance(state.Time, state.Tick));
        _references.Status = _pacer.Status | (_isOffMap ? ControlStatus.OffMap : ControlStatus.None);
    }

    /// <summary>
    /// ξ relative to the leading foot. A steady force moves the point of balance, and ξ counts from there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 Offset(in WalkerState state)
    {
        var lambda = _height.Lambda;
        var line = state.Position - state.Foot(_phase.Lead);
        return DcmStepModel.Offset(line, state.Velocity, lambda) + 1 / (lambda * lambda) * _force.Acceleration;
    }

    private void Start(in WalkerState state)
    {
        var foot = StandOn(state);
        _height.Start(_stance.Foot.Position, foot.Z);
        _plan.NextFoot = state.Foot(_phase.Lead.Other());
        BeginSwing(state);
    }

    private void Land(in WalkerState state)
    {
        // The step counts from landing to landing, so a foot that rolls under load does not falsify the speed.
        var trailing = _stance.Foot.Position;
        var foot = StandOn(state);
        _lastStep = foot - trailing;
        _references.Phase = Phase.DoubleSupport;
        _shift.Begin();

        // The touch may have moved the map.
        _plan.NextFoot = _plan.NextFoot with { Z = _footing.Ground.Height(_plan.NextFoot) };
        var shiftBegins = Math.Max(state.Time, _liftOffTime + _plan.ShiftTime);
        var nextShiftBegins = shiftBegins + _map.DoubleSupport + _plan.NextSingleSupport;
        _height.Land(_stance.Foot.Position, foot.Z);
        _height.Aim(_plan.NextFoot, nextShiftBegins, _plan.NextSingleSupport);
    }

    private void LiftOff(in WalkerState state)
    {
        var offset = _stance.Frame.Turned(_stance.Turn).ToLocal(Offset(state));
        var step = _stance.Frame.ToLocal(_lastStep);
        var free = _stance.Pace.Lanes is null && _plan.Free;
        _learner.Learn(_stance.Pace, _phase.Lead, step, state.Time - _liftOffTime, offset, free);
        _pacer.Review(Wish, step, _plan.Free);
        BeginSwing(state);
    }

    /// <summary>Makes the leading foot the stance foot, and returns where it is.</summary>
    private Vec3 StandOn(in WalkerState state)
    {
        var foot = state.Foot(_phase.Lead);
        _stance.Foot = _footing.Touch(foot, _navigator.Frame);
        _isOffMap = _footing.Ground.IsOffMap(foot);
        return foot;
    }

    private void BeginSwing(in WalkerState state)
    {
        var foot = state.Foot(_phase.Lead.Other());
        _references.Phase = Phase.SingleSupport;
        _liftOffTime = state.Time - _phase.PhaseTime;
        _force.Begin(state.Position - state.Foot(_phase.Lead), state.Velocity);
        _footing.Lean = -1 / Physics.Gravity * _force.Acceleration;
        _times.Expect(state.Latency);
        _times.MassVelocity = state.Velocity;
        _swing.Begin(foot);
        _navigator.Review(isStopped: (_pacer.Status & ControlStatus.SafeStop) != 0);

        _stance.Landing = _phase.Lead.Other();
        _stance.Shift = _learner.Shift;
        _stance.Lambda = _height.Lambda;
        _pacer.SetPace(Wish, state, ref _stance);
        _replanner.Begin(_phase.PhaseTime, Offset(state), ref _stance, ref _plan);
        Aim();
    }

    private void Replan(in WalkerState state)
    {
        _force.Advance(state.Position - state.Foot(_phase.Lead), state.Velocity, state.Tick);
        var offset = Offset(state);
        _times.MassVelocity = state.Velocity;
        if (_swing.Searching)
        {
            _height.Follow(_swing.Position, state.Time, _stance.Pace.SingleSupport);
        }
        else if (!_swing.Descending
            && _replanner.Advance(_phase.PhaseTime, state.Tick, offset, ref _stance, ref _plan))
        {
            Aim();
        }
    }

    /// <summary>Steers the foot and the height by a new plan.</summary>
    private void Aim()
    {
        _swing.Aim(_plan);
        _height.Aim(_plan.Foot.Position, _liftOffTime + _plan.ShiftTime, _plan.ShiftTime);
        _stance.Lambda = _height.Lambda;
    }

    private void Swing(in WalkerState state)
    {
        // The next tick is taken to be as long as the last, so a host at another rate still gets a whole swing.
        var nextTick = state.Tick > TickMin * _period ? state.Tick : _period;
        var divergence = _swing.Descending ? _height.Lambda * Offset(state) : default;
        _references.SwingFoot = _units.InMetres(_swing.Advance(_phase.PhaseTime, nextTick, state, divergence));
        _references.ExpectsContact = _swing.Descending;
        _phase.ExpectsContact = _references.ExpectsContact;
    }

    private void ShiftWeight(in WalkerState state)
    {
        var trailing = state.Foot(_phase.Lead.Other());
        var trailingLeg = state.Position - trailing;
        var mayWait = trailingLeg.Dot(trailingLeg) < _waitingReach * _waitingReach;
        var step = (state.Foot(_phase.Lead) - trailing).Horizontal;
        _shift.Advance(state.Tick, _phase.PhaseTime, Offset(state), step, _plan.Target, _height.Lambda, mayWait);
        _references.TrailingShare = _shift.Share;
        _references.TrailingShareRate = _shift.Rate;
    }
}
