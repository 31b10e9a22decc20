namespace Slipwalk.Pages;

/// <summary>
/// A sweep's report.html. It holds no time and no path of the output, so it is the same for any threads and shards.
/// </summary>
internal static class SweepReport
{
    /// <summary>The most combinations that get a table. More are better read from the plots or results.csv.</summary>
    private const int RowsMax = 200;

    /// <summary>The decimals of an interval's ends: finer than a plot shows.</summary>
    private const int ShareDecimals = 6;

    public static void Write(TextWriter page, SweepPlan plan, Tally tally)
    {
        var title = SweepWords.Title(plan);
        var hasTable = plan.Vary.Count > 0 && plan.Points <= RowsMax;
        var body = Html.Template("sweep.html", new()
        {
            ["title"] = title,
            ["headline"] = SweepWords.Headline(tally.Total),
            ["design"] = Design(plan),
            ["figures"] = Widgets.Figures(Figures(tally.Total)),
            ["worst"] = Html.Join(tally.Worst.Select(walk => WorstRow(plan, walk.Run, walk.Row))),
            ["points"] = hasTable ? PointTable(plan, tally) : "",
        });
        Page.Write(page, $"{title}: sweep", body, "sweep.js", new
        {
            Causes = plan.Layout.Causes.Select((_, cause) => SweepWords.CauseName(plan.Layout, cause)),
            Total = Data(tally.Total),
            Axes = plan.Vary.Select((axis, i) => new { axis.Key, axis.Values, Groups = tally.Along(i).Select(Data) }),
            Pair = plan.Vary.Count < 2 ? [] : tally.Along(0, 1).Select(Data),
            ByDistance = tally.ByDistance.Select(Data),
            tally.BinWidth,
        });
    }

    /// <summary>Which walks the sweep has, in words.</summary>
    private static string Design(SweepPlan plan)
    {
        var design = plan.Seeds == 1
            ? Invariant($"Seed {plan.FirstSeed}")
            : Invariant($"Seeds {plan.FirstSeed} to {plan.Seed(plan.Seeds - 1)}");
        if (plan.Vary.Count > 0)
        {
            var axes = plan.Vary.Select(axis => $"{Verdict.Count(axis.Values.Count, "value")} of {axis.Key}");
            design += $", at {string.Join(" × ", axes)}";
        }

        if (plan.Set.Count > 0)
        {
            design += $", with {string.Join(", ", plan.Set)}";
        }

        if (plan.MujocoVersion is { } version)
        {
            design += $". MuJoCo's version was {version}";
        }

        design += ". A walk is clean if it lasts its whole duration with no violation.";
        return SweepWords.OtherVersion(plan) is { } remark ? $"{design} {remark}" : design;
    }

    private static IEnumerable<(string, string)> Figures(WalkCounts total) =>
    [
        ("Walks", Invariant($"{total.Rate.Walks:N0}")),
        ("Clean", Invariant($"{total.Rate.Clean:N0}")),
        ("Clean, with a safe stop", Invariant($"{total.SafeStops:N0}")),
        .. total.Arrivals == 0 ? [] : new[] { ("Clean, and arrived", Invariant($"{total.Arrivals:N0}")) },
        .. SweepWords.Causes(total).Select(each => ($"First fault: {each.Cause}", Invariant($"{each.Count:N0}"))),
    ];

    private static object Data(WalkCounts counts) => new
    {
        counts.Rate.Clean,
        counts.Rate.Walks,
        Low = Math.Round(counts.Rate.Low, ShareDecimals),
        High = Math.Round(counts.Rate.High, ShareDecimals),
        counts.SafeStops,
        counts.Causes,
    };

    private static Html WorstRow(SweepPlan plan, int run, WalkRow row)
    {
        var number = Widgets.NumberCell("Run", Html.Of($"{run}"));
        var distance = row.BrokeDown ? default : Html.Of($", {row.Distance:0.00} m");
        var end = Widgets.NumberCell("Ended at", Html.Of($"{row.Time:0.00} s{distance}"));
        return Html.Of($"""
            <tr><th>{WhatHappened(row)}</th>{number}{end}
            <td><code class="replay">{plan.Replay(run)}</code></td></tr>
            """);
    }

    private static string WhatHappened(WalkRow row)
    {
        var cause = row.Cause is { } index ? SweepWords.CauseName(row.Layout, index) : "";
        return row switch
        {
            { BrokeDown: true } => "The simulation became unstable",
            { Outcome: Outcome.Fell } => cause == "fell" ? "Fell" : $"Fell, after {cause}",
            { Outcome: Outcome.Stopped } => $"Stopped: {cause}",
            { Clean: false } => $"{Verdict.Count((long)row.Violations, "violation")}, first {cause}",
            { SafeStop: true } => "Safe stop",
            _ => Invariant($"Clean, peak force {row.ForceMax:0} N"),
        };
    }

    private static Html PointTable(SweepPlan plan, Tally tally)
    {
        string[] columns = [.. plan.Vary.Select(axis => axis.Key), "Clean", "Share", "95% interval", "Otherwise"];
        var head = Html.Join(columns.Select(name => Html.Of($"<th>{name}</th>")));
        var rows = Html.Join(SweepWords.PointRows(plan, tally).Select(PointRow));
        var table = Html.Of($"<table id=\"points\"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>");
        return Html.Of($"""
            <h2>Every combination</h2>
            <div class="card scroll">{table}</div>
            """);
    }

    private static Html PointRow(string[] cells) =>
        Html.Of($"<tr>{Html.Join(cells.Select(cell => Html.Of($"<td>{cell}</td>")))}</tr>");
}
