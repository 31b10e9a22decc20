using System.Collections.Concurrent;

namespace Slipwalk.Studies;

/// <summary>Walks what a sweep's journal still lacks, and saves each walk as it ends.</summary>
internal sealed class SweepRun
{
    private readonly SweepPlan _plan;
    private readonly ScenarioDocument _document;
    private readonly Journal _journal;
    private readonly CancellationToken _cancellation;

    /// <summary>The slot of each walk that is under way, by its place in the batch.</summary>
    private readonly ConcurrentDictionary<long, int> _running = new();

    private int _walked;

    public SweepRun(SweepFolder folder, ScenarioDocument document, CancellationToken cancellation)
    {
        _plan = folder.Plan;
        _journal = folder.Journal;
        _document = document;
        _cancellation = cancellation;
        Left = _plan.Count - _journal.CountSaved(_plan.Count, cancellation);
    }

    /// <summary>The walks that the journal lacked at the start.</summary>
    public int Left { get; }

    /// <summary>The share of those that is done.</summary>
    public double Progress => (double)_walked / Left;

    /// <summary>The walks in the journal.</summary>
    public int Saved => _plan.Count - Left + _walked;

    /// <returns>How many walks it took.</returns>
    public int Walk(Batch batch)
    {
        var taken = 0;
        batch = batch with { OutlastsFailures = true };
        try
        {
            foreach (var _ in batch.Run(Scenarios(), Save, _cancellation))
            {
                taken++;
            }
        }
        catch (SettingException error) when (_running.TryGetValue(taken, out var slot))
        {
            // Only a point's first seed was checked beforehand, and another may draw ground that does not suit.
            var walk = string.Join(", ", _plan.Particulars(_plan.Run(slot)));
            throw new InputException(_plan.Scenario, null, $"{error.Message} (at {walk})");
        }

        return taken;
    }

    private IEnumerable<Scenario> Scenarios()
    {
        // A point's seeds follow each other, so it is resolved once.
        Scenario? scenario = null;
        var resolvedPoint = 0;
        foreach (var (index, slot) in MissingSlots().Index())
        {
            var run = _plan.Run(slot);
            if (scenario is null || _plan.Point(run) != resolvedPoint)
            {
                resolvedPoint = _plan.Point(run);
                scenario = _plan.Resolve(_document, resolvedPoint).Scenario;
            }

            _running[index] = slot;
            yield return scenario with { Seed = _plan.Seed(run) };
        }
    }

    private IEnumerable<int> MissingSlots() =>
        Enumerable.Range(0, _plan.Count).Where(slot => _journal.Read(slot, _cancellation) is null);

    private void Save(long index, WalkSummary walk)
    {
        _running.Remove(index, out var slot);
        _journal.Write(slot, WalkRow.Of(_plan.Layout, walk));
        Interlocked.Increment(ref _walked);
    }
}
