using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>A sweep's results in words, for the terminal and the report, and as JSON.</summary>
internal static class SweepSummary
{
    private const int RowsMax = 40;

    public static void Print(SweepPlan plan, Tally tally, Terminal terminal)
    {
        var total = tally.Total;
        terminal.Say($"{Title(plan)}: {Headline(total)}");
        if (plan.Vary.Count > 0 && plan.Points <= RowsMax && total.Rate.Walks > 0)
        {
            terminal.Say();
            terminal.Table(
            [
                [.. plan.Vary.Select(axis => axis.Key), "clean", "share", "95% interval", "otherwise"],
                .. tally.Points.Index().Where(point => point.Item.Rate.Walks > 0).Select(point => (string[])[.. plan.Values(point.Index), .. Cells(point.Item.Rate), Remarks(point.Item)]),
            ]);
            terminal.Say();
        }

        if (total.Rate.Clean < total.Rate.Walks)
        {
            terminal.Say($"What went wrong first: {Failures(total)}.");
            terminal.Say($"To replay the worst walk: {plan.Replay(tally.Worst[0].Run)}");
        }

        terminal.Json(Json.Object(json =>
        {
            json.WriteNumber("format", Figures.Format);
            json.WriteNumber("runs", total.Rate.Walks);
            WriteRate(json, total.Rate);
            json.WriteNumber("safe_stops", total.SafeStops);
            json.WriteStartObject("failures");
            foreach (var (cause, count) in WalkRow.Causes.Zip(total.Causes))
            {
                json.WriteNumber(cause, count);
            }

            json.WriteEndObject();
        }));
    }

    public static string Title(SweepPlan plan) =>
        (plan.Name == "" ? Path.GetFileName(plan.Scenario) : plan.Name) + (plan.Shards > 1 ? Invariant($", shard {plan.Shard}/{plan.Shards}") : "");

    public static string Headline(Tally.Group total) => total.Rate is { Walks: > 0 } rate
        ? Invariant($"{rate.Clean:N0} of {Verdict.Count(rate.Walks, "walk")} clean, or {Percent(rate.Share)} (95% interval {Interval(rate)}).")
            + (total.SafeStops > 0 ? Invariant($" Of these, {total.SafeStops:N0} ended in a safe stop.") : "")
        : "No walk falls to this shard.";

    /// <summary>"12 trip, 1 fell", the commonest first.</summary>
    public static string Failures(Tally.Group group) =>
        string.Join(", ", group.Causes.Index().Where(cause => cause.Item > 0).OrderByDescending(cause => cause.Item).Select(cause => Invariant($"{cause.Item:N0} {CauseName(cause.Index)}")));

    /// <summary>The failures, and the safe stops among the clean walks.</summary>
    public static string Remarks(Tally.Group group) => $"{Failures(group)}{(group.SafeStops > 0 ? $" ({Verdict.Count(group.SafeStops, "safe stop")})" : "")}".Trim();

    public static string CauseName(int cause) => WalkRow.Causes[cause].Replace('_', ' ');

    /// <summary>The count, the share and its interval.</summary>
    public static string[] Cells(CleanRate rate) => [Invariant($"{rate.Clean}/{rate.Walks}"), Percent(rate.Share), Interval(rate)];

    public static void WriteRate(System.Text.Json.Utf8JsonWriter json, CleanRate rate)
    {
        json.WriteNumber("clean", rate.Clean);
        json.WriteFigure("clean_rate", rate.Share);
        json.WriteNumber("clean_rate_low", rate.Low);
        json.WriteNumber("clean_rate_high", rate.High);
    }

    // Rounding must not turn a failure into 100%, nor a success into 0%.
    private static string Percent(double share) => share is 0 or 1 ? Invariant($"{100 * share}%")
        : Invariant($"{Math.Round(100 * share, Math.Clamp((int)Math.Ceiling(-Math.Log10(100 * Math.Min(share, 1 - share))), 1, 9)):0.0########}%");

    private static string Interval(CleanRate rate) => $"{Percent(rate.Low).TrimEnd('%')} to {Percent(rate.High)}";
}
