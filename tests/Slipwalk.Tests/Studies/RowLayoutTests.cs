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
