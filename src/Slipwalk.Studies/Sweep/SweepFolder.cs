namespace Slipwalk.Studies;

/// <summary>The folder of one sweep or shard: its plan, its finished walks, and in the end its results.</summary>
internal sealed class SweepFolder : IDisposable
{
    public const string PlanName = "sweep.json";
    public const string JournalName = "walks.bin";

    private const string ResultsName = "results.csv";
    private const string ReportName = "report.html";

    private readonly OutputFolder _folder;
    private readonly Action<TextWriter, SweepPlan, Tally>? _writeReport;

    /// <summary>Begins a sweep, or takes up the same one where it stopped.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="plan">The sweep.</param>
    /// <param name="writeReport">Writes the page, if one is wanted.</param>
    public SweepFolder(string path, SweepPlan plan, Action<TextWriter, SweepPlan, Tally>? writeReport)
    {
        Plan = plan;
        _writeReport = writeReport;
        _folder = new(path, "sweep", writeReport is null ? [ResultsName] : [ResultsName, ReportName]);
        try
        {
            if (!File.Exists(_folder[PlanName]))
            {
                _folder.RequireFree(JournalName);
                _folder.Keep(PlanName, SweepPlanFile.ToJson(plan));
            }

            RequireSameSweep(SweepPlanFile.Read(_folder[PlanName]));
            Journal = new(_folder[JournalName], FileAccess.ReadWrite);
        }
        catch
        {
            _folder.Dispose();
            throw;
        }
    }

    public SweepPlan Plan { get; }

    public Journal Journal { get; }

    public string ResultsPath => _folder[ResultsName];

    public string? ReportPath => _writeReport is null ? null : _folder[ReportName];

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
