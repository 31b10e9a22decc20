namespace Slipwalk;

/// <summary>Runs any body's walk tick by tick, decides when it ends, and sums it up.</summary>
internal sealed class WalkLoop
{
    /// <summary>A mass below this share of its height has fallen.</summary>
    private const double FallenShare = 0.5;

    /// <summary>A phase that lasts this many single supports will never end.</summary>
    private const double StuckAfter = 3;

    private readonly Scenario _scenario;
    private readonly WalkSetup _setup;
    private readonly Gait _gait;
    private readonly IRig _rig;
    private readonly IWalkObserver? _observer;
    private readonly ViolationLog _log;
    private readonly Navigator _wanted;
    private readonly StepToStep _steps;
    private readonly double _period;
    private readonly long _lastTick;
    private readonly Conduct _conduct = new();
    private Extremes _extremes = new();
    private Vec3 _start;
    private Vec3 _end;
    private long _tick;
    private Outcome? _outcome;
    private FallCause _fall;

    public WalkLoop(Scenario scenario, WalkSetup setup, IRig rig, IWalkObserver? observer)
    {
        _scenario = scenario;
        _setup = setup;
        _gait = setup.Briefing.Gait;
        _rig = rig;
        _observer = observer;
        _log = new(observer);
        _wanted = new(setup.Briefing);
        _steps = new(_gait, scenario.Controller.Stepping, _wanted);
        _period = 1 / scenario.ControlRate;
        _lastTick = Math.Max(1, (long)Math.Round(scenario.Duration * scenario.ControlRate));
    }

    /// <summary>The time of the last tick, s.</summary>
    public double Time { get; private set; }

    /// <summary>
    /// The soonest time for new input, s: that of the tick after the next. A plant's step looks ahead to the edge of
    /// a push, so one that began with the next tick would already have changed the last by a rounding.
    /// </summary>
    public double InputTime => (_tick + 1) / _scenario.ControlRate;

    /// <inheritdoc cref="ViolationLog.Ongoing"/>
    public IEnumerable<Violation> Ongoing => _log.Ongoing;

    /// <inheritdoc cref="ILiveController.Schedule"/>
    public void Schedule(Steering change)
    {
        var controller = _rig.Live ?? throw new InvalidOperationException("This controller takes no live commands.");
        controller.Schedule(change);
        _wanted.Schedule(change);
    }

    /// <summary>Simulates one tick. Returns false once the walk has ended.</summary>
    public bool Step()
    {
        if (_outcome is not null)
        {
            return false;
        }

        Time = _tick / _scenario.ControlRate;
        var body = _rig.Judge(Time, _log);
        Follow(body);
        _log.EndTick();
        _fall = Fall(body);
        _outcome = Ending();
        Control(body.Position);
        if (_outcome is not null)
        {
            _end = body.Position;
            _log.EndTick();
            _rig.Release();
            return false;
        }

        _rig.Advance(Time, _period);
        _tick++;
        return true;
    }

    /// <summary>The figures of a walk that has ended.</summary>
    public WalkSummary Summary() => new(_log.Counts())
    {
        Outcome = _outcome!.Value,
        Fall = _fall,
        Time = Time,
        End = _end,
        Distance = (_end - _start).Horizontal.Length,
        Steps = _steps.Count,
        FirstViolation = _log.First,
        MeanSpeed = _steps.MeanVelocity?.X,
        MeanLateralSpeed = _steps.MeanVelocity?.Y,
        HeightErrorMax = _extremes.HeightError,
        ForceMin = _extremes.ForceMin,
        ForceMax = _extremes.ForceMax,
        InputMax = _extremes.Input,
        FrictionNeeded = _rig.FrictionNeeded,
        SafeStop = EndedWith(ControlStatus.SafeStop),
        UnknownAhead = EndedWith(ControlStatus.SafeStop | ControlStatus.UnknownAhead),
        Arrived = _conduct.Last.HasFlag(ControlStatus.Arrived) && !_wanted.Strayed,
        LeftWaypoint = _wanted.Strayed,
        SlowedBy = _conduct.SlowedBy,
        OffCommand = _steps.OffCommand,
        OffMap = _conduct.Ever.HasFlag(ControlStatus.OffMap),
        Standing = EndedWith(ControlStatus.Standing),
        DegradedTicks = _conduct.DegradedTicks,
    };

    private bool EndedWith(ControlStatus status) => _outcome == Outcome.Completed && _conduct.Last.HasFlag(status);

    /// <summary>Keeps up with the command, and measures each touchdown against it.</summary>
    private void Follow(in BodyState body)
    {
        if (_tick == 0)
        {
            _start = body.Position;
        }

        _wanted.Advance(Time, body.Position);
        if (body.Touchdowns != _steps.Count)
        {
            var record = _steps.Add(_rig.LastTouchdown, body.Touchdowns, _conduct.IsHalting);
            _conduct.Step();
            _observer?.OnStep(record);
        }
    }

    private FallCause Fall(in BodyState body)
    {
        var upright = -_setup.Ground.Depth(body.Position) >= FallenShare * _gait.Height;
        if (!upright)
        {
            return FallCause.TooLow;
        }

        // The paper's controller repeats every stored walk to its last tick, so this rule does not cut those short.
        if (body.Toppled && _scenario.Controller.Kind != ControllerKind.Paper)
        {
            return FallCause.Toppled;
        }

        if (Time - body.PhaseStart < StuckAfter * _gait.SingleSupportDuration)
        {
            return FallCause.None;
        }

        return body.IsDouble ? FallCause.NoLiftOff : FallCause.NoTouchdown;
    }

    private Outcome? Ending()
    {
        if (_fall != FallCause.None)
        {
            return Outcome.Fell;
        }

        if (_log.Any && _scenario.OnViolation == ViolationPolicy.Stop)
        {
            return Outcome.Stopped;
        }

        return _tick == _lastTick ? Outcome.Completed : null;
    }

    private void Control(in Vec3 position)
    {
        var effort = _rig.Control(Time, keepRecord: _observer is not null);
        var reference = effort.HeightReference
            ?? _gait.Height + _setup.MapSurface.Height(position.X, position.Y);
        _conduct.Tick(effort.Status);
        _extremes.Add(position.Z - reference, effort);
        if (_observer is not null)
        {
            Record(_observer, reference);
        }
    }

    private void Record(IWalkObserver observer, double reference) => observer.OnTick(_rig.Record with
    {
        HeightReference = reference,
        HeadingDeg = double.RadiansToDegrees(_wanted.Heading),
        TargetSpeed = _wanted.Speed,
        TargetLateralSpeed = _wanted.LateralSpeed,
    });
}
