using System.Collections.Concurrent;
using System.CommandLine;
using System.Globalization;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>slipwalk sweep: many walks over seeds and values, resumed where an earlier attempt stopped.</summary>
internal static class SweepCommand
{
    public static System.CommandLine.Command Create()
    {
        var arguments = new ScenarioArguments();
        var (seeds, threads) = (BatchOptions.Seeds(1), BatchOptions.Threads());
        var folder = new Option<string>("--out") { HelpName = "DIR", Required = true, Description = "Where the results go. The same command again resumes the sweep there." };
        var vary = new Option<string[]>("--vary") { HelpName = "KEY=A,B,C|KEY=FROM:TO:COUNT", Description = "Try each of these values. Repeat it to try every combination.", Arity = ArgumentArity.OneOrMore };
        var shard = new Option<string>("--shard") { HelpName = "I/N", Description = "Run only part I of N, counted from 0, in a folder of its own. \"slipwalk merge\" joins the parts." };
        var noReport = ScenarioArguments.NoReportOption();
        var command = new System.CommandLine.Command("sweep", "Simulate many walks, and count how many are clean.")
        {
            arguments.Path, folder, seeds, vary, arguments.Set, threads, shard, arguments.Json, noReport,
        };
        command.SetAction(parsed =>
        {
            var (index, count) = Shard(parsed.GetValue(shard) ?? "0/1");
            var document = arguments.Document(parsed);
            var plan = SweepPlan.Create(document, parsed.GetRequiredValue(arguments.Path), arguments.Overrides(parsed), [.. (parsed.GetValue(vary) ?? []).Select(Axis.Parse)], parsed.GetValue(seeds));
            plan = plan with { Shard = index, Shards = count };
            var terminal = new Terminal(parsed, parsed.GetValue(arguments.Json));
            using var interruption = new Interruption();
            using var sweep = new SweepFolder(parsed.GetRequiredValue(folder), plan, !parsed.GetValue(noReport));
            Simulate(plan, document, sweep.Journal, new() { Threads = parsed.GetValue(threads) }, terminal, interruption.Token);
            sweep.Finish(terminal, interruption.Token);
        });
        return command;
    }

    private static (int Index, int Count) Shard(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, CultureInfo.InvariantCulture, out var index) && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
            && index >= 0 && index < count && count <= SweepPlan.ShardsMax
            ? (index, count)
            : throw new InputException($"--shard {text}", null, Invariant($"write I/N, with N at most {SweepPlan.ShardsMax} and I from 0 to N - 1"));

    private static void Simulate(SweepPlan plan, ScenarioDocument document, Journal journal, Batch batch, Terminal terminal, CancellationToken cancellation)
    {
        var missing = Enumerable.Range(0, plan.Count).Where(slot => journal.Read(slot) is null);
        var (left, done) = (missing.Count(), 0);
        if (left < plan.Count)
        {
            terminal.Note(Invariant($"Resuming: {plan.Count - left:N0} of {Verdict.Count(plan.Count, "walk")} are done already."));
        }

        var running = new ConcurrentDictionary<long, int>();
        try
        {
            terminal.WithProgress(Verdict.Count(left, "walk"), () => (double)done / left, () => batch.Run(Scenarios(), Save, cancellation).Count());
        }
        catch (OperationCanceledException)
        {
            terminal.Note(Invariant($"{plan.Count - left + done:N0} of {Verdict.Count(plan.Count, "walk")} are saved. The same command resumes the sweep."));
            throw;
        }

        IEnumerable<Scenario> Scenarios()
        {
            (int Point, Scenario? Scenario) current = (-1, null);
            foreach (var (index, slot) in missing.Index())
            {
                var point = plan.Point(plan.Run(slot));
                current = current.Point == point ? current : (point, plan.Resolve(document, point).Scenario);
                running[index] = slot;
                yield return current.Scenario! with { Seed = plan.Seed(plan.Run(slot)) };
            }
        }

        void Save(long index, WalkSummary walk)
        {
            running.Remove(index, out var slot);
            journal.Write(slot, WalkRow.Of(walk));
            Interlocked.Increment(ref done);
        }
    }
}
