using Slipwalk.Files;
using Slipwalk.Studies;

namespace Slipwalk.Tests;

public sealed class SweepRunTests : IDisposable
{
    private static readonly CancellationToken Cancelled = new(canceled: true);

    private readonly Scratch _scratch = new();
    private readonly ScenarioDocument _document = new("duration = 0.01", "a.toml", "");

    public void Dispose() => _scratch.Dispose();

    // Reading a single slot would throw.
    [Fact]
    public void TheLargestSweepBeginsWithoutReadingItsEmptySlots()
    {
        using var folder = Folder(SweepPlan.RunsMax);

        Assert.Equal(SweepPlan.RunsMax, new SweepRun(folder, _document, Cancelled).Left);
    }

    [Fact]
    public void EveryPassOverTheJournalCanBeCancelled()
    {
        using var folder = Folder(seeds: 3);
        new SweepRun(folder, _document, CancellationToken.None).Walk(new());
        var shards = ShardSet.Open([_scratch["out"]], CancellationToken.None);

        Assert.Throws<OperationCanceledException>(() => new SweepRun(folder, _document, Cancelled));
        Assert.Throws<OperationCanceledException>(() => folder.Finish(Cancelled));
        Assert.Throws<OperationCanceledException>(() => ShardSet.Open([_scratch["out"]], Cancelled));
        Assert.Throws<OperationCanceledException>(() => shards.CopyTo(folder.Journal, Cancelled));
        Assert.False(File.Exists(folder.ResultsPath));
    }

    private SweepFolder Folder(int seeds) => SweepFolder.ToWalk(
        _scratch["out"], SweepPlan.Create(_document, "a.toml", [], [], seeds), writeReport: null, Cancelled);
}
