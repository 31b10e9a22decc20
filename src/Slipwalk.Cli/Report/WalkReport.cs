using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>The report.html of one walk. Watching allocates nothing, and its memory is bounded however long the walk.</summary>
internal sealed class WalkReport : IWalkObserver
{
    internal const int TicksMax = 40_000;

    // Counted for each kind, so that a common kind cannot crowd out a rare one.
    internal const int ViolationsMax = 5000;

    private readonly Scenario _scenario;
    private readonly WalkTrace _trace;
    private readonly StepDisturbances _forward;
    private readonly StepDisturbances _lateral;
    private readonly List<Violation>[] _violations = [.. Enum.GetValues<ViolationKind>().Select(_ => new List<Violation>(ViolationsMax))];
    private double? _safeStopSince;
    private double? _arrivedSince;

    public WalkReport(Scenario scenario)
    {
        var (model, law) = (new Hlip(scenario.Gait), scenario.Controller.Stepping);
        (_scenario, _trace, _forward, _lateral) = (scenario, new(scenario, TicksMax), new(model, law), new(model, law));
    }

    private bool IsPlanar => _scenario.Gait.StepWidth == 0;

    public void OnTick(in TickRecord tick)
    {
        _trace.OnTick(tick);
        var status = tick.Command.Status;
        _safeStopSince = (status & ControlStatus.SafeStop) == 0 ? null : _safeStopSince ?? tick.State.Time;
        _arrivedSince = (status & ControlStatus.Arrived) == 0 ? null : _arrivedSince ?? tick.State.Time;
    }

    public void OnStep(in StepRecord record)
    {
        _trace.OnStep(record);
        _forward.Add(record.Forward.Error);
        _lateral.Add(record.Lateral.Error);
    }

    public void OnViolation(in Violation violation)
    {
        if (_violations[(int)violation.Kind] is { Count: < ViolationsMax } kept)
        {
            kept.Add(violation);
        }
    }

    /// <summary>Writes the page, once the walk has ended.</summary>
    public void Write(TextWriter page, WalkSummary summary)
    {
        var title = string.IsNullOrWhiteSpace(_scenario.Name) ? "Walk" : _scenario.Name;
        var body = Html.Template("walk.html", new()
        {
            ["title"] = title,
            ["badge"] = Page.Badge(summary.Clean, Verdict.Headline(summary)),
            ["verdict"] = string.Join(' ', Verdict.Story(_scenario, summary)),
            ["figures"] = Page.Figures(Figures(summary)),
            ["notes"] = string.Join(' ', Notes(summary)),
        });
        Page.Write(page, title, body, "walk.js", new
        {
            Trace = _trace.Data(),
            Forward = new { Hlip = HlipFigure.Forward(_scenario), Sets = _forward.Invariant() },
            Lateral = IsPlanar ? null : new { Hlip = HlipFigure.Lateral(_scenario), Sets = _lateral.Invariant() },
            _scenario.Waypoints,
            Moments = Moments(summary).OrderBy(moment => moment.Time),
            OpenAt = summary.Outcome == Outcome.Completed ? (double?)null : summary.Time,
        });
    }

    private static IEnumerable<(string, string)> Figures(WalkSummary summary) =>
    [
        ("Distance", Invariant($"{summary.Distance:0.00} m")),
        ("Steps", Invariant($"{summary.Steps} in {summary.Time:0.0} s")),
        ("Mean speed", summary.MeanSpeed is { } speed ? Verdict.Speed(speed) : "too few steps"),
        ("Largest height error", Invariant($"{1000 * summary.HeightErrorMax:0.0} mm")),
        ("Largest leg force", Invariant($"{summary.ForceMax:0} N")),
        ("Friction needed", Invariant($"{summary.FrictionNeeded:0.00}")),
    ];

    private IEnumerable<string> Notes(WalkSummary summary)
    {
        yield return Invariant($"{_scenario.Controller.Kind} controller, seed {_scenario.Seed}, {100 * _scenario.Terrain.Noise:0.##} cm of noise on the ground.");
        if (_scenario.Terrain.Surface is HeightGrid { Min: var least, Max: var most } grid)
        {
            yield return Invariant($"The terrain is {grid.Columns} × {grid.Rows} samples, {grid.CellSize:0.####} m apart: x (east) {least.X:0.##} to {most.X:0.##} m,");
            yield return Invariant($"y (north) {least.Y:0.##} to {most.Y:0.##} m, heights {least.Z:0.###} to {most.Z:0.###} m.");
        }

        if (_trace.Interval > 1 / _scenario.ControlRate)
        {
            yield return Invariant($"This page holds a tick every {1000 * _trace.Interval:0.##} ms, and the extremes of force and height error between them.");
        }

        if (Enum.GetValues<ViolationKind>().Any(kind => summary.Violations(kind) > ViolationsMax))
        {
            yield return Invariant($"It marks the first {ViolationsMax:N0} violations of each kind.");
        }
    }

    private IEnumerable<Moment> Moments(WalkSummary summary)
    {
        foreach (var violation in _violations.SelectMany(kept => kept))
        {
            var (x, y, z) = violation.Place;
            yield return new("violation", violation.Time, Verdict.Describe(violation, IsPlanar), [Math.Round(x, 4), Math.Round(y, 4), Math.Round(z, 4)]);
        }

        foreach (var push in _scenario.Pushes.Where(push => push.Time <= summary.Time))
        {
            yield return new("push", push.Time, Invariant($"At {push.Time:0.000} s, a push of {push.Force.Length:0} N for {push.Duration:0.###} s."));
        }

        if (_safeStopSince is { } stop)
        {
            yield return new("stop", stop, Invariant($"At {stop:0.000} s, a safe stop: the map shows no way on."));
        }

        if (_arrivedSince is { } arrival)
        {
            yield return new("arrival", arrival, Invariant($"At {arrival:0.000} s, it arrived at the last waypoint."));
        }

        if (summary.Outcome == Outcome.Fell)
        {
            yield return new("fall", summary.Time, Invariant($"At {summary.Time:0.000} s, a fall: {Verdict.Describe(summary.Fall)}."));
        }
    }

    private sealed record Moment(string Kind, double Time, string Text, double[]? Place = null);
}
