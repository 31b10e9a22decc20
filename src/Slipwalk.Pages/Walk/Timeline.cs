namespace Slipwalk.Pages;

/// <summary>The events of a walk, which moments.js marks under its timeline. Watching allocates nothing.</summary>
internal sealed class Timeline(Scenario scenario) : IWalkObserver
{
    /// <summary>Marked violations of each kind, so that a common kind cannot crowd out a rare one.</summary>
    public const int ViolationsMax = 5000;

    /// <summary>The decimals of a place in metres, as fine as the page's other positions.</summary>
    private const int PlaceDecimals = 4;

    private readonly List<Violation>[] _violations =
        [.. Enum.GetValues<ViolationKind>().Select(_ => new List<Violation>(ViolationsMax))];

    private double? _safeStopSince;
    private double? _lastArrival;
    private double? _leftAt;

    public void OnTick(in TickRecord tick)
    {
        var status = tick.Command.Status;
        var isStopping = (status & ControlStatus.SafeStop) != 0;
        _safeStopSince = isStopping ? _safeStopSince ?? tick.State.Time : null;
        if ((status & ControlStatus.Arrived) != 0)
        {
            var wasAway = _lastArrival is null || _leftAt is not null;
            _lastArrival = wasAway ? tick.State.Time : _lastArrival;
            _leftAt = null;
        }
        else if (_lastArrival is not null)
        {
            _leftAt ??= tick.State.Time;
        }
    }

    public void OnViolation(in Violation violation)
    {
        var kept = _violations[(int)violation.Kind];
        if (kept.Count < ViolationsMax)
        {
            kept.Add(violation);
        }
    }

    /// <summary>The events up to a time, in order.</summary>
    /// <param name="time">The walk's last.</param>
    /// <param name="summary">Null while it goes on.</param>
    public IEnumerable<Moment> Moments(double time, WalkSummary? summary)
    {
        var violations = _violations.SelectMany(kept => kept).Select(Of);
        var pushes = scenario.Pushes.Where(push => push.Time <= time).Select(Of);
        return violations.Concat(pushes).Concat(summary is null ? [] : Endings(summary)).OrderBy(moment => moment.Time);
    }

    private static Moment At(double time, string kind, string what) =>
        new(kind, time, Invariant($"At {time:0.000} s, {what}."));

    private static Moment Of(Push push) =>
        At(push.Time, "push", Invariant($"a push of {push.Force.Length:0} N for {push.Duration:0.###} s"));

    private Moment Of(Violation violation)
    {
        var (x, y, z) = violation.Place;
        double[] place = [Math.Round(x, PlaceDecimals), Math.Round(y, PlaceDecimals), Math.Round(z, PlaceDecimals)];
        var text = Verdict.Describe(violation, planar: scenario.Gait.StepWidth == 0, scenario.Robot.Model);
        return new("violation", violation.Time, text, place);
    }

    private IEnumerable<Moment> Endings(WalkSummary summary)
    {
        // A stop that ended in a violation or a fall was not a safe one.
        if (summary.SafeStop && _safeStopSince is { } stop)
        {
            yield return At(stop, "stop", $"a safe stop: {Verdict.ReasonToStop(summary)}");
        }

        if (_lastArrival is { } arrival)
        {
            yield return At(arrival, "arrival", "it arrived at the last waypoint");
        }

        if (_leftAt is { } departure)
        {
            yield return At(departure, "arrival", "it left the last waypoint");
        }

        foreach (var change in summary.Figures?.LoggedModes ?? [])
        {
            var kind = change.Halt.Cause == StopCause.Fall ? "fall" : "stop";
            yield return At(change.Time, kind, ModeWords.Of(change, scenario.Robot.Model!));
        }

        if (summary is { Outcome: Outcome.Fell, IsLogged: false })
        {
            var cause = Verdict.Describe(summary.Fall, hasModel: scenario.Robot.Model is not null);
            yield return At(summary.Time, "fall", $"a fall: {cause}");
        }
    }

    internal sealed record Moment(string Kind, double Time, string Text, double[]? Place = null);
}
