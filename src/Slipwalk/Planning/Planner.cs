namespace Slipwalk;

/// <summary>
/// Sequences the gait of any biped: it follows the phases, has footholds chosen, and gives the weight's share, the
/// height and the swing foot's motion. It knows the walker only by its <see cref="Build"/>. Its input and output are in
/// metres and seconds, and all its parts work in <see cref="Units"/>.
/// </summary>
internal sealed partial class Planner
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
    private readonly Itinerary _itinerary;
    private readonly Legs? _legs;
    private readonly Gait _gait;
    private readonly Footing _footing;
    private readonly DivergentMap _map;
    private readonly SwingTimes _times;
    private readonly ISwing _swing;
    private readonly Replanner _replanner;
    private readonly HeightPlanner _height;
    private readonly Pacer _pacer;
    private readonly WeightShift _shift;
    private readonly StepErrorLearner _learner;
    private readonly SteadyForce _force = new();
    private PhaseClock _phase;
    private References _references;
    private Stance _stance;
    private StepPlan _plan;
    private Vec3 _lastStep;
    private double _liftOffTime;
    private bool _isOffMap;

    public Planner(PlannerSetup setup, Chart chart, Navigator navigator)
    {
        _units = new(setup.Gait.Height);
        setup = _units.Of(setup);
        _period = 1 / setup.ControlRate;
        _waitingReach = WaitingReach * setup.Build.ReachMax;
        _gait = setup.Gait;
        _itinerary = new(navigator, _units, setup.Build.Limbs is not null);
        _footing = new(setup, new(_units, chart));
        _map = new(setup.Gait);
        if (setup.Build.Limbs is { } limbs)
        {
            var times = new SmoothSwingTimes(setup.Build, setup.Gait, _footing);
            var ankles = new Ankles(limbs, _map);
            _legs = new(limbs, new(_footing, times, limbs), ankles, new(ankles, setup.Gait), new(limbs));
            _times = times;
            _swing = _legs.Swing;
        }
        else
        {
            var times = new ClearingSwingTimes(setup.Build, _footing);
            _times = times;
            _swing = new ClearingSwing(setup.Build, _footing, times);
        }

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
    public PlannedSteps? PlannedSteps => _references.Phase is Phase.SingleSupport or Phase.DoubleSupport
        ? new(_stance.Landing, _units.Length * _plan.Foot.Position, _units.Length * _plan.NextFoot)
        : null;

    private Wish Wish => _itinerary.Wish;

    /// <summary>Whether a leg is the trailing one in double support.</summary>
    public bool Trails(Side side) => _phase.Trails(side);

    /// <summary>Plans on another map from now on.</summary>
    public void Adopt(in Chart chart)
    {
        _footing.Adopt(chart);
        _replanner.Doubt();
    }

    /// <summary>Works out one tick. The references stay valid until the next.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ref readonly References Update(in WalkerState state)
    {
        _units.Convert(state, out var own);
        if (_legs is not null)
        {
            UpdateWithLimbs(_legs, own);
            return ref _references;
        }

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

    private void UpdateWithLimbs(Legs legs, WalkerState state)
    {
        // The feet count as where they really press.
        var splay = legs.Ankles.Splay * _itinerary.Frame.Left;
        state.LeftFoot += splay;
        state.RightFoot -= splay;
        _itinerary.Face(state.Facing, state.Tick);
        legs.Carriage.Advance(state.Tick);
        if (_references.Phase == Phase.Settling)
        {
            StartOnBothFeet(legs, state);
        }

        if (_references.Phase == Phase.Standing)
        {
            Stand(legs, state);
        }
        else
        {
            var transition = _phase.Advance(state.Time, state.LeftDown, state.RightDown);
            Walk(transition, state);
            if (transition == Transition.Touchdown)
            {
                legs.Ankles.Heading = _references.Soles.SwingHeading;
                StopIfTold(legs, state);
            }
            else if (transition == Transition.None && _phase.IsDouble)
            {
                _pacer.Scout(state, _stance);
            }
        }

        if (_references.Phase == Phase.SingleSupport)
        {
            var place = _references.SwingFoot.Position + _phase.Lead.Sign() * _units.Length * splay;
            _references.SwingFoot = _references.SwingFoot with { Position = place };
        }

        _references.Lead = _phase.Lead;
        _references.Status |= _itinerary.Lags ? ControlStatus.SlowedByReach : ControlStatus.None;
        _references.Heading = _itinerary.Heading;
        _references.Bow = legs.Carriage.Bow;
        _references.TurnRate = _itinerary.TurnRate;
        _references.Soles.Pressure = _units.Length * legs.Ankles.Pressure;
        _references.Soles.LeadGradient = _stance.Foot.Gradient;
        _references.Soles.Turned = legs.Swing.Turned;
        _references.Soles.TurnedRate = _units.PerTime * legs.Swing.TurnedRate;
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
        return DivergentMap.Offset(line, state.Velocity, lambda) + 1 / (lambda * lambda) * _force.Acceleration;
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
        _references.Soles.OtherGradient = _stance.Foot.Gradient;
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
        var free = _stance.Pace.Lanes is null && (_legs is null ? _plan.Free : _plan.GroundCost < Lookahead.GainMin);
        if (_legs is null)
        {
            _learner.Learn(_stance.Pace, _phase.Lead, step, state.Time - _liftOffTime, offset, free);
        }
        else
        {
            _pacer.Learn(Wish, _phase.Lead, step, state.Time - _liftOffTime, free);
        }

        _pacer.Review(Wish, step, _plan.Free);
        BeginSwing(state);
    }

    /// <summary>Makes the leading foot the stance foot, and returns where it is.</summary>
    private Vec3 StandOn(in WalkerState state)
    {
        var foot = state.Foot(_phase.Lead);
        _stance.Foot = _footing.Touch(foot, _itinerary.Frame);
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
        _swing.Begin(_phase.Lead.Other(), foot, _references.Soles.OtherGradient);
        _itinerary.Step(_pacer.Status);

        _stance.Landing = _phase.Lead.Other();
        _stance.MayClose = _footing.MayClose(foot, _stance.Foot);
        _stance.Shift = _learner.Shift;
        _stance.Lambda = _height.Lambda;
        _pacer.SetPace(Wish, state, ref _stance);
        if (_legs is not null)
        {
            // A sole points where the trunk will face in the middle of its stance.
            var later = _stance.Frame.Turned(_stance.Turn);
            _references.Soles.SwingHeading = _legs.Ankles.Beside(_stance.Frame.Forward + later.Forward);
            _stance.Berth = _legs.Ankles.Berth(_references.Soles.SwingHeading, _stance.Frame);
        }

        // A slow swing up or down a step was foreseen, and ξ was aimed for it. Legs with mass keep to that.
        var usual = _stance.Pace.SingleSupport;
        _stance.SingleSupport = _legs is null || _plan.Free ? usual : Math.Max(usual, _plan.NextSingleSupport);
        _replanner.Begin(_phase.PhaseTime, Offset(state), ref _stance, ref _plan);
        Aim();
    }

    private void Replan(in WalkerState state)
    {
        _force.Advance(state.Position - state.Foot(_phase.Lead), state.Velocity, state.Pressure, state.Tick);
        var offset = Offset(state);
        if (_legs is not null)
        {
            _legs.Ankles.Learn(_force.Surprise, _phase.Lead, state.Tick);
            offset = _legs.Ankles.Assist(offset, state.Pressure, _phase.PhaseTime, _stance, _plan);
        }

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
        _swing.Aim(_plan, _stance.Frame);
        if (_legs is not null)
        {
            _references.Soles.OtherGradient = _plan.Foot.Gradient;
            _legs.Carriage.Aim(_stance, _plan);
            _footing.Raise = _legs.Carriage.Raise;
            if (_legs.Swing.ShiftTime > _plan.ShiftTime + Vec3.Tiny)
            {
                _plan.ShiftTime = _legs.Swing.ShiftTime;
                _plan.Soonest = _plan.ShiftTime;
            }
        }

        _height.Aim(_plan.Foot.Position, _liftOffTime + _plan.ShiftTime, _plan.ShiftTime);
        _stance.Lambda = _height.Lambda;
    }

    private void Swing(in WalkerState state)
    {
        // The next tick is taken to be as long as the last, so a host at another rate still gets a whole swing.
        var nextTick = state.Tick > TickMin * _period ? state.Tick : _period;
        var divergence = _swing.Descending ? _height.Lambda * Offset(state) : default;
        _references.SwingFoot = _units.InMetres(_swing.Advance(_phase.PhaseTime, nextTick, state, divergence));
        _references.ExpectsContact = _swing.ExpectsContact;
        _phase.ExpectsContact = _references.ExpectsContact;
    }

    private void ShiftWeight(in WalkerState state)
    {
        var trailing = state.Foot(_phase.Lead.Other());
        var trailingLeg = state.Position - trailing;
        var mayWait = trailingLeg.Dot(trailingLeg) < _waitingReach * _waitingReach;
        var step = (state.Foot(_phase.Lead) - trailing).Horizontal;
        var target = _plan.Target - _plan.Braking;
        _shift.Advance(state.Tick, _phase.PhaseTime, Offset(state), step, target, _height.Lambda, mayWait);
        _legs?.Ankles.Answer(_shift.Miss);
        _references.TrailingShare = _shift.Share;
        _references.TrailingShareRate = _shift.Rate;
    }
}
