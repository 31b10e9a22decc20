namespace Slipwalk.Studies;

/// <summary>Watches a walk for what may lead to its fall or its first violation. Watching allocates nothing.</summary>
/// <param name="scenario">With its full gait.</param>
internal sealed class Causes(Scenario scenario) : IWalkObserver
{
    /// <summary>An input is at its limit from this share of it, since a QP's bounds have a tolerance.</summary>
    private const double LimitShare = 0.999;

    /// <summary>A push goes on if its ticks are at most this many apart. The half allows for rounding.</summary>
    private const double PushGapTicks = 1.5;

    private readonly Prelude _latest = new(CauseWords.DrivesOf(scenario).Count);
    private readonly Prelude _beforeViolation = new(CauseWords.DrivesOf(scenario).Count);
    private double _firstViolationTime = double.PositiveInfinity;

    public void OnTick(in TickRecord tick)
    {
        if (tick.IsAfterFall)
        {
            return;
        }

        var time = tick.State.Time;
        if (tick.Push != default)
        {
            _latest.AddPush(time, tick.Push.Length, PushGapTicks / scenario.ControlRate);
        }

        var most = LimitShare * scenario.Robot.InputMax;
        var (left, right) = (Math.Abs(tick.Command.Left.Input), Math.Abs(tick.Command.Right.Input));
        ReadOnlySpan<bool> legs = [left >= most, right >= most];
        var isAtLimit = tick.Joints is { } joints ? joints.IsSaturated : legs;
        for (var drive = 0; drive < isAtLimit.Length; drive++)
        {
            if (isAtLimit[drive])
            {
                _latest.AddLimit(time, drive);
            }
        }
    }

    public void OnStep(in StepRecord record) => _latest.AddFoothold(record.Time, record.Foot);

    // An episode is told when it ends, so a later one may have begun earlier.
    public void OnViolation(in Violation violation)
    {
        if (violation.Time < _firstViolationTime)
        {
            _firstViolationTime = violation.Time;
            _latest.CopyTo(_beforeViolation);
        }
    }

    /// <summary>A sentence on what came before its fall, or else its first violation; null if nothing did.</summary>
    public string? Explain(WalkSummary walk) =>
        CauseWords.Chain(scenario, walk, walk.Outcome == Outcome.Fell ? _latest : _beforeViolation);
}
