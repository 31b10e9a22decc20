namespace Slipwalk;

/// <summary>
/// Runs any body's walk tick by tick, decides when it ends, and sums it up. A tick is <see cref="Observe"/> and then
/// <see cref="Act"/>, between which a caller may work out the command.
/// </summary>
internal sealed class WalkLoop
{
    private readonly Scenario _scenario;
    private readonly WalkSetup _setup;
    private readonly Gait _gait;
    private readonly IRig _rig;
    private readonly IWalkObserver? _observer;
    private readonly ViolationLog _log;
    private readonly Navigator _wanted;
    private readonly StepToStep _steps;
    private readonly HeightMeter _height;
    private readonly PlantClock? _clock;
    private readonly double _period;
    private readonly long _lastTick;
    private readonly Conduct _conduct = new();

    /// <summary>The kinds of violation that end the walk, as a set of bits.</summary>
    private readonly int _stoppingKinds;

    /// <summary>Takes what a fallen robot breaks, which nobody counts. It is null if a fall ends the walk.</summary>
    private readonly ViolationLog? _afterFall;

    private Extremes _extremes = new();
    private Aftermath? _aftermath;
    private Vec3 _start;
    private long _tick;
    private Outcome _outcome = Outcome.Running;
    private FallCause _fall;
    private WalkSummary? _atFall;

    /// <param name="scenario">The walk.</param>
    /// <param name="setup">Resolved from it.</param>
    /// <param name="rig">Its body.</param>
    /// <param name="observer">Receives it as it happens.</param>
    /// <param name="isWatched">False if only the summary matters, so that nothing after a fall does.</param>
    public WalkLoop(Scenario scenario, WalkSetup setup, IRig rig, IWalkObserver? observer, bool isWatched)
    {
        _scenario = scenario;
        _setup = setup;
        _gait = setup.Briefing.Gait;
        _rig = rig;
        _observer = observer;
        _log = new(observer);
        _wanted = new(setup.Briefing);
        _steps = new(_gait, scenario.Controller.Stepping, _wanted);
        _height = new(_gait.Height);
        _clock = setup.Robot?.Clock;
        _period = 1 / scenario.ControlRate;
        _lastTick = Math.Max(1, (long)Math.Round(scenario.Duration * scenario.ControlRate));

        var stopping = scenario.OnViolation == ViolationPolicy.Stop ? scenario.StopOn ?? ViolationKinds.OfRobots : [];
        _stoppingKinds = stopping.Aggregate(0, (bits, kind) => bits | 1 << (int)kind);
        var fallsOn = setup.Robot is not null && (scenario.OnFall ?? scenario.OnViolation) == ViolationPolicy.Continue;
        _afterFall = fallsOn && isWatched ? new(null) : null;
    }

    /// <summary>The time of the last tick, s.</summary>
    public double Time { get; private set; }

    /// <summary>The centre of mass then, m.</summary>
    public Vec3 Centre { get; private set; }

    /// <summary>Whether the tick that was observed last ends the walk.</summary>
    public bool IsEnding { get; private set; }

    /// <summary>
    /// The soonest time for new input, s: that of the tick after the next. A plant's step looks ahead to the edge of
    /// a push, so one that began with the next tick would already have changed the last by a rounding.
    /// </summary>
    public double InputTime => (_tick + 1) / _scenario.ControlRate;

    /// <inheritdoc cref="ViolationLog.Ongoing"/>
    public IEnumerable<Violation> Ongoing => _log.Ongoing;

    /// <summary>The centre of mass in the frame that the controller sees, where its paths lie.</summary>
    private Vec3 SeenCentre => (_tick == 0 ? _setup.InitialState.Position : Centre) + _rig.Drift;

    /// <summary>Whether a safe stop, a stand or a list of footsteps overrules the commanded speeds.</summary>
    private bool IsOverruled => _conduct.IsHalting || _wanted.Route is { Footsteps.IsEmpty: false };

    private ViolationLog Log => _aftermath is null ? _log : _afterFall!;

    /// <inheritdoc cref="ILiveController.Schedule"/>
    public void Schedule(Steering change)
    {
        Require.Present("command", change).Validate("command", _gait, _scenario.Robot);
        if (change.Goal is not null)
        {
            change = Itinerary.Prepare(change, "command", _setup.Briefing with { Map = _setup.Map }, SeenCentre);
        }

        _rig.Schedule(change);
        _wanted.Schedule(change);
    }

    /// <summary>Simulates one tick. Returns false once the walk has ended.</summary>
    public bool Step()
    {
        if (IsEnding)
        {
            return false;
        }

        Observe();
        Act();
        return !IsEnding;
    }

