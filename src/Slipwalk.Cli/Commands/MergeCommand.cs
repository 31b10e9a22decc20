using System.CommandLine;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>slipwalk merge: joins shards into the very folder that one unsharded sweep would have written.</summary>
internal static class MergeCommand
{
    private const int NamedMax = 50;

    public static System.CommandLine.Command Create()
    {
        var shards = new Argument<string[]>("DIR") { Description = "The folders of all the shards, in any order.", Arity = ArgumentArity.OneOrMore };
        var folder = new Option<string>("--out") { HelpName = "DIR", Required = true, Description = "Where the results go." };
        var json = ScenarioArguments.JsonOption();
        var command = new System.CommandLine.Command("merge", "Join the shards of a sweep.") { shards, folder, json };
        command.SetAction(parsed =>
        {
            var parts = Check(parsed.GetRequiredValue(shards));
            using var interruption = new Interruption();
            using var sweep = new SweepFolder(parsed.GetRequiredValue(folder), parts[0].Plan with { Shard = 0, Shards = 1 }, withReport: true);
            foreach (var (path, plan) in parts)
            {
                foreach (var (slot, row) in Rows(path, plan).Index())
                {
                    interruption.Token.ThrowIfCancellationRequested();
                    sweep.Journal.Write(plan.Run(slot), row ?? throw new InputException(path, null, "this changed during the merge"));
                }
            }

            sweep.Finish(new(parsed, parsed.GetValue(json)), interruption.Token);
        });
        return command;
    }

    /// <summary>The shards in order, or one error that names every shard that is foreign, repeated, unfinished or missing.</summary>
    private static List<(string Path, SweepPlan Plan)> Check(string[] paths)
    {
        var found = paths.ToLookup(path => File.Exists(Path.Combine(path, SweepFolder.PlanName)));
        List<string> faults = [.. found[false].Select(path => $"{path} {(Directory.Exists(path) ? "holds no sweep" : "is not a folder")}")];
        var parts = found[true].Select(path => (Path: path, Plan: SweepPlan.Read(Path.Combine(path, SweepFolder.PlanName)))).ToList();

        // The sweep that most folders belong to is the one that was meant.
        if (parts.GroupBy(part => (part.Plan.Settings, part.Plan.Terrain, part.Plan.Seeds, part.Plan.Version, part.Plan.Shards)).MaxBy(group => group.Count())?.First().Plan is { } meant)
        {
            faults.AddRange(parts.Where(part => Foreign(part.Plan) is not null).Select(part => $"{part.Path} is foreign: {Foreign(part.Plan)}"));
            parts = [.. parts.Where(part => Foreign(part.Plan) is null).OrderBy(part => part.Plan.Shard)];
            faults.AddRange(parts.GroupBy(part => part.Plan.Shard, part => part.Path).Where(group => group.Count() > 1)
                .Select(group => Invariant($"shard {group.Key} is repeated, in {string.Join(" and ", group)}")));
            faults.AddRange(parts.Select(part => (part.Path, part.Plan, Done: Rows(part.Path, part.Plan).Count(row => row is not null))).Where(part => part.Done < part.Plan.Count)
                .Select(part => Invariant($"shard {part.Plan.Shard} in {part.Path} is unfinished, with {part.Done} of {part.Plan.Count} walks: run it again")));
            var missing = Enumerable.Range(0, meant.Shards).Except(parts.Select(part => part.Plan.Shard)).ToList();
            if (missing.Count > 0)
            {
                faults.Add(Invariant($"{(missing.Count == 1 ? "shard" : "shards")} {List(", ", missing)} of {meant.Shards} {(missing.Count == 1 ? "is" : "are")} missing"));
            }

            string? Foreign(SweepPlan plan) => meant.Difference(plan) ?? (plan.Shards == meant.Shards ? null : Invariant($"it is one of {Verdict.Count(plan.Shards, "shard")}, not of {meant.Shards}"));
        }

        return faults.Count == 0 ? parts : throw new InputException("merge", null, List("; ", faults));
    }

    private static string List<T>(string separator, List<T> items) => string.Join(separator, items.Take(NamedMax)) + (items.Count > NamedMax ? Invariant($" and {items.Count - NamedMax} more") : "");

    private static IEnumerable<WalkRow?> Rows(string folder, SweepPlan plan)
    {
        var path = Path.Combine(folder, SweepFolder.JournalName);
        using var journal = File.Exists(path) ? new Journal(path, FileAccess.Read) : null;
        for (var slot = 0; slot < plan.Count; slot++)
        {
            yield return journal?.Read(slot);
        }
    }
}
