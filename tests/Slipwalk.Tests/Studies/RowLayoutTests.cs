using Slipwalk.Studies;

namespace Slipwalk.Tests;

public sealed class RowLayoutTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void OnlyARobotsRowsHaveSelfCollision()
    {
        Assert.Equal(["foot_speed", "cause"], RowLayout.Of(hasModel: false).Columns.TakeLast(2));
        Assert.Equal(["foot_speed", "self_collision", "cause"], RowLayout.Of(hasModel: true).Columns.TakeLast(3));
    }

    [Fact]
    public void ARobotsSummaryAndMergedSweepCountSelfCollisions()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "ExampleRobots/humanoid.xml"), _scratch["mine.xml"]);
        var scenario = _scratch.Write("walk.toml", "duration = 0.01\nrobot.file = 'mine.xml'");

        Scratch.Tool("run", scenario, "--out", _scratch["one"]).Exits();
        Scratch.Tool("sweep", scenario, "--seeds", "2", "--shard", "0/2", "--out", _scratch["a"]).Exits();
        Scratch.Tool("sweep", scenario, "--seeds", "2", "--shard", "1/2", "--out", _scratch["b"]).Exits();
        Scratch.Tool("merge", _scratch["a"], _scratch["b"], "--out", _scratch["all"]).Exits();

        Assert.Contains("\"self_collision\": 0", _scratch.Read("one/summary.json"));
        Assert.Equal(["0", "0"], _scratch.Csv("all/results.csv").Select(row => row["self_collision"]));
    }

    [Theory]
    [InlineData(true, "1", "self_collision")]
    [InlineData(false, "0", "fell")]
    public void ARobotsCauseComesBackFromTheJournal(bool collides, string count, string cause)
    {
        var layout = RowLayout.Of(hasModel: true);
        var walk = new WalkSummary([0, 0, 0, 0, 0, 0, collides ? 1 : 0])
        {
            Outcome = Outcome.Fell,
            FirstViolation = collides ? new() { Kind = ViolationKind.SelfCollision } : null,
        };
        using var journal = new Journal(_scratch["walks.bin"], FileAccess.ReadWrite, layout);

        journal.Write(3, WalkRow.Of(layout, walk));

        Assert.Equal([count, cause], journal.Read(3, TestContext.Current.CancellationToken)!.Cells().TakeLast(2));
    }
}
