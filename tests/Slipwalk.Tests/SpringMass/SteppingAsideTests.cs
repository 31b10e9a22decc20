using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class SteppingAsideTests
{
    private static readonly Scenario Wide = new()
    {
        Gait = new() { StepWidth = 0.25 },
        Start = new() { X = 0, Y = 0 },
    };

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    [InlineData(0.2)]
    [InlineData(0.3)]
    [InlineData(0.4)]
    public void CrossesRowsOfStonesWhereverItsLineMeetsThem(double across)
    {
        static bool IsStone(double at) => (at + 5) % 0.5 < 0.36;
        var field = Grid(
            240,
            120,
            0.025,
            (x, y) => x is < 1 or > 4 || (IsStone(x) && IsStone(y + across)) ? 0 : -2,
            -1,
            -1.5);
        var summary = new Walk(
            Wide with
            {
                Duration = 12,
                Terrain = new() { Surface = field },
            }).Run();

        Assert.True(summary is { Clean: true, SafeStop: false, End.X: > 4.5 });
    }

    [Fact]
    public void ShiftsOntoAPlankBesideItsLine()
    {
        var plank = Grid(280, 120, 0.025, (x, y) => x is < 2 or > 5 || y is > 0.1 and < 0.55 ? 0 : -2, -1, -1.5);
        var walk = new Recording(Wide with { Terrain = new() { Surface = plank } });

        Assert.True(walk.Summary is { Clean: true, End.X: > 5.5 });
        Assert.All(
            walk.Steps.Where(step => step.Foot.X is > 2 and < 5),
            step => Assert.InRange(step.Foot.Y, 0.14, 0.51));
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(0.9)]
    [InlineData(1.0)]
    [InlineData(1.2)]
    public void WalksAlongAKerbAtItsSpeed(double x)
    {
        var summary = new Walk(
            Wide with
            {
                Duration = 12,
                Terrain = new() { Surface = Profile.FromSegments(Flat(1), Stairs(1, 0.15, 1)) },
                Start = new() { X = x, HeadingDeg = 90 },
            }).Run();

        Assert.True(summary is { Clean: true, SafeStop: false });
        Assert.Equal(0.5, summary.MeanSpeed!.Value, 0.01);
    }

    [Theory]
    [InlineData(86)]
    [InlineData(80)]
    public void CrossesAKerbThatItMeetsAtAShallowAngle(double heading)
    {
        var summary = new Walk(
            Wide with
            {
                Duration = 30,
                Terrain = new() { Surface = Profile.FromSegments(Flat(1), Stairs(1, 0.15, 1)) },
                Start = new() { X = 0.7, HeadingDeg = heading },
            }).Run();

        Assert.True(summary is { Clean: true, SafeStop: false, End.X: > 1.3 });
        Assert.Equal(0.5, summary.MeanSpeed!.Value, 0.03);
    }

    [Fact]
    public void DoesNotCreepAlongASlantingWall()
    {
        var wall = Profile.FromSegments(Flat(2), Stairs(1, 1, 1));
        var summary = new Walk(
            Wide with
            {
                Duration = 30,
                Terrain = new() { Surface = wall },
                Start = new() { HeadingDeg = 45 },
            }).Run();

        Assert.True(summary is { Clean: true, SafeStop: true });
        Assert.Equal(summary.End.X, summary.End.Y, 0.3);
    }

    [Fact]
    public void AWallThatItGrazesLeadsItOnlyALittleAside()
    {
        var wall = Profile.FromSegments(Flat(1), Stairs(1, 1, 1));
        var grazing = Wide with { Terrain = new() { Surface = wall }, Start = new() { HeadingDeg = 75 } };
        var summary = new Walk(grazing with { Duration = 40 }).Run();

        Assert.True(summary is { Clean: true, SafeStop: true });
        Assert.InRange(Frame.At(double.DegreesToRadians(75)).ToLocal(summary.End).Y, 0, 0.8);
    }

    [Theory]
    [InlineData(0.85, 0.3)]
    [InlineData(0.9, 1)]
    [InlineData(0.97, -0.2)]
    public void StartsWithBothLegsClearOfALedge(double x, double rise)
    {
        var ledge = Profile.FromSegments(Flat(1), Stairs(1, rise, 1));

        Assert.All([Side.Left, Side.Right], leg => Assert.True(new Walk(
                        Wide with
                        {
                            Duration = 0.02,
                            Terrain = new() { Surface = ledge },
                            Start = new()
                            {
                                X = x,
                                HeadingDeg = 90,
                                Leg = leg,
                            },
                        }).Run().Clean));
    }
}
