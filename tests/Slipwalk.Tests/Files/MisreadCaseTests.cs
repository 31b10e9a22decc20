using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>Small files of the kinds that are easily misread, each with its right result.</summary>
public class MisreadCaseTests : TerrainFileTest
{
    [Theory]
    [InlineData("pandas-holes", "m_nan.csv", 5, 5)]
    [InlineData("empty-edges", "east_nan.csv", 6, 3)]
    public void EmptyCellsAreTheSameAsNaN(string name, string twin, int columns, int rows)
    {
        var grid = Grid(name);
        Assert.Equal((columns, rows), (grid.Columns, grid.Rows));
        Assert.Equal(RowsOf(Grid(name, $"terrain.file={twin}")), RowsOf(grid));
    }

    [Theory]
    [InlineData("duration=2")]
    [InlineData("terrain.cell_size=1")]
    public void AListOfPointsIsAGrid(string change) => Assert.Equal(
        [[0.1f, 0.2f, 0.1f], [0.2f, 0.3f, 0.2f], [0.1f, 0.2f, 0.1f]], RowsOf(Grid("xyz-as-matrix", change)));

    [Fact]
    public void AMarkerThatWasRoundedToAFloatIsNoData()
    {
        Assert.Contains("no data", Assert.Throws<InputException>(() => Grid("esri-float32-nodata")).Cause);
        Assert.Equal([0.5, 0.5, 0.5, Hole, Hole, Hole], RowsOf(Grid("esri-float32-nodata", "start.x=1"))[1]);
    }

    [Fact]
    public void AProjectionInCapitalsIsFound() =>
        Scratch.Tool("run", Case("esri-prj"), "--out", Folder["out"]).Refuses("DEM.PRJ says that it is in feet");

    [Fact]
    public void AnEmptyChunkOfPixelsIsRead() =>
        Assert.Equal([[1 / 255.0, 2 / 255.0], [3 / 255.0, 4 / 255.0]], RowsOf(Grid("png-empty-idat")));

    [Fact]
    public void AReplacementCharacterIsTextAndACodePageIsNamed()
    {
        Assert.Equal(1, ScenarioFile.Load(Case("toml-fffd")).Duration);
        Assert.Equal("H\uFFFDhe", ScenarioFile.Parse("name = 'H\uFFFDhe'").Name);
        var error = Assert.Throws<InputException>(() => ScenarioFile.Load(Case("toml-fffd", "sjis.toml")));
        Assert.EndsWith("save it as UTF-8", error.Cause);
    }

    private static string Case(string name, string file = "case.toml") =>
        Path.Combine(AppContext.BaseDirectory, "Files", "Cases", name, file);

    private static HeightGrid Grid(string name, params string[] overrides) =>
        (HeightGrid)ScenarioFile.Load(Case(name), overrides).Terrain.Surface;
}
