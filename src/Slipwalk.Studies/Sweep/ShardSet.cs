namespace Slipwalk.Studies;

/// <summary>All the shards of one sweep, each finished and none twice.</summary>
internal sealed class ShardSet
{
    /// <summary>How many faults or shards an error names. More would fill the screen.</summary>
    private const int NamedMax = 50;

    private readonly List<ShardFolder> _shards;

    private ShardSet(List<ShardFolder> shards) => _shards = shards;

    /// <summary>The plan of the sweep as if it had run in one piece.</summary>
    public SweepPlan Whole => _shards[0].Plan with { Shard = 0, Shards = 1 };

    /// <summary>Reads folders. One error names every foreign, repeated, unfinished or missing shard.</summary>
    public static ShardSet Open(IEnumerable<string> paths, CancellationToken cancellation)
    {
        List<string> faults = [];
        List<ShardFolder> shards = [];
        foreach (var path in paths)
        {
            cancellation.ThrowIfCancellationRequested();
            var planPath = Path.Combine(path, SweepFolder.PlanName);
            if (File.Exists(planPath))
            {
                shards.Add(new(path, SweepPlanFile.Read(planPath)));
            }
            else
            {
                faults.Add(Directory.Exists(path) ? $"{path} holds no sweep" : $"{path} is not a folder");
            }
        }

        if (shards.Count > 0)
        {
            var meant = Commonest(shards);
            faults.AddRange(Foreign(shards, meant));
            shards.RemoveAll(shard => Difference(meant, shard.Plan) is not null);
            shards = [.. shards.OrderBy(shard => shard.Plan.Shard)];
            faults.AddRange(Repeated(shards));
            faults.AddRange(Unfinished(shards, cancellation));
            faults.AddRange(Missing(shards, meant.Shards));
            if (faults.Count > 0 && meant.IsOfAnotherVersion)
            {
                faults.Add($"every shard of this sweep must be run with Slipwalk {meant.Version}");
            }
        }

        return faults.Count == 0 ? new(shards) : throw new InputException("merge", null, List("; ", faults));
    }

    /// <summary>The texts of the sweep's robots, each from the first shard that still has it.</summary>
    public List<string> ReadRobots()
    {
        return [.. (Whole.Robots ?? []).Select(Read)];

        string Read(RobotCopy robot) =>
            _shards.Select(shard => robot.ReadFrom(shard.Path)).OfType<string>().FirstOrDefault()
            ?? throw Lost(robot.File);
    }

    /// <summary>Each terrain file's path in the first shard that still has it, by its digest.</summary>
    public Dictionary<string, string> FindTerrains() =>
        (Whole.Input?.Terrains ?? []).DistinctBy(copy => copy.Digest).ToDictionary(
            copy => copy.Digest,
            copy => _shards.Select(shard => copy.FindIn(shard.Path)).OfType<string>().FirstOrDefault()
                ?? throw Lost(copy.File));

    /// <summary>Puts every walk at its place in the journal of the whole sweep.</summary>
    public void CopyTo(Journal journal, CancellationToken cancellation)
    {
        foreach (var shard in _shards)
        {
            using var source = shard.OpenJournal();
            for (var slot = 0; slot < shard.Plan.Count; slot++)
            {
                var row = source?.Read(slot, cancellation)
                    ?? throw new InputException(shard.Path, null, "this changed during the merge");
                journal.Write(shard.Plan.Run(slot), row);
            }
        }
    }

    private static InputException Lost(string file) =>
        new("merge", null, $"no shard still has {file} as the sweep wrote it");

    /// <summary>The sweep that most folders belong to is the one that was meant.</summary>
    private static SweepPlan Commonest(List<ShardFolder> shards) => shards
        .Select(shard => shard.Plan)
        .GroupBy(plan => (
            plan.Settings, plan.Terrain, plan.RobotDigests, plan.Seeds, plan.Version, plan.MujocoVersion, plan.Shards))
        .OrderByDescending(sweep => sweep.Count())
        .First()
        .First();

    private static string? Difference(SweepPlan meant, SweepPlan plan)
    {
        var difference = meant.Difference(plan);
        if (difference is null && plan.Shards != meant.Shards)
        {
            return Invariant($"it is one of {Verdict.Count(plan.Shards, "shard")}, not of {meant.Shards}");
        }

        return difference;
    }

    private static IEnumerable<string> Foreign(List<ShardFolder> shards, SweepPlan meant) =>
        from shard in shards
        let difference = Difference(meant, shard.Plan)
        where difference is not null
        select $"{shard.Path} is foreign: {difference}";

    private static IEnumerable<string> Repeated(List<ShardFolder> shards) => shards
        .GroupBy(shard => shard.Plan.Shard, shard => shard.Path)
        .Where(paths => paths.Count() > 1)
        .Select(paths => Invariant($"shard {paths.Key} is repeated, in {string.Join(" and ", paths)}"));

    private static IEnumerable<string> Unfinished(List<ShardFolder> shards, CancellationToken cancellation)
    {
        foreach (var shard in shards)
        {
            var done = shard.CountSaved(cancellation);
            if (done < shard.Plan.Count)
            {
                yield return Invariant($"shard {shard.Plan.Shard} in {shard.Path} is unfinished, ")
                    + Invariant($"with {done} of {shard.Plan.Count} walks: run it again");
            }
        }
    }

    private static IEnumerable<string> Missing(List<ShardFolder> shards, int count)
    {
        var missing = Enumerable.Range(0, count).Except(shards.Select(shard => shard.Plan.Shard)).ToList();
        return missing switch
        {
            [] => [],
            [var only] => [Invariant($"shard {only} of {count} is missing")],
            _ => [Invariant($"shards {List(", ", missing)} of {count} are missing")],
        };
    }

    private static string List<T>(string separator, List<T> items)
    {
        var named = string.Join(separator, items.Take(NamedMax));
        return items.Count > NamedMax ? Invariant($"{named} and {items.Count - NamedMax} more") : named;
    }

    private sealed record ShardFolder(string Path, SweepPlan Plan)
    {
        /// <summary>Null if the shard was killed before it had one.</summary>
        public Journal? OpenJournal()
        {
            var path = System.IO.Path.Combine(Path, SweepFolder.JournalName);
            return File.Exists(path) ? new(path, FileAccess.Read, Plan.Layout) : null;
        }

        public int CountSaved(CancellationToken cancellation)
        {
            using var journal = OpenJournal();
            return journal?.CountSaved(Plan.Count, cancellation) ?? 0;
        }
    }
}
