using Slipwalk.Studies;

namespace Slipwalk.Tests;

public sealed class RowLayoutTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ARobotsRowsBeginWithTheColumnsOfTheFirstFormat()
    {
        var (first, now) = (RowLayout.Of(hasModel: true, null).Columns, RowLayout.Of(true, ["=a,b", "=a;b"]).Columns);

        Assert.Equal(["foot_speed", "cause"], RowLayout.Of(hasModel: false, null).Columns.TakeLast(2));
        Assert.Equal(["foot_speed", "self_collision", "cause"], first.TakeLast(3));
        Assert.Equal(
            [.. first, "spin", "slam", "body_collision", "cost_of_transport", "rms_torque__a_b"],
            now.Take(first.Count + 5));
        Assert.Equal("saturated__a_b_2", now[^1]);
    }

    [Fact]
    public void EachRobotOfASweepHasItsOwnMotorsFigures()
    {
        _scratch.WriteRobots();
        var scenario = _scratch.Write("walk.toml", "duration = 1\nrobot.file = 'humanoid.xml'");

        var summary = Scratch.Tool("run", scenario, "--json", "--out", _scratch["one"]).Exits().Json;
        var robots = $"robot.file={_scratch["humanoid.xml"]},{_scratch["strider.xml"]}";
        Scratch.Tool("sweep", scenario, "--seeds", "1", "--vary", robots, "--out", _scratch["all"]).Exits();

        var (rows, waist) = (_scratch.Csv("all/results.csv"), summary.GetProperty("motors")[12]);
        Assert.Equal(summary.GetProperty("cost_of_transport").GetRawText(), rows[0]["cost_of_transport"]);
        Assert.All(waist.EnumerateObject().Skip(1), figure =>
            Assert.Equal(
                (figure.Value.GetRawText(), ""), (rows[0][$"{figure.Name}_waist"], rows[1][$"{figure.Name}_waist"])));
        Assert.NotEqual("", rows[1].Last().Value);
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
    [InlineData(true, "1", "body_collision")]
    [InlineData(false, "0", "fell")]
    public void ARobotsCauseComesBackFromTheJournal(bool collides, string count, string cause)
    {
        var layout = RowLayout.Of(hasModel: true, ["knee"]);
        var walk = new WalkSummary([0, 0, 0, 0, 0, 0, 0, 0, 0, collides ? 1 : 0])
        {
            Outcome = Outcome.Fell,
            FirstViolation = collides ? new() { Kind = ViolationKind.BodyCollision } : null,
        };
        using var journal = new Journal(_scratch["walks.bin"], FileAccess.ReadWrite, layout);

        journal.Write(3, WalkRow.Of(layout, walk));

        var cells = journal.Read(3, TestContext.Current.CancellationToken)!.Cells().ToList();
        Assert.Equal((count, cause), (cells[layout.Index["body_collision"]], cells[layout.Index["cause"]]));
    }
}
