namespace Slipwalk.Play;

/// <summary>
/// One walk that takes input while it runs, and keeps the <see cref="Tape"/> that repeats it. The scenario's own
/// commands are given one by one, until the player steers. It serves one thread.
/// </summary>
internal sealed class LiveWalk : IWalkObserver
{
    /// <summary>The least time between the player's commands, s. Of those in between, only the last counts.</summary>
    private const double CommandInterval = 0.1;

    /// <summary>The violations that are shown, of which the oldest gives way.</summary>
    private const int ViolationsShown = 20;

    private readonly Scenario _scenario;
    private readonly Walk _walk;
    private readonly Queue<Steering> _script;
    private readonly Queue<Violation> _violations = new(ViolationsShown + 1);
    private readonly Speedometer _speedometer;
    private readonly Reel _reel = new();
    private readonly Causes _causes;
    private (WalkSummary Summary, string? Causes)? _end;
    private Tape _tape;
    private TickRecord _tick;
    private Steering? _pending;
    private double _steeredAt = double.NegativeInfinity;
    private int _violationCount;
    private IReadOnlyList<Waypoint> _route;

    /// <summary>Sets the walk up, and simulates its first tick.</summary>
    public LiveWalk(Stage stage)
    {
        Stage = stage;
        _scenario = stage.Scenario;
        _script = new(_scenario.Commands.OrderBy(change => change.Time));
        _speedometer = new(_scenario.Gait);
        _causes = new(_scenario);
        _tape = new([], [.. _scenario.Pushes]);
        _walk = new(_scenario with { Commands = [] }, new Observers(this, _reel, _causes));
        _tick = new() { State = _scenario.InitialState() };
        _route = FromHere(_scenario.FirstPath);
        Step();
    }

    public Stage Stage { get; }

    /// <summary>That of the last tick, s.</summary>
    public double Time => _tick.State.Time;

    /// <summary>Why the walk has ended, in a sentence or two; null while it goes on.</summary>
    public string? Ending { get; private set; }

    /// <summary>What was played, less the scenario's pushes that are too late to have had any effect.</summary>
    public Tape Tape =>
        _tape with { Duration = Time, Pushes = _tape.Pushes.RemoveAll(push => push.Time > _walk.InputTime) };

    /// <summary>From the robot's true place to its own estimate of it, m.</summary>
    private Vec3 Drift =>
        _tick.Joints is { Estimate.Place: var place } joints ? place - Vec3.Read(joints.Positions) : default;

    /// <summary>Simulates one tick, unless the walk has ended. An error ends it.</summary>
    public void Step()
    {
        if (Ending is not null)
        {
            return;
        }

        try
        {
            GiveCommands();
            if (!_walk.Step())
            {
                var summary = _walk.Run();
                _end = (summary, summary.Outcome == Outcome.Completed ? null : _causes.Explain(summary));
                Ending = $"{Describe(summary)} {_end.Value.Causes}".TrimEnd();
            }
        }
        catch (Exception error)
        {
            Ending = $"The simulation has stopped: {Fault.Describe(error)}";
            Abandon();
        }
    }

    /// <exception cref="RefusalException">The tape is full.</exception>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public void Steer(Steering change)
    {
        change.Validate("command", _scenario.Gait, _scenario.Robot);
        _tape.RequireRoom(change);
        _script.Clear();
        var isNew = _tape.Commands.IsEmpty || change != _tape.Commands[^1] with { Time = change.Time };
        _pending = isNew ? Estimated(change) : null;
        ShowRoute(change);
    }

    /// <inheritdoc cref="Steer"/>
    public void Shove(Push push)
    {
        _tape.RequireRoomForPush();
        push = push with { Time = _walk.InputTime };
        _walk.Push(push);
        _tape = _tape.With(push);
    }

    public void Abandon() => _walk.Abandon();

    /// <summary>Takes the walk's last minute. What it gives packs that for a page, on any thread.</summary>
    public Func<object> CutReel()
    {
        var (reel, route, end) = (_reel.Cut(_tick, _walk.OngoingViolations), _route, _end);
        var played = _scenario with { Duration = Time, Pushes = Tape.Pushes };
        return () => reel.Pack(played, Stage.Subject, route, end);
    }

    public Glimpse Glimpse()
    {
        // A command counts from when it is given, though it may wait for its tick through a whole pause.
        var tick = _tick with { Joints = null, TargetSpeed = _pending?.Speed ?? _tick.TargetSpeed };
        List<Violation> ongoing = [.. _walk.OngoingViolations];
        return new(Stage, tick, _tick.Joints?.Positions.ToArray())
        {
            MeanVelocity = _speedometer.Mean,
            Planned = Ending is null && _walk.PlannedSteps is { } steps
                ? steps with { Foot = steps.Foot - Drift, NextFoot = steps.NextFoot - Drift }
                : null,
            Route = _route,
            Violations = [.. _violations.Concat(ongoing).OrderBy(violation => violation.Time)],
            ViolationCount = _violationCount + ongoing.Count,
            Ending = Ending,
        };
    }

    void IWalkObserver.OnTick(in TickRecord tick)
    {
        _tick = tick;
        _speedometer.Add(tick);
    }

    void IWalkObserver.OnViolation(in Violation violation)
    {
        _violationCount++;
        _violations.Enqueue(violation);
        if (_violations.Count > ViolationsShown)
        {
            _violations.Dequeue();
        }
    }

    /// <summary>A command whose route is moved into the frame in which the robot believes itself to be.</summary>
    private Steering Estimated(Steering change) => change.Waypoints is { } route && Drift != default
        ? change with { Waypoints = [.. route.Select(place => new Waypoint(place.X + Drift.X, place.Y + Drift.Y))] }
        : change;

    private void GiveCommands()
    {
        var time = _walk.InputTime;
        while (_script.TryPeek(out var next) && next.Time <= time)
        {
            Give(_script.Dequeue());
            ShowRoute(next);
        }

        if (_pending is not null && time >= _steeredAt + CommandInterval)
        {
            Give(_pending with { Time = time });
            _pending = null;
            _steeredAt = time;
        }
    }

    private void Give(Steering change)
    {
        _walk.Steer(change);
        _tape = _tape.With(change);
    }

    private void ShowRoute(Steering change)
    {
        if (change.EndsPath)
        {
            _route = FromHere(change.Waypoints ?? []);
        }
    }

    private Waypoint[] FromHere(IReadOnlyList<Waypoint> path) =>
        path.Count == 0 ? [] : [new(_tick.State.Position.X, _tick.State.Position.Y), .. path];

    private string Describe(WalkSummary summary) => summary.Outcome == Outcome.Fell
        ? $"It fell: {Verdict.Describe(summary.Fall, hasModel: _scenario.Robot.Model is not null)}."
        : $"{Verdict.Headline(summary)}.";
}
