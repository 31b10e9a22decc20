using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>A sweep's report.html. It holds no time and no path of the output, so it is the same for any threads and shards.</summary>
internal static class SweepReport
{
    private const int RowsMax = 200;

    public static void Write(TextWriter page, SweepPlan plan, Tally tally)
    {
        var (total, title) = (tally.Total, SweepSummary.Title(plan));
        var seeds = plan.Seeds == 1 ? Invariant($"Seed {plan.FirstSeed}") : Invariant($"Seeds {plan.FirstSeed} to {plan.Seed(plan.Seeds - 1)}");
        var varied = plan.Vary.Count == 0 ? "" : ", at " + string.Join(" × ", plan.Vary.Select(axis => $"{Verdict.Count(axis.Values.Count, "value")} of {axis.Key}"));
        var body = Html.Template("sweep.html", new()
        {
            ["title"] = title,
            ["headline"] = SweepSummary.Headline(total),
            ["design"] = $"{seeds}{varied}{(plan.Set.Count == 0 ? "" : $", with {string.Join(", ", plan.Set)}")}. A walk is clean if it lasts its whole duration with no violation.",
            ["figures"] = Page.Figures(
            [
                ("Walks", Invariant($"{total.Rate.Walks:N0}")),
                ("Clean", Invariant($"{total.Rate.Clean:N0}")),
                ("Clean, with a safe stop", Invariant($"{total.SafeStops:N0}")),
                .. total.Causes.Index().Where(cause => cause.Item > 0).OrderByDescending(cause => cause.Item)
                    .Select(cause => ($"First fault: {SweepSummary.CauseName(cause.Index)}", Invariant($"{cause.Item:N0}"))),
            ]),
            ["worst"] = Html.Join(tally.Worst.Select(walk => WorstRow(plan, walk.Run, walk.Row))),
            ["points"] = plan.Vary.Count > 0 && plan.Points <= RowsMax ? PointTable(plan, tally) : "",
        });
        Page.Write(page, $"{title}: sweep", body, "sweep.js", new
        {
            Causes = Enumerable.Range(0, WalkRow.Causes.Count).Select(SweepSummary.CauseName),
            Total = Data(total),
            Axes = plan.Vary.Select((axis, i) => new { axis.Key, axis.Values, Groups = tally.Along(i).Select(Data) }),
            Pair = plan.Vary.Count < 2 ? [] : tally.Along(0, 1).Select(Data),
            ByDistance = tally.ByDistance.Select(Data),
            tally.BinWidth,
        });
    }

    private static object Data(Tally.Group group) =>
        new { group.Rate.Clean, group.Rate.Walks, Low = Math.Round(group.Rate.Low, 6), High = Math.Round(group.Rate.High, 6), group.SafeStops, group.Causes };

    private static Html WorstRow(SweepPlan plan, int run, WalkRow row)
    {
        var cause = row.Cause is { } index ? SweepSummary.CauseName(index) : "";
        var what = row.Outcome switch
        {
            Outcome.Fell => cause == "fell" ? "Fell" : $"Fell, after {cause}",
            Outcome.Stopped => $"Stopped: {cause}",
            _ when !row.Clean => $"{Verdict.Count((long)row.Violations, "violation")}, first {cause}",
            _ => row["safe_stop"] == 1 ? "Safe stop" : Invariant($"Clean, peak force {row["force_max"]:0} N"),
        };
        return Html.Of($"""
            <tr><th>{what}</th><td class="number" data-label="Run">{run}</td><td class="number" data-label="Ended at">{row["time"]:0.00} s, {row["distance"]:0.00} m</td>
            <td><code class="replay">{plan.Replay(run)}</code></td></tr>
            """);
    }

    private static Html PointTable(SweepPlan plan, Tally tally)
    {
        string[] columns = [.. plan.Vary.Select(axis => axis.Key), "Clean", "Share", "95% interval", "Otherwise"];
        var rows = tally.Points.Index().Where(point => point.Item.Rate.Walks > 0).Select(point => Html.Of($"<tr>{Cells([.. plan.Values(point.Index), .. SweepSummary.Cells(point.Item.Rate), SweepSummary.Remarks(point.Item)])}</tr>"));
        return Html.Of($"""
            <h2>Every combination</h2>
            <div class="card scroll"><table id="points"><thead><tr>{Html.Join(columns.Select(name => Html.Of($"<th>{name}</th>")))}</tr></thead><tbody>{Html.Join(rows)}</tbody></table></div>
            """);

        static Html Cells(string[] cells) => Html.Join(cells.Select(cell => Html.Of($"<td>{cell}</td>")));
    }
}
