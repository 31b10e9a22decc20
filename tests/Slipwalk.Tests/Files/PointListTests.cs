using Slipwalk.Files;
using static System.FormattableString;

namespace Slipwalk.Tests;

public class PointListTests : TerrainFileTest
{
    private const string Usual = "0 0 1\n2 0 2\n0 1 3\n2 1 4\n";

    [Theory]
    [InlineData(Usual)]
    [InlineData("2 1 4\n0 0 1\n0 1 3\n2 0 2\n0 0 1\n")]
    [InlineData("Survey of the yard\n" + Usual)]
    [InlineData("# x y z\n0 0 1\n0 1 3\n\n2 0 2\n2 1 4\n")]
    [InlineData("//X,Y,Z,R,G,B\n0,0,1,9,9,9\n2,0,2,9,9,9\n0,1,3,9,9,9\n2,1,4,9,9,9\n")]
    [InlineData("Nr;Northing;Easting;Höhe;Code\n1;0;0;1,0;a\n2;0;2;2,0;a\n3;1;0;3,0;a\n4;1;2;4,0;a\n")]
    [InlineData("x,y,band_1\n0,0,1\n2,0,2\n0,1,3\n2,1,4\n")]
    [InlineData(",0,1,2\n0,0,0,1\n1,2,0,2\n2,0,1,3\n3,2,1,4\n")]
    [InlineData("x (cm),y (cm),z (mm)\n0,0,1000\n200,0,2000\n0,100,3000\n200,100,4000\n")]
    [InlineData("0 0 1\n2 1e-12 2\n0 1 3\n2.0000000001 1 4\n")]
    public void ASavedFormGivesTheSameGrid(string text)
    {
        var grid = Load(text);
        Assert.Equal([[3, 4], [1, 2]], RowsOf(grid));
        AssertFrame(grid, 2, 1, 0, 0);
    }

    [Theory]
    [InlineData(Usual)]
    [InlineData("x y z\n" + Usual)]
    public void ACellSizeDoesNotMakeItAMatrix(string text)
    {
        Assert.Equal([[3, 4], [1, 2]], RowsOf(Load(text, new() { CellSize = 2, CellSizeY = 1 })));
        Assert.Contains("contradicts the file's own cell size of [2, 1]", Refusal(text, Metre));
        Assert.Contains("first_row has no say", Refusal(text, new() { FirstRow = GridEdge.South }));
    }

    [Fact]
    public void RoundedCoordinatesAndMissingLinesStillMakeAGrid()
    {
        // Columns 40 to 42 have no point at all.
        var points = Enumerable.Range(0, 300).Select(i => (Column: i % 100, Row: i / 100))
            .Where(point => point.Column is < 40 or > 42)
            .Select(point => Invariant($"{point.Column / 30.0:0.00} {point.Row / 3.0:0.000} {point.Column}\n"));
        var grid = Load(string.Concat(points));

        Assert.Equal((100, 3), (grid.Columns, grid.Rows));
        Assert.Equal(1 / 30.0, grid.CellSize, 1e-4);
        Assert.Equal([39, Hole, Hole, Hole, 43], RowsOf(grid)[1][39..44]);
    }

    [Theory]
    [InlineData("0 0 1\n1 0 1\n2.5 0 1\n0 1 1\n1 1 1\n2.5 1 1\n", "x are not evenly spaced")]
    [InlineData(Usual + "2 1 5\n", ":5: this list of points is a point cloud")]
    [InlineData(Usual + "4 1\n", ":5: this row has 2 cells")]
    [InlineData(Usual + "4 1 high\n", ":5: \"high\"")]
    [InlineData("lon lat z\n" + Usual, "longitudes and latitudes")]
    [InlineData("x y depth\n" + Usual, "may count downwards")]
    [InlineData("x,y,z (cm)\n0,0,1\n2,0,2\n0,1,3\n2,1,4\n", "give each one")]
    [InlineData("8 47 1\n8.0001 47 2\n8 47.0001 3\n8.0001 47.0001 4\n", "degrees")]
    public void AWrongListIsExplained(string text, string message) => Assert.Contains(message, Refusal(text));

    [Theory]
    [InlineData(10, "0.0", "")]
    [InlineData(300, "0.00", "")]
    [InlineData(300, "R", " 255 128 0")]
    [InlineData(20_000, "R", "")]
    public void ScatteredPointsAreNeverGroundAndNoAdviceMakesThemSo(int count, string format, string more)
    {
        var random = new Random(count);
        var text = string.Concat(Enumerable.Range(0, count).Select(_ => $"{Draw(9)} {Draw(9)} {Draw(0.5)}{more}\n"));

        Assert.DoesNotContain("cell_size", Refusal(text));
        Assert.Contains("list", Refusal(text, new() { CellSize = 0.1 }));

        string Draw(double most) => (most * random.NextDouble()).ToString(format, null);
    }
}
