namespace Slipwalk.Tests;

/// <summary>A sweep and its two shards as Slipwalk 1.0.0 wrote them, whose robust controller walks otherwise.</summary>
public sealed class EarlierSweepTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public EarlierSweepTests() => _scratch.WriteStored("shards");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AFinishedSweepOpensWithItsOwnWalks()
    {
        var before = _scratch.Contents("whole");

        Assert.Contains("Slipwalk 1.0.0 made these walks", Sweep("whole").Exits().Output);

        Assert.Equal(before, _scratch.Contents("whole"));
        Assert.DoesNotContain("made these walks", Sweep("anew").Exits().Output);
        Assert.NotEqual(before["results.csv"], _scratch.Contents("anew")["results.csv"]);
        Sweep("whole", "--set", "gait.speed=0.4").Refuses("other settings");
    }

    [Fact]
    public void FinishedShardsMergeIntoWhatTheirReleaseWrote()
    {
        Sweep("1", "--shard", "1/2").Exits();

        Merge("merged", "0", "1").Exits();

        Assert.Equal(_scratch.Read("whole/results.csv"), _scratch.Read("merged/results.csv"));
        Assert.Equal(_scratch.Read("whole/sweep.json"), _scratch.Read("merged/sweep.json"));
        Assert.Contains("Slipwalk 1.0.0 made these walks", _scratch.Read("merged/report.html"));
    }

    [Fact]
    public void AnUnfinishedShardIsKeptAndNotContinued()
    {
        _scratch.Write("1/walks.bin", File.ReadAllBytes(_scratch["1/walks.bin"])[..^1]);
        var before = _scratch.Contents("1");

        Sweep("1", "--shard", "1/2").Refuses("Slipwalk 1.0.0 began this sweep, and saved 1 of its 2 walks");
        Merge("merged", "0", "1").Refuses("every shard of this sweep must be run with Slipwalk 1.0.0");

        Assert.Equal(before, _scratch.Contents("1"));
    }

    [Fact]
    public void WalksOfTwoReleasesAreNeverMerged()
    {
        Sweep("new0", "--shard", "0/2").Exits();
        Sweep("new1", "--shard", "1/2").Exits();
        var before = _scratch.Contents("whole");

        Merge("merged", "new0", "1").Refuses("is foreign: Slipwalk 1.0.0 ran it");
        Merge("whole", "new0", "new1").Refuses("a different sweep: Slipwalk 1.0.0 ran it");

        Assert.False(Directory.Exists(_scratch["merged"]));
        Assert.Equal(before, _scratch.Contents("whole"));
    }

    private ToolResult Sweep(string folder, params string[] more) => Scratch.Tool(
    [
        "sweep", _scratch["stairs.toml"], "--seeds", "2", "--vary", "controller.kind=robust,paper", "--no-report",
        "--out", _scratch[folder], .. more,
    ]);

    private ToolResult Merge(string folder, params string[] shards) =>
        Scratch.Tool(["merge", .. shards.Select(shard => _scratch[shard]), "--out", _scratch[folder]]);
}
