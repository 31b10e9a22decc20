namespace Slipwalk.Tests;

/// <summary>
/// Cells that are not square. A bilinear surface stays the same when its cells are cut up, so a grid of oblong cells
/// must agree with the finer square grid that samples it.
/// </summary>
public class OblongCellTests
{
    private const double Fine = 0.02;
    private const int Side = 31;

    [Theory]
    [InlineData(4, 1)]
    [InlineData(2, 7)]
    public void TheyAreTheSameGroundAsTheSquareCellsThatSampleThem(int cutsX, int cutsY)
    {
        var random = new Random(1);
        double[] heights = [.. Enumerable.Range(0, Side * Side).Select(_ => 0.1 * random.NextDouble())];
        var oblong = new HeightGrid(heights, Side, (cutsX * Fine, cutsY * Fine), (5, -3));
        var (columns, rows) = ((Side - 1) * cutsX + 1, (Side - 1) * cutsY + 1);
        double[] samples = [.. Enumerable.Range(0, columns * rows)
            .Select(i => oblong.Height(5 + i % columns * Fine, -3 + i / columns * Fine))];
        var square = new HeightGrid(samples, columns, Fine, 5, -3);
        var ground = new Ground(new() { Surface = oblong }, 1);
        var squareGround = new Ground(new() { Surface = square }, 1);
        var (smooth, squareSmooth) = (oblong.Smooth(0.3), square.Smooth(0.3));

        Assert.Equal(heights[2 * Side + 3], oblong.Height(5 + 3 * cutsX * Fine, -3 + 2 * cutsY * Fine), 1e-12);
        Assert.Equal(0, (square.Max - oblong.Max).Length, 1e-12);
        for (var i = 0; i < 200; i++)
        {
            var (from, to) = (Somewhere(), Somewhere());
            var slope = oblong.Gradient(from.X, from.Y);
            Assert.Equal(0, (square.Gradient(from.X, from.Y) - slope).Length, 1e-9);
            Assert.True(oblong.Survey(from, from).Steepest >= slope.Length);
            Assert.Equal(squareGround.Depth(from, to), ground.Depth(from, to), 1e-5);
            Assert.Equal(ground.Depth(from, to), oblong.Highest(from, to), 0.02);
            Assert.Equal(
                squareSmooth.Under(from, default, default).Height, smooth.Under(from, default, default).Height, 0.004);
        }

        Vec3 Somewhere() => new(
            double.Lerp(oblong.Min.X, oblong.Max.X, random.NextDouble()),
            double.Lerp(oblong.Min.Y, oblong.Max.Y, random.NextDouble()),
            0);
    }

    [Fact]
    public void EachSideHasItsRange() => Assert.Equal(
        "grid.cell_size", Assert.Throws<SettingException>(() => new HeightGrid([0, 0, 0, 0], 2, (1, 0), (0, 0))).Key);
}
