using System.CommandLine;
using System.Globalization;
using Slipwalk.Pages;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>slipwalk sweep: many walks over seeds and values, resumed where an earlier attempt stopped.</summary>
internal sealed class SweepCommand
{
    private readonly ScenarioArguments _scenario = new();
    private readonly Option<int> _seeds = BatchOptions.Seeds(usual: 1);
    private readonly Option<int> _threads = BatchOptions.Threads();
    private readonly Option<bool> _noReport = CommonOptions.NoReport();

    private readonly Option<string> _folder =
        CommonOptions.Out("Where the results go. The same command again resumes the sweep there.", required: true);

    private readonly Option<string[]> _vary = new("--vary")
    {
        HelpName = "KEY=A,B,C|KEY=FROM:TO:COUNT",
        Description = "Try each of these values. Repeat it to try every combination.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _shard = new("--shard")
    {
        HelpName = "I/N",
        Description =
            "Run only part I of N, counted from 0, in a folder of its own. \"slipwalk merge\" joins the parts.",
    };

    public static CliCommand Create() => new SweepCommand().Define();

    private static (int Index, int Count) ParseShard(string text)
    {
        var numbers = text.Split('/').Select(WholeNumber).ToList();
        if (numbers is [int index and >= 0, int count and <= SweepPlan.ShardsMax] && index < count)
        {
            return (index, count);
        }

        var cause = Invariant($"write I/N, with N at most {SweepPlan.ShardsMax} and I from 0 to N - 1");
        throw new InputException($"--shard {text}", null, cause);

        static int? WholeNumber(string part) =>
            int.TryParse(part, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    private static void Simulate(SweepRun run, int walks, Batch batch, Terminal terminal)
    {
        var all = Verdict.Count(walks, "walk");
        if (run.Saved > 0)
        {
            terminal.Note(Invariant($"Resuming: {run.Saved:N0} of {all} are done already."));
        }

        try
        {
            terminal.WithProgress(
                Verdict.Count(run.Left, "walk"),
                share: () => run.Progress,
                work: () => run.Walk(batch));
        }
        catch (OperationCanceledException)
        {
            terminal.Note(Invariant($"{run.Saved:N0} of {all} are saved. The same command resumes the sweep."));
            throw;
        }
    }

    private CliCommand Define()
    {
        var command = new CliCommand("sweep", "Simulate many walks, and count how many are clean.")
        {
            _scenario.Path, _folder, _seeds, _vary, _scenario.Set, _threads, _shard, _scenario.Json, _noReport,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var shard = ParseShard(parsed.GetValue(_shard) ?? "0/1");
        var document = _scenario.Document(parsed);
        var plan = Plan(parsed, document) with { Shard = shard.Index, Shards = shard.Count };
        var batch = new Batch { Threads = parsed.GetValue(_threads) };
        var terminal = _scenario.Terminal(parsed);
        var path = parsed.GetRequiredValue(_folder);
        var withReport = !parsed.GetValue(_noReport);

        using var interruption = new Interruption();
        using var folder = SweepFolder.ToWalk(path, plan, withReport ? SweepReport.Write : null, interruption.Token);
        var isFirstFormat = folder.Plan.Format == SweepPlanFile.FirstFormat;
        folder.KeepRobots(document.Robots.Select(robot => isFirstFormat ? robot.FirstFormatMjcf : robot.Mjcf));
        folder.KeepTerrains(plan.Input!.Sources);
        Simulate(new SweepRun(folder, document, interruption.Token), plan.Count, batch, terminal);
        var tally = folder.Finish(interruption.Token);
        SweepPrintout.Print(folder, tally, terminal);
    }

    private SweepPlan Plan(ParseResult parsed, ScenarioDocument document)
    {
        var path = parsed.GetRequiredValue(_scenario.Path);
        var set = _scenario.Overrides(parsed);
        var axes = Array.ConvertAll(parsed.GetValue(_vary) ?? [], Axis.Parse);
        return SweepPlan.Create(document, path, set, axes, parsed.GetValue(_seeds));
    }
}
