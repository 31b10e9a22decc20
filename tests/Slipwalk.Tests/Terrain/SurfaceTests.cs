using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class SurfaceTests
{
    [Theory]
    [InlineData(-3, 0)]
    [InlineData(0.7, 0.1)]
    [InlineData(1.2999999, 0)]
    [InlineData(1.3000001, 0.2)]
    [InlineData(2.0, 0.6)]
    [InlineData(3.6, 0.2)]
    [InlineData(4.1, 0.4)]
    [InlineData(50, -0.2)]
    public void TheRoughCourseHasItsShape(double x, double z) => Assert.Equal(z, Rough.Height(x, 7), 6e-5);

    [Fact]
    public void FindsEveryPieceOfAnUnevenProfile()
    {
        var random = new Random(3);
        var x = Enumerable.Range(0, 2000).Select(_ => 100 * Math.Pow(random.NextDouble(), 4)).Order().ToArray();
        var z = x.Select(_ => random.NextDouble()).ToArray();
        var profile = new Profile(x, z);

        Assert.All(Enumerable.Range(1, x.Length - 1), i => Assert.Equal(0.5 * (z[i - 1] + z[i]), profile.Height(0.5 * (x[i - 1] + x[i]), 0), 1e-6));
    }

    [Fact]
    public void StonesAreDrawnFromTheSeedWithinTheirRanges()
    {
        var stones = Profile.FromSegments(Flat(1), new Segment.Stones { Count = 20, Length = 0.15, GapMin = 0.1, GapMax = 0.3, RiseMax = 0.1 });
        var (drawn, other) = ((Profile)stones.Draw(5), (Profile)stones.Draw(6));
        var levels = Enumerable.Range(1, drawn.X.Length - 1).Select(i => (Length: drawn.X[i] - drawn.X[i - 1], Z: drawn.Z[i])).Where(piece => piece.Length > 0).Skip(1).ToList();

        Assert.NotEqual(drawn.Max.X, other.Max.X);
        Assert.Equal(20, levels.Count(piece => Math.Abs(piece.Length - 0.15) < 1e-9 && Math.Abs(piece.Z) <= 0.1));
        Assert.Equal(21, levels.Count(piece => piece.Length is >= 0.1 and <= 0.3 && piece.Z < -1));
    }

    [Fact]
    public void NoiseIsUniformAtItsKnotsAndVariesInBothDirections()
    {
        var ground = new Ground(new() { Noise = 0.1 }, 4);
        var knots = Enumerable.Range(0, 10_000).Select(i => ground.Height(i % 100 * 0.05, i / 100 * 0.05)).ToList();

        Assert.InRange(knots.Max(Math.Abs), 0.0995, 0.1 + 1e-12);
        Assert.Equal(0.01 / 3, knots.Average(z => z * z), 1e-4);
        Assert.Equal(0, knots.Zip(knots.Skip(1), (a, b) => a * b).Average(), 1e-4);
        Assert.Equal(0, knots.Zip(knots.Skip(100), (a, b) => a * b).Average(), 1e-4);
        Assert.Equal(0.75 * knots[1] + 0.25 * knots[2], ground.Height(0.0625, 0), 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheDeepestPointOfALineMatchesDenseSampling(bool onGrid)
    {
        var random = new Random(5);
        var ground = new Ground(new() { Surface = onGrid ? Grid(80, 80, 0.07, (_, _) => 0.2 * random.NextDouble()) : Rough, Noise = 0.05 }, 1);
        for (var i = 0; i < 200; i++)
        {
            var from = new Vec3(6 * random.NextDouble(), 6 * random.NextDouble(), 0);
            var along = new Vec3(random.NextDouble() - 0.5, i % 2 * (random.NextDouble() - 0.5), random.NextDouble());
            var sampled = Enumerable.Range(0, 5001).Max(k => ground.Depth(from + k / 5000.0 * along));

            Assert.InRange(ground.Depth(from, from + along) - sampled, -1e-5, 1e-3);
        }
    }

    [Fact]
    public void AGridIsBilinearLevelBeyondItsEdgesAndAPitWithoutData()
    {
        var grid = new HeightGrid([0, 1, 1, 2, 7, double.NaN], 3, 2, 100, 200);

        Assert.Equal((2.5, 0, 2), (grid.Height(101, 201), grid.Height(-5, -5), grid.Height(0, 999)));
        Assert.Equal((new Vec3(100, 200, 0), new Vec3(104, 202, 7)), (grid.Min, grid.Max));
        Assert.True(double.IsNaN(grid.Sample(2, 1)) && grid.Height(104, 202) < -10);
    }

    [Theory]
    [InlineData(false, 2e-5)]
    [InlineData(true, 3e-3)] // The grid moves each riser by up to half a cell.
    public void SmoothingMatchesThreePassesOfAMovingAverage(bool onGrid, double tolerance)
    {
        const int Taps = 1000;
        Surface surface = onGrid ? Grid(800, 2, 0.01, Rough.Height) : Rough;
        var z = Enumerable.Range(0, 25_000).Select(i => surface.Height(-1 + (i + 0.5) * 0.33 / Taps, 0)).ToArray();
        for (var pass = 0; pass < 3; pass++)
        {
            double sum = 0;
            var sums = z.Select(value => sum += value).Prepend(0).ToArray();
            z = [.. sums.Skip(Taps).Zip(sums, (a, b) => (a - b) / Taps)];
        }

        var map = surface.Smooth(0.33);
        for (var i = 0; i < z.Length; i += 37)
        {
            // Each sample of a riser is off by up to half a tap.
            Assert.Equal(z[i], map.Under(new(-1 + (i + 1.5 * Taps - 1) * 0.33 / Taps, 0, 0), default, default).Height, tolerance + 0.2 / Taps);
        }
    }
}
