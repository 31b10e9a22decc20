using System.Text.Json;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>What a search for a limit prints.</summary>
/// <param name="key">The key that was raised.</param>
/// <param name="search">How it was searched.</param>
/// <param name="distance">How far a walk had to come to count, m.</param>
/// <param name="limit">What was found.</param>
internal sealed class LimitPrintout(string key, LimitSearch search, double distance, Limit limit)
{
    private const string Unbracketed = "The range does not bracket the limit:";

    public void Print(Terminal terminal)
    {
        terminal.Table([[key, "clean", "share", "95% interval", ""], .. limit.Probes.Select(Row)]);
        terminal.Say();
        terminal.Say(Conclusion());
        if (key.EndsWith("speed", StringComparison.Ordinal))
        {
            terminal.Say("This is the speed that is asked for. A walk can be clean and slower: "
                + "\"slipwalk run\" shows the speed that it reaches.");
        }

        if (!limit.Monotonic)
        {
            terminal.Say("The rate is not monotonic: it recovers at a harder value, so no one number describes it. "
                + "Use more seeds, or see its shape with \"slipwalk sweep\".");
        }

        terminal.Json(Json.Object(WriteLimit));
    }

    private static string[] Row(LimitProbe probe) =>
        [Invariant($"{probe.Value}"), .. SweepWords.Cells(probe.Rate), probe.Passes ? "" : "fails"];

    private static void WriteProbe(Utf8JsonWriter json, LimitProbe probe)
    {
        json.WriteNumber("value", probe.Value);
        json.WriteRate(probe.Rate);
        json.WriteBoolean("passes", probe.Passes);
    }

    private string Conclusion()
    {
        var walks = Verdict.Count(search.Seeds, "walk");
        var test = Invariant($"at least {100 * search.Share:0.###}% of {walks} clean, with no safe stop");
        if (distance > 0)
        {
            test += Invariant($" and {distance} m covered");
        }

        return limit switch
        {
            { Bracketed: true } =>
                Invariant($"The limit is {key} = {limit.Value}: it has {test}, and {limit.FirstFailure} does not."),
            { Value: null } =>
                Invariant($"{Unbracketed} even {key} = {search.From} does not have {test}. Begin at an easier value."),
            _ => Invariant($"{Unbracketed} {key} = {search.To} still has {test}. End at a harder value."),
        };
    }

    private void WriteLimit(Utf8JsonWriter json)
    {
        json.WriteNumber("format", Figures.Format);
        json.WriteString("key", key);
        json.WriteFigure("limit", limit.Value);
        json.WriteFigure("first_failure", limit.FirstFailure);
        json.WriteBoolean("bracketed", limit.Bracketed);
        json.WriteBoolean("monotonic", limit.Monotonic);
        json.WriteNumber("seeds", search.Seeds);
        json.WriteNumber("share", search.Share);
        json.WriteObjects("probes", limit.Probes, WriteProbe);
    }
}
