using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>The page and the JSON of a reproduction.</summary>
internal sealed class ReproductionReport(Reproduction walks)
{
    private const int TicksShown = 2500;

    public Claim[] Claims { get; } = Claim.Of(walks);

    public bool Holds => Claims.All(claim => claim.Holds);

    public string Headline => Holds ? $"All {Claims.Length} claims hold" : $"{Claims.Count(claim => claim.Holds)} of {Claims.Length} claims hold";

    /// <summary>What the paper does not say, in a sentence each.</summary>
    public string[] Unsaid =>
    [
        Invariant($"On flat ground it settles {Math.Abs(walks.Level.SpeedOffset):0%} {(walks.Level.SpeedOffset < 0 ? "below" : "above")} the commanded speed."),
        "On rough ground, the share of walks that are clean, as a real robot's must be, is "
            + string.Join(", and ", walks.On(GroundKind.Rough).Skip(1).Select(series => Invariant($"{series.CleanShare:0.#%} at {series.Label}"))) + ".",
    ];

    public string ToJson() => Json.Object(json =>
    {
        json.WriteNumber("format", Figures.Format);
        json.WriteBoolean("holds", Holds);
        List("claims", Claims, claim =>
        {
            json.WriteString("name", claim.Name);
            json.WriteString("statement", claim.Statement);
            json.WriteString("measure", claim.Measure);
            json.WriteFigure("threshold", claim.Threshold);
            json.WriteFigure("measured", claim.Measured);
            json.WriteBoolean("holds", claim.Holds);
        });
        List("experiments", walks.Series, series =>
        {
            json.WriteString("name", series.Name);
            json.WriteNumber("walks", series.Trials.Length);
            json.WriteFigure("preimpact_speed", series.Speed);
            json.WriteFigure("speed_offset", series.SpeedOffset);
            json.WriteFigure("oscillation", series.Oscillation);
            json.WriteFigure("clean_share", series.CleanShare);
        });

        void List<T>(string name, T[] items, Action<T> members)
        {
            json.WriteStartArray(name);
            foreach (var item in items)
            {
                json.WriteStartObject();
                members(item);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }
    });

    public void Write(TextWriter page)
    {
        var body = Html.Template("reproduce.html", new()
        {
            ["badge"] = Page.Badge(Holds, Headline),
            ["walks"] = Html.Of($"{walks.Trials.Length} walks of {Experiment.Duration} s"),
            ["seeds"] = Html.Of($"{walks.Seeds}"),
            ["unsaid"] = string.Join(' ', Unsaid),
            ["claims"] = Html.Join(Claims.Select(Row)),
            ["experiments"] = Html.Join(walks.Series.Select(Row)),
        });
        Page.Write(page, "The paper, reproduced", body, "reproduce.js", new
        {
            Walks = walks.Series.Select(Shown),
            Level = Array.IndexOf(walks.Series, walks.Level),
            Hlip = HlipFigure.Forward(walks.Level.Trials[0].Experiment.Scenario),
            Flat = Shown(walks.FlatErrors),
            Slope = Shown(walks.SlopeErrors),
            Uneven = Shown(walks.UnevenErrors),
        });
    }

    private static Html Row(Claim claim) => Html.Of($"""
        <tr><th scope="row">{claim.Statement}</th><td class="note">{claim.Measure}</td>
        <td class="number" data-label="Threshold">{claim.ThresholdText}</td><td class="number" data-label="Measured">{claim.MeasuredText}</td>
        <td>{Page.Badge(claim.Holds, claim.Holds ? "holds" : "fails")}</td></tr>
        """);

    private static Html Row(Series series)
    {
        var broken = Enum.GetValues<ViolationKind>()
            .Select(kind => (Kind: kind, Walks: series.Trials.Count(trial => trial.Summary.Violations(kind) > 0)))
            .Where(count => count.Walks > 0)
            .Select(count => $"{Verdict.Name(count.Kind)} in {count.Walks}");
        return Html.Of($"""
            <tr><th scope="row">{series.Name}</th><td class="number" data-label="Walks">{series.Trials.Length}</td>
            <td class="number" data-label="Pre-impact speed">{series.Speed:0.000} m/s</td><td class="number" data-label="Offset from v*">{series.SpeedOffset:+0.0%;−0.0%}</td>
            <td class="number" data-label="Spread">{series.Oscillation:0.000} m/s</td><td class="number" data-label="Clean">{series.CleanShare:0.#%}</td>
            <td class="note">{string.Join(", ", broken)}</td></tr>
            """);
    }

    private static object Shown(ErrorTest test) => new { test.Sets, test.ShareInside, Outside = test.Errors.Where(error => !test.Sets.Contains(error)) };

    // The first seed is walked again for its curves. The errors are those of every seed.
    private object Shown(Series series)
    {
        var scenario = series.Trials[0].Experiment.Scenario;
        var trace = new WalkTrace(scenario, series == walks.Level ? WalkReport.TicksMax : TicksShown);
        new Walk(scenario, trace, walks.Controller).Run();
        var errors = series.Trials.SelectMany(trial => trial.Steps).Select(step => step.Forward.Error);
        return new
        {
            Kind = Spelling.Of(series.Kind),
            series.Label,
            series.Commanded,
            Trace = trace.Data(),
            Errors = new { P = Packed.Of(errors.Select(error => error.Position), 1e-6), V = Packed.Of(errors.Select(error => error.Velocity), 1e-6) },
        };
    }
}
