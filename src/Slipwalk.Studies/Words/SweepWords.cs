namespace Slipwalk.Studies;

/// <summary>A sweep's results in words, for the terminal and the report.</summary>
internal static class SweepWords
{
    /// <summary>Decimals of a percentage: enough for one walk in the largest sweep, and for its interval.</summary>
    private const int DecimalsMax = 9;

    public static string Title(SweepPlan plan)
    {
        var name = plan.Name == "" ? Path.GetFileName(plan.Scenario) : plan.Name;
        return plan.Shards > 1 ? Invariant($"{name}, shard {plan.Shard}/{plan.Shards}") : name;
    }

    public static string Headline(WalkCounts total)
    {
        var rate = total.Rate;
        if (rate.Walks == 0)
        {
            return "No walk falls to this shard.";
        }

        var clean = Invariant($"{rate.Clean:N0} of {Verdict.Count(rate.Walks, "walk")} clean");
        var ends = Counted(" and ", (total.Arrivals, "arrived"), (total.SafeStops, "ended in a safe stop"));
        var ofThese = ends == "" ? "" : $" Of these, {ends}.";
        return $"{clean}, or {Percent(rate.Share)} (95% interval {Interval(rate)}).{ofThese}";
    }

    /// <summary>A sentence for walks that another release made; null for this one's.</summary>
    public static string? OtherVersion(SweepPlan plan) => plan.IsOfAnotherVersion
        ? $"Slipwalk {plan.Version} made these walks, and only that release is sure to repeat them."
        : null;

    /// <summary>A sentence on the walks whose simulation broke down.</summary>
    public static string Breakdowns(long count) =>
        $"In {Verdict.Count(count, "walk")} the simulation became unstable. Such a walk has no result, and fails.";

    /// <summary>What went wrong first and how often, the commonest first.</summary>
    public static IEnumerable<(string Cause, int Count)> Causes(WalkCounts counts) => counts.Causes
        .Select((count, cause) => (Cause: CauseName(counts.Layout, cause), Count: count))
        .Where(cause => cause.Count > 0)
        .OrderByDescending(cause => cause.Count);

    /// <summary>"12 trip, 1 fell".</summary>
    public static string Failures(WalkCounts counts) =>
        string.Join(", ", Causes(counts).Select(each => Invariant($"{each.Count:N0} {each.Cause}")));

    public static string CauseName(RowLayout layout, int cause) => layout.Causes[cause].Replace('_', ' ');

    /// <summary>"Fell, after trip".</summary>
    public static string WhatHappened(RowLayout layout, ListedWalk walk)
    {
        var cause = walk.Cause is { } index ? CauseName(layout, index) : null;
        return walk switch
        {
            { BrokeDown: true } => "The simulation became unstable",
            { HasNoRoute: true } => "No route to its goal",
            { Outcome: Outcome.Fell } => cause == "fell" ? "Fell" : $"Fell, after {cause}",
            { Outcome: Outcome.Stopped } => $"Stopped: {cause}",
            { Cause: not null } => $"{Verdict.Count((long)walk.Violations, "violation")}, first {cause}",
            { SafeStop: true } => "Safe stop",
            _ => Invariant($"Clean, peak force {walk.ForceMax:0} N"),
        };
    }

    /// <summary>The count, the share and its interval.</summary>
    public static string[] Cells(CleanRate rate) =>
        [Invariant($"{rate.Clean}/{rate.Walks}"), Percent(rate.Share), Interval(rate)];

    /// <summary>Each point that was walked: its values, its <see cref="Cells"/>, and what else happened.</summary>
    public static IEnumerable<(int Point, string[] Cells)> PointRows(SweepPlan plan, Tally tally)
    {
        foreach (var (point, counts) in tally.Points.Index().Where(point => point.Item.Rate.Walks > 0))
        {
            yield return (point, [.. plan.Values(point), .. Cells(counts.Rate), Remarks(counts)]);
        }
    }

    /// <summary>The failures, and the arrivals and safe stops among the clean walks.</summary>
    private static string Remarks(WalkCounts counts)
    {
        var stops = counts.SafeStops == 1 ? "safe stop" : "safe stops";
        var ends = Counted(", ", (counts.Arrivals, "arrived"), (counts.SafeStops, stops));
        return ends == "" ? Failures(counts) : $"{Failures(counts)} ({ends})".Trim();
    }

    /// <summary>Those of some counts that are not zero, each before its words.</summary>
    private static string Counted(string separator, params (int Count, string Words)[] counts) => string.Join(
        separator, counts.Where(each => each.Count > 0).Select(each => Invariant($"{each.Count:N0} {each.Words}")));

    private static string Percent(double share)
    {
        if (share is 0 or 1)
        {
            return Invariant($"{100 * share}%");
        }

        // Rounding must not turn a failure into 100%, nor a success into 0%.
        var fromEnd = 100 * Math.Min(share, 1 - share);
        var decimals = Math.Clamp((int)Math.Ceiling(-Math.Log10(fromEnd)), 1, DecimalsMax);
        return Invariant($"{Math.Round(100 * share, decimals):0.0########}%");
    }

    private static string Interval(CleanRate rate) => $"{Percent(rate.Low).TrimEnd('%')} to {Percent(rate.High)}";
}
