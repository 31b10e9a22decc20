namespace Slipwalk.Play;

/// <summary>The last minute of a live walk, from which a page makes a film however few frames it was shown.</summary>
internal sealed class Reel : IWalkObserver
{
    /// <summary>How much is kept, s: more than a talk has time for, in a few megabytes.</summary>
    private const double Seconds = 60;

    /// <summary>The time between the ticks that are kept, s. A film blends between them.</summary>
    private const double Interval = 0.01;

    private readonly Queue<Still> _stills;
    private readonly Queue<StepRecord> _steps;
    private readonly Queue<Violation> _violations;
    private double _due;

    public Reel() => (_stills, _steps, _violations) = ([], [], []);

    private Reel(Reel other) =>
        (_stills, _steps, _violations) = (new(other._stills), new(other._steps), new(other._violations));

    public void OnTick(in TickRecord tick)
    {
        var time = tick.State.Time;
        if (time < _due)
        {
            return;
        }

        _due = time + Interval;
        _stills.Enqueue(new(tick with { Joints = null }, tick.Joints?.Positions.ToArray()));
        DropOld(_stills, time, still => still.Tick.State.Time);
        DropOld(_steps, time, step => step.Time);
        DropOld(_violations, time, violation => violation.Time + violation.Duration);
    }

    public void OnStep(in StepRecord record) => _steps.Enqueue(record);

    public void OnViolation(in Violation violation) => _violations.Enqueue(violation);

    /// <summary>A copy for another thread, which ends at the walk's latest tick.</summary>
    public Reel Cut(in TickRecord latest, IEnumerable<Violation> ongoing)
    {
        var copy = new Reel(this);
        if (_stills.Last().Tick.State.Time < latest.State.Time)
        {
            copy.OnTick(latest);
        }

        foreach (var violation in ongoing)
        {
            copy.OnViolation(violation);
        }

        return copy;
    }

    /// <summary>The message that link.js describes.</summary>
    /// <param name="played">The scenario, with the pushes that were played and the reel's last time.</param>
    /// <param name="subject">A title.</param>
    /// <param name="route">The way that it follows.</param>
    /// <param name="ending">How it ended and what led there, if it has.</param>
    public object Pack(
        Scenario played, string subject, IReadOnlyList<Waypoint> route, (WalkSummary Summary, string? Causes)? ending)
    {
        var (trace, timeline) = (new WalkTrace(played, _stills.Count + 1), new Timeline(played));
        _stills.ToList().ForEach(still => trace.OnTick(still.Tick));
        _steps.ToList().ForEach(step => trace.OnStep(step));
        _violations.ToList().ForEach(violation => timeline.OnViolation(violation));
        return new
        {
            Type = "reel",
            Subject = subject,
            Trace = trace.Data(inSpace: true),
            Poses = Poses(),
            Moments = timeline.Moments(played.Duration, ending?.Summary),
            Waypoints = route.TakeLast(1),
            ending?.Causes,
        };
    }

    private static void DropOld<T>(Queue<T> items, double now, Func<T, double> time)
    {
        while (items.TryPeek(out var oldest) && time(oldest) < now - Seconds)
        {
            items.Dequeue();
        }
    }

    /// <summary>A robot's, as <see cref="JointTrace"/> has them.</summary>
    private Dictionary<string, Packed>? Poses()
    {
        if (_stills.Peek().Positions is not { Length: var count })
        {
            return null;
        }

        var table = new SampleTable([WalkTrace.Time, .. JointTrace.PoseColumns(count)], _stills.Count);
        foreach (var (tick, positions) in _stills)
        {
            table.Add([tick.State.Time, .. positions!]);
        }

        return table.Pack();
    }

    private sealed record Still(TickRecord Tick, double[]? Positions);
}
