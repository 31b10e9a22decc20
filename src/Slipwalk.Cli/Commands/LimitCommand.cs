using System.CommandLine;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>slipwalk limit: how far one key can be raised while enough walks stay clean.</summary>
internal static class LimitCommand
{
    /// <summary>Nine evenly spaced values, and up to seven halvings at the default resolution.</summary>
    private const int ProbesExpected = 16;

    public static System.CommandLine.Command Create()
    {
        var arguments = new ScenarioArguments();
        var raise = new Option<string>("--raise") { HelpName = "KEY=FROM:TO", Required = true, Description = "The key and its range, from the easy end to the hard one." };
        var (seeds, threads) = (BatchOptions.Seeds(100), BatchOptions.Threads());
        var share = BatchOptions.Positive("--clean", "FRACTION", "The share of walks that must be clean, and not end in a safe stop. Default: 0.95.", 1);
        var distance = BatchOptions.Positive("--distance", "M", "A walk counts only if it also ends this many metres from its start.", 1e6);
        var resolution = BatchOptions.Positive("--resolution", "STEP", "How finely to search. Default: a hundredth of the range or finer.", 1e12);
        var command = new System.CommandLine.Command("limit", "Find the largest value of a key at which walks are still clean.")
        {
            arguments.Path, raise, seeds, share, distance, resolution, arguments.Set, threads, arguments.Json,
        };
        command.SetAction(parsed =>
        {
            var range = Override.Parse(parsed.GetRequiredValue(raise), "--raise ");
            if (range.Value.Split(':').Select(Axis.Number).ToList() is not [{ } from, { } to] || from == to)
            {
                throw new InputException(range.Source, null, "write KEY=FROM:TO with two different numbers, as in terrain.noise=0:0.2");
            }

            var (document, overrides, least, done) = (arguments.Document(parsed), arguments.Overrides(parsed), parsed.GetValue(distance) ?? 0, 0L);
            var usual = new LimitSearch { From = from, To = to };
            var search = usual with
            {
                Seeds = parsed.GetValue(seeds),
                Share = parsed.GetValue(share) ?? usual.Share,
                Resolution = parsed.GetValue(resolution) ?? (range.Key.EndsWith(".count", StringComparison.Ordinal) ? 1 : null),
                Batch = new() { Threads = parsed.GetValue(threads) },
                Counts = walk =>
                {
                    done++;
                    return usual.Counts(walk) && walk.Distance >= least;
                },
            };
            var terminal = new Terminal(parsed, parsed.GetValue(arguments.Json));
            using var interruption = new Interruption();
            var limit = terminal.WithProgress($"Raising {range.Key}", () => Math.Min(1, (double)done / ProbesExpected / search.Seeds), () =>
                search.Run(value => document.Resolve([.. overrides, range with { Value = Invariant($"{value}") }]).Scenario, interruption.Token));
            Print(range.Key, search, limit, least, terminal);
            terminal.Json(ToJson(range.Key, search, limit));
        });
        return command;
    }

    private static void Print(string key, LimitSearch search, Limit limit, double distance, Terminal terminal)
    {
        terminal.Table([[key, "clean", "share", "95% interval", ""], .. limit.Probes.Select(probe => (string[])[Invariant($"{probe.Value}"), .. SweepSummary.Cells(probe.Rate), probe.Passes ? "" : "fails"])]);
        terminal.Say();
        var test = Invariant($"at least {100 * search.Share:0.###}% of {Verdict.Count(search.Seeds, "walk")} clean, with no safe stop") + (distance > 0 ? Invariant($" and {distance} m covered") : "");
        terminal.Say(limit switch
        {
            { Bracketed: true } => Invariant($"The limit is {key} = {limit.Value}: it has {test}, and {limit.FirstFailure} does not."),
            { Value: null } => Invariant($"The range does not bracket the limit: even {key} = {search.From} does not have {test}. Begin at an easier value."),
            _ => Invariant($"The range does not bracket the limit: {key} = {search.To} still has {test}. End at a harder value."),
        });
        if (key.EndsWith("speed", StringComparison.Ordinal))
        {
            terminal.Say("This is the speed that is asked for. A walk can be clean and slower: \"slipwalk run\" shows the speed that it reaches.");
        }

        if (!limit.Monotonic)
        {
            terminal.Say("The rate is not monotonic: it recovers at a harder value, so no one number describes it. Use more seeds, or see its shape with \"slipwalk sweep\".");
        }
    }

    private static string ToJson(string key, LimitSearch search, Limit limit) => Json.Object(json =>
    {
        json.WriteNumber("format", Figures.Format);
        json.WriteString("key", key);
        json.WriteFigure("limit", limit.Value);
        json.WriteFigure("first_failure", limit.FirstFailure);
        json.WriteBoolean("bracketed", limit.Bracketed);
        json.WriteBoolean("monotonic", limit.Monotonic);
        json.WriteNumber("seeds", search.Seeds);
        json.WriteNumber("share", search.Share);
        json.WriteStartArray("probes");
        foreach (var probe in limit.Probes)
        {
            json.WriteStartObject();
            json.WriteNumber("value", probe.Value);
            SweepSummary.WriteRate(json, probe.Rate);
            json.WriteBoolean("passes", probe.Passes);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    });
}
