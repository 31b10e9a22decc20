namespace Slipwalk.Studies;

/// <summary>The folder of one sweep or shard: its plan, input and finished walks, and at last its results.</summary>
internal sealed class SweepFolder : IDisposable
{
    public const string PlanName = "sweep.json";
    public const string JournalName = "walks.bin";

    private const string ResultsName = "results.csv";
    private const string ReportName = "report.html";

    private readonly OutputFolder _folder;
    private readonly Action<TextWriter, SweepPlan, Tally>? _writeReport;

    private SweepFolder(
        string path, SweepPlan plan, Action<TextWriter, SweepPlan, Tally>? writeReport, bool takesAnyVersion)
    {
        _writeReport = writeReport;
        _folder = new(path, "sweep", writeReport is null ? [ResultsName] : [ResultsName, ReportName]);
        try
        {
            if (!File.Exists(_folder[PlanName]))
            {
                _folder.RequireFree(JournalName);
                var terrains = (plan.Input?.Terrains ?? []).Select(copy => copy.File);
                foreach (var name in terrains.Concat((plan.Robots ?? []).Select(copy => copy.File)))
                {
                    _folder.RequireFree(name);
                }

                _folder.Keep(PlanName, SweepPlanFile.ToJson(plan));
            }

            var stored = SweepPlanFile.Read(_folder[PlanName]);
            Plan = (takesAnyVersion ? plan.AsMadeBy(stored) : plan) with { Input = stored.Input };
            RequireSameSweep(stored);
            Journal = new(_folder[JournalName], FileAccess.ReadWrite, Plan.Layout);
        }
        catch
        {
            _folder.Dispose();
            throw;
        }
    }

    public SweepPlan Plan { get; }

    public Journal Journal { get; }

    public string Path => _folder.Path;

    public string ResultsPath => _folder[ResultsName];

    public string? ReportPath => _writeReport is null ? null : _folder[ReportName];

    /// <summary>
    /// Begins a sweep, or takes up the same one where it stopped. Another release's is taken only if it is finished.
    /// </summary>
    /// <param name="path">The folder.</param>
    /// <param name="plan">The sweep.</param>
    /// <param name="writeReport">Writes the page, if one is wanted.</param>
    /// <param name="cancellation">Ends the check of another release's walks.</param>
    public static SweepFolder ToWalk(
        string path, SweepPlan plan, Action<TextWriter, SweepPlan, Tally>? writeReport, CancellationToken cancellation)
    {
        var folder = new SweepFolder(path, plan, writeReport, takesAnyVersion: true);
        try
        {
            folder.RequireNoMixOfVersions(cancellation);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Makes room for the walks of merged shards. A folder with another release's walks is refused.</summary>
    public static SweepFolder ToMerge(string path, SweepPlan plan, Action<TextWriter, SweepPlan, Tally> writeReport) =>
        new(path, plan, writeReport, takesAnyVersion: false);

    /// <summary>Stores the texts of the plan's robots, unless they are there already.</summary>
    public void KeepRobots(IEnumerable<string> texts)
    {
        foreach (var (robot, text) in (Plan.Robots ?? []).Zip(texts))
        {
            if (robot.ReadFrom(_folder.Path) is null)
            {
                _folder.RequireFree(robot.File);
                _folder.Keep(robot.File, text);
            }
        }
    }

    /// <summary>Stores copies of the plan's terrain files, unless they are there already.</summary>
    /// <param name="sources">Where each is to be had, by its digest.</param>
    public void KeepTerrains(IReadOnlyDictionary<string, string> sources)
    {
        foreach (var copy in (Plan.Input?.Terrains ?? []).Where(copy => copy.FindIn(Path) is null))
        {
            var source = sources.GetValueOrDefault(copy.Digest)
                ?? throw new InputException(_folder[copy.File], null, "this is missing, and there is no other copy");
            _folder.RequireFree(copy.File);
            _folder.KeepCopy(source, copy.File);
        }
    }

    /// <summary>Writes the results, once every walk is in the journal.</summary>
    public Tally Finish(CancellationToken cancellation)
    {
        var tally = new Tally(Plan, () => Rows(cancellation));
        using (var csv = _folder.CreateText(ResultsName))
        {
            ResultsTable.Write(csv, Plan, Rows(cancellation));
        }

        if (_writeReport is not null)
        {
            using var page = _folder.CreateText(ReportName);
            _writeReport(page, Plan, tally);
        }

        cancellation.ThrowIfCancellationRequested();
        _folder.Commit();
        return tally;
    }

    public void Dispose()
    {
        Journal.Dispose();
        _folder.Dispose();
    }

    private void RequireSameSweep(SweepPlan stored)
    {
        if ((Plan.Difference(stored) ?? ShardDifference(stored)) is { } difference)
        {
            var cause = $"this holds a different sweep: {difference}. Choose another --out, or delete the folder";
            throw new InputException(_folder.Path, null, cause);
        }
    }

    private void RequireNoMixOfVersions(CancellationToken cancellation)
    {
        if (!Plan.IsOfAnotherVersion)
        {
            return;
        }

        var saved = Journal.CountSaved(Plan.Count, cancellation);
        if (saved < Plan.Count)
        {
            var cause = Invariant($"Slipwalk {Plan.Version} began this sweep, and saved {saved:N0} of its ")
                + $"{Verdict.Count(Plan.Count, "walk")}. Slipwalk {SweepPlan.ThisVersion} may walk differently, so it "
                + $"adds none: finish the sweep with {Plan.Version}, or choose another --out to begin anew";
            throw new InputException(_folder.Path, null, cause);
        }
    }

    private string? ShardDifference(SweepPlan stored)
    {
        if (stored.Shard == Plan.Shard && stored.Shards == Plan.Shards)
        {
            return null;
        }

        return stored.Shards == 1
            ? "it is not a shard"
            : Invariant($"it is shard {stored.Shard}/{stored.Shards}, and each shard needs a folder of its own");
    }

    private IEnumerable<(int Run, WalkRow Row)> Rows(CancellationToken cancellation)
    {
        for (var slot = 0; slot < Plan.Count; slot++)
        {
            var row = Journal.Read(slot, cancellation)
                ?? throw new InputException(_folder[JournalName], null, "this has lost a walk; run the command again");
            yield return (Plan.Run(slot), row);
        }
    }
}
