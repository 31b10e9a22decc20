namespace Slipwalk.Studies;

/// <summary>The little that a sweep's report tells of one walk.</summary>
internal sealed class ListedWalk(int run, WalkRow row)
{
    public int Run => run;

    public Outcome Outcome { get; } = row.Outcome;

    /// <inheritdoc cref="WalkRow.Cause"/>
    public int? Cause { get; } = row.Cause;

    public bool BrokeDown { get; } = row.BrokeDown;

    public bool HasNoRoute { get; } = row.HasNoRoute;

    public bool SafeStop { get; } = row.SafeStop;

    public double Violations { get; } = row.Violations;

    public double Time { get; } = row.Time;

    public double Distance { get; } = row.Distance;

    public double ForceMax { get; } = row.ForceMax;

    /// <summary>
    /// Sorts the worst first: falls and breakdowns, then stops, each the earliest first; then the most violations, safe
    /// stops, and the greatest leg force.
    /// </summary>
    public (int, double, double, bool, double, int) Rank =>
        (-(int)Outcome, Outcome == Outcome.Completed ? 0 : Time, -Violations, !SafeStop, -ForceMax, Run);
}
