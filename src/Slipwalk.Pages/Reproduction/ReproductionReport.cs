namespace Slipwalk.Pages;

/// <summary>The report.html of the paper's experiments.</summary>
internal static class ReproductionReport
{
    /// <summary>The ticks of a walk that is only plotted small: one every 8 to 16 ms.</summary>
    private const int CoarseTicks = 2500;

    public static void Write(TextWriter page, Findings findings)
    {
        var walks = findings.Walks;
        var body = Html.Template("reproduce.html", new()
        {
            ["badge"] = Widgets.Badge(findings.Holds, findings.Headline),
            ["walks"] = Html.Of($"{walks.Trials.Length} walks of {Experiment.Duration} s"),
            ["seeds"] = Html.Of($"{walks.Seeds}"),
            ["unsaid"] = string.Join(' ', findings.Unsaid()),
            ["claims"] = Html.Join(findings.Claims.Select(Row)),
            ["experiments"] = Html.Join(walks.Series.Select(Row)),
        });
        Page.Write(page, "The paper, reproduced", body, "reproduce.js", new
        {
            Walks = walks.Series.Select(series => Data(series, walks)),
            Level = Array.IndexOf(walks.Series, walks.Level),
            Hlip = HlipFigure.Forward(walks.Level.Scenario),
            Flat = Data(walks.FlatErrors),
            Slope = Data(walks.SlopeErrors),
            Uneven = Data(walks.UnevenErrors),
        });
    }

    private static Html Row(Claim claim)
    {
        var threshold = Widgets.NumberCell("Threshold", claim.ThresholdText);
        var measured = Widgets.NumberCell("Measured", claim.MeasuredText);
        var verdict = Widgets.Badge(claim.Holds, claim.Holds ? "holds" : "fails");
        return Html.Of($"""
            <tr><th scope="row">{claim.Statement}</th><td class="note">{claim.Measure}</td>
            {threshold}{measured}
            <td>{verdict}</td></tr>
            """);
    }

    private static Html Row(Series series)
    {
        var walks = Widgets.NumberCell("Walks", Html.Of($"{series.Trials.Length}"));
        var speed = Widgets.NumberCell("Pre-impact speed", Html.Of($"{series.Speed:0.000} m/s"));
        var offset = Widgets.NumberCell("Offset from v*", Html.Of($"{series.SpeedOffset:+0.0%;−0.0%}"));
        var spread = Widgets.NumberCell("Spread", Html.Of($"{series.Oscillation:0.000} m/s"));
        var clean = Widgets.NumberCell("Clean", Html.Of($"{series.CleanShare:0.#%}"));
        var violations =
            from kind in Enum.GetValues<ViolationKind>()
            let count = series.Trials.Count(trial => trial.Summary.Violations(kind) > 0)
            where count > 0
            select $"{Verdict.Name(kind)} in {count}";
        return Html.Of($"""
            <tr><th scope="row">{series.Name}</th>{walks}
            {speed}{offset}
            {spread}{clean}
            <td class="note">{string.Join(", ", violations)}</td></tr>
            """);
    }

    private static object Data(ErrorTest test) => new
    {
        test.Sets,
        test.ShareInside,
        Outside = test.Errors.Where(error => !test.Sets.Contains(error)),
    };

    // The first seed is walked again for its curves. The errors are those of every seed.
    private static object Data(Series series, Reproduction walks)
    {
        var trace = new WalkTrace(series.Scenario, series == walks.Level ? WalkTrace.DetailedTicks : CoarseTicks);
        new Walk(series.Scenario, trace, walks.Controller).Run();
        var errors = series.Trials.SelectMany(trial => trial.Errors);
        return new
        {
            Kind = Spelling.Of(series.Kind),
            series.Label,
            series.Commanded,
            Trace = trace.Data(),
            Errors = new
            {
                P = Packed.Of(errors.Select(error => error.Position), Packed.Error),
                V = Packed.Of(errors.Select(error => error.Velocity), Packed.Error),
            },
        };
    }
}