    /// <summary>Judges the state at the next tick, and decides whether the walk ends with it.</summary>
    public void Observe()
    {
        Time = _clock?.TimeOf(_clock.StepsAt(_tick)) ?? _tick / _scenario.ControlRate;
        var body = _rig.Judge(Time, Log);
        if (_aftermath is not null)
        {
            IsEnding = _aftermath.IsOver(Time, body);
            Centre = body.Position;
            return;
        }

        Follow(body);
        _log.EndTick();
        _fall = body.Fall;
        _outcome = Ending();
        IsEnding = _outcome != Outcome.Running && (_outcome != Outcome.Fell || _afterFall is null);
    }

    /// <summary>Takes the controller's command, and unless the walk is ending simulates up to the next tick.</summary>
    public void Act()
    {
        var isLastJudged = _outcome != Outcome.Running && _aftermath is null;
        Control();
        if (isLastJudged)
        {
            _log.EndTick();
        }

        if (IsEnding)
        {
            _rig.Release();
            return;
        }

        if (isLastJudged)
        {
            _atFall = Summary();
            _aftermath = new(_setup.Ground, Time);
        }

        if (_aftermath is null)
        {
            _rig.Advance(Time, _period, _log);
        }
        else
        {
            FallOn();
        }

        _tick++;
    }

    /// <summary>The figures of the walk so far, or up to its fall.</summary>
    public WalkSummary Summary() => _atFall ?? new(_log.Counts())
    {
        Outcome = _outcome,
        Fall = _fall,
        Time = Time,
        End = Centre,
        SeenEnd = SeenCentre,
        Way = _wanted.Frame.Turned(Frame.Along(_wanted.Velocity)),
        Heading = _wanted.Frame,
        HeightMiss = _height.Error,
        Distance = (Centre - _start).Horizontal.Length,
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
        OffCommand = (_steps.OffCommand || _steps.HasStalled)
            && !EndedWith(ControlStatus.Arrived | ControlStatus.Standing),
        Stalled = _steps.HasStalled,
        OffMap = _conduct.Ever.HasFlag(ControlStatus.OffMap),
        Standing = EndedWith(ControlStatus.Standing),
        DegradedTicks = _conduct.DegradedTicks,
        Figures = _rig.Figures,
    };

    /// <summary>The verdict stands, so a simulator that cannot take the crash only cuts the fall short.</summary>
    private void FallOn()
    {
        try
        {
            _rig.Advance(Time, _period, Log);
        }
        catch (SimulationException)
        {
            IsEnding = true;
        }
    }

    private bool EndedWith(ControlStatus status) =>
        _outcome is Outcome.Completed or Outcome.Running && _conduct.Last.HasFlag(status);

    /// <summary>Keeps up with the command, and measures each touchdown against it.</summary>
    private void Follow(in BodyState body)
    {
        if (_tick == 0)
        {
            _start = body.Position;
        }
        else if (_clock is not null && !IsOverruled)
        {
            // A robot may stand for ever without having fallen.
            _steps.Wait(_period, body.Position - Centre);
        }

        Centre = body.Position;
        _wanted.Advance(Time, body.Position + _rig.Drift);
        _height.Tick(Centre.Z, _wanted.Height);
        if (body.Touchdowns != _steps.Count)
        {
            var record = _steps.Add(_rig.LastTouchdown, body.Touchdowns, IsOverruled);
            _height.Step(_rig.LastTouchdown);
            _conduct.Step();
            _observer?.OnStep(record);
        }
    }

    private Outcome Ending() =>
        _fall != FallCause.None ? Outcome.Fell
        : (_log.Broken & _stoppingKinds) != 0 ? Outcome.Stopped
        : _tick == _lastTick ? Outcome.Completed : Outcome.Running;

    private void Control()
    {
        var effort = _rig.Control(Time, keepRecord: _observer is not null, isLast: IsEnding);
        var reference = effort.HeightReference
            ?? _gait.Height + _setup.MapSurface.Height(Centre.X, Centre.Y);
        _conduct.Tick(effort.Status);
        _extremes.Add(Centre.Z - reference, effort);
        if (_observer is not null)
        {
            Record(_observer, reference);
        }
    }

    private void Record(IWalkObserver observer, double reference) => observer.OnTick(_rig.Record with
    {
        HeightReference = reference,
        IsAfterFall = _aftermath is not null,
        HeadingDeg = double.RadiansToDegrees(_wanted.Heading),
        TargetSpeed = _wanted.Speed,
        TargetLateralSpeed = _wanted.LateralSpeed,
    });
}
