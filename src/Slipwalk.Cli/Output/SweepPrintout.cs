using System.Text.Json;

namespace Slipwalk.Cli;

/// <summary>What a sweep or a merge prints at its end.</summary>
internal static class SweepPrintout
{
    /// <summary>The most combinations that get a table: about a screen.</summary>
    private const int RowsMax = 40;

    public static void Print(SweepFolder folder, Tally tally, Terminal terminal)
    {
        var plan = folder.Plan;
        var total = tally.Total;
        terminal.Say($"{SweepWords.Title(plan)}: {SweepWords.Headline(total)}");
        if (SweepWords.OtherVersion(plan) is { } remark)
        {
            terminal.Say(remark);
        }

        if (plan.Vary.Count > 0 && plan.Points <= RowsMax && total.Rate.Walks > 0)
        {
            string[] head = [.. plan.Vary.Select(axis => axis.Key), "clean", "share", "95% interval", "otherwise"];
            terminal.Say();
            terminal.Table([head, .. SweepWords.PointRows(plan, tally).Select(row => row.Cells)]);
            terminal.Say();
        }

        if (total.Breakdowns > 0)
        {
            terminal.Say(SweepWords.Breakdowns(total.Breakdowns));
        }

        if (total.Rate.Clean < total.Rate.Walks)
        {
            terminal.Say($"What went wrong first: {SweepWords.Failures(total)}.");
            terminal.Say($"To replay the worst walk: {StoredWalk.Command(folder.Path, tally.Worst[0].Run)}");
        }

        terminal.Json(Json.Object(json => WriteTotal(json, total)));
        var report = folder.ReportPath is { } path ? $" and {path}" : "";
        terminal.Say($"Results are in {folder.ResultsPath}{report}");
    }

    private static void WriteTotal(Utf8JsonWriter json, WalkCounts total)
    {
        json.WriteNumber("format", Figures.Format);
        json.WriteNumber("runs", total.Rate.Walks);
        json.WriteRate(total.Rate);
        json.WriteNumber("safe_stops", total.SafeStops);
        json.WriteNumber("arrivals", total.Arrivals);
        json.WriteStartObject("failures");
        var failures = total.Layout.Causes.Zip(total.Causes);
        foreach (var (cause, count) in failures.Where(failure => failure is not (RowLayout.NoRoute, 0)))
        {
            json.WriteNumber(cause, count);
        }

        json.WriteEndObject();
    }
}
