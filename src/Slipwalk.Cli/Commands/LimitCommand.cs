using System.CommandLine;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>slipwalk limit: how far one key can be raised or lowered while enough walks stay clean.</summary>
internal sealed class LimitCommand
{
    /// <summary>Nine evenly spaced values, and up to seven halvings at the default resolution.</summary>
    private const int ProbesExpected = 16;

    /// <summary>The most that --distance may ask for, m: more than the longest walk covers.</summary>
    private const double DistanceMax = 1e6;

    private readonly ScenarioArguments _scenario = new();
    private readonly Option<int> _seeds = BatchOptions.Seeds(LimitSearch.UsualSeeds);
    private readonly Option<int> _threads = BatchOptions.Threads();

    private readonly Option<string> _raise = new("--raise")
    {
        HelpName = "KEY=FROM:TO",
        Description = "The key and its range, from the easy end to the hard one.",
    };

    private readonly Option<string> _lower = new("--lower")
    {
        HelpName = "KEY=FROM:TO",
        Description = "In place of --raise, a key whose smaller values are the harder ones, such as a motor's torque.",
    };

    private readonly Option<double?> _share = BatchOptions.Positive(
        "--clean",
        "FRACTION",
        "The share of walks that must be clean, and not end in a safe stop. Default: 0.95.",
        most: 1);

    private readonly Option<double?> _distance = BatchOptions.Positive(
        "--distance",
        "M",
        "A walk counts only if it also ends this many metres from its start.",
        DistanceMax);

    private readonly Option<double?> _resolution = BatchOptions.Positive(
        "--resolution",
        "STEP",
        "How finely to search. Default: a hundredth of the range or finer.",
        LimitSearch.ValueMax);

    public static CliCommand Create() => new LimitCommand().Define();

    private CliCommand Define()
    {
        var command = new CliCommand("limit", "Find the most extreme value of a key at which walks are still clean.")
        {
            _scenario.Path, _raise, _lower, _seeds, _share, _distance, _resolution, _scenario.Set, _threads,
            _scenario.Json,
        };
        command.Validators.Add(result =>
        {
            if (result.GetResult(_raise) is null == result.GetResult(_lower) is null)
            {
                result.AddError("One of the options '--raise' and '--lower' is required, and not both.");
            }
        });
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var option = parsed.GetResult(_raise) is null ? _lower : _raise;
        var range = Override.Parse(parsed.GetRequiredValue(option), $"{option.Name} ");
        var search = Search(parsed, range, lowers: option == _lower);
        var document = _scenario.Document(parsed);
        var overrides = _scenario.Overrides(parsed);
        var distance = parsed.GetValue(_distance) ?? 0;
        var terminal = _scenario.Terminal(parsed);
        long walked = 0;
        long breakdowns = 0;

        // Terrains' and robots' files are read now, while Ctrl-C still ends the process at once.
        ScenarioAt(search.To);
        using var interruption = new Interruption();
        var limit = terminal.WithProgress(
            $"{(search.To > search.From ? "Raising" : "Lowering")} {range.Key}",
            share: () => Math.Min(1, (double)walked / ProbesExpected / search.Seeds),
            work: () => (search with { Counts = Counts }).Run(ScenarioAt, interruption.Token));
        new LimitPrintout(range.Key, search, distance, limit).Print(terminal);
        if (breakdowns > 0)
        {
            terminal.Say(SweepWords.Breakdowns(breakdowns));
        }

        bool Counts(WalkSummary walk)
        {
            walked++;
            breakdowns += walk.BrokeDown ? 1 : 0;
            return search.Counts(walk) && walk.Distance >= distance;
        }

        Scenario ScenarioAt(double value) =>
            document.Resolve([.. overrides, range with { Value = Invariant($"{value}") }], mayLackRoute: true)
                .Scenario;
    }

    private LimitSearch Search(ParseResult parsed, Override range, bool lowers)
    {
        var ends = range.Value.Split(':').Select(Axis.Number).ToList();
        if (ends is not [{ } from, { } to] || from == to)
        {
            const string Cause = "write KEY=FROM:TO with two different numbers, as in terrain.noise=0:0.2";
            throw new InputException(range.Source, null, Cause);
        }

        var isWholeNumber = range.Key.EndsWith(".count", StringComparison.Ordinal);
        var search = new LimitSearch
        {
            From = lowers ? Math.Max(from, to) : from,
            To = lowers ? Math.Min(from, to) : to,
            Seeds = parsed.GetValue(_seeds),
            Share = parsed.GetValue(_share) ?? LimitSearch.UsualShare,
            Resolution = parsed.GetValue(_resolution) ?? (isWholeNumber ? 1 : null),
            Batch = new() { Threads = parsed.GetValue(_threads), OutlastsFailures = true },
        };
        try
        {
            search.Validate();
        }
        catch (SettingException error)
        {
            // The library names its own properties, which the user knows as options.
            throw error.Key == "resolution"
                ? new InputException(_resolution.Name, null, $"this {error.Cause}")
                : new InputException(range.Source, null, $"{error.Key.ToUpperInvariant()} {error.Cause}");
        }

        return search;
    }
}
