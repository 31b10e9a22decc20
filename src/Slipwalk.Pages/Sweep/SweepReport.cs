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
            ["points"] = hasTable ? PointTable(plan, tally) : "",
        });
        Page.Write(page, $"{title}: sweep", body, "sweep.js", new
        {
            Causes = plan.Layout.Causes.Select((_, cause) => SweepWords.CauseName(plan.Layout, cause)),
            Total = Data(tally.Total),
            Axes = plan.Vary.Select((axis, i) => new
            {
                axis.Key,
                axis.Values,
                Names = ValueNames.Of(axis),
                Groups = tally.Along(i).Select(Data),
            }),
            Pair = plan.Vary.Count < 2 ? [] : tally.Along(0, 1).Select(Data),
            ByDistance = tally.ByDistance.Select(Data),
            tally.BinWidth,
            plan.Seeds,
            Walks = tally.Worst.Select(walk => Data(plan, walk)),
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
        counts.Rate.Walks,
        Clean = Data(counts.Rate),
        Across = counts.SafeStops == 0 ? null : Data(counts.Across),
        counts.Causes,
    };

    private static object Data(CleanRate rate) => new
    {
        Count = rate.Clean,
        Low = Math.Round(rate.Low, ShareDecimals),
        High = Math.Round(rate.High, ShareDecimals),
    };

    /// <summary>Its run, its seed, what happened, and where it ended. A list is shorter than an object.</summary>
    private static object[] Data(SweepPlan plan, ListedWalk walk)
    {
        var distance = double.IsNaN(walk.Distance) ? "" : Invariant($", {walk.Distance:0.00} m");
        var end = Invariant($"{walk.Time:0.00} s{distance}");
        return [walk.Run, Invariant($"{plan.Seed(walk.Run)}"), SweepWords.WhatHappened(plan.Layout, walk), end];
    }

    private static Html PointTable(SweepPlan plan, Tally tally)
    {
        string[] columns = [.. plan.Vary.Select(axis => axis.Key), "Clean", "Share", "95% interval", "Otherwise", ""];
        var head = Html.Join(columns.Select(name => Html.Of($"<th>{name}</th>")));
        var names = plan.Vary.Select(ValueNames.Of).ToList();
        var rows = Html.Join(SweepWords.PointRows(plan, tally).Select(row =>
        {
            var values = plan.Indices(row.Point).Select((value, axis) => names[axis][value]);
            return PointRow(row.Point, values.Concat(row.Cells.Skip(names.Count)));
        }));
        var table = Html.Of($"<table id=\"points\"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>");
        return Html.Of($"""
            <h2>Every combination</h2>
            <div class="card scroll">{table}</div>
            """);
    }

    private static Html PointRow(int point, IEnumerable<string> texts)
    {
        var cells = Html.Join(texts.Select(text => Html.Of($"<td>{text}</td>")));
        return Html.Of($"<tr data-point=\"{point}\">{cells}<td><button>Walks</button></td></tr>");
    }
}
