using Slipwalk.Files;
using static System.FormattableString;

namespace Slipwalk.Tests;

public class GridFileTests : TerrainFileTest
{
    private const string Esri = "ncols 3\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 1\n";

    private static readonly GridOptions Image = Metre with { HeightRange = (0, 1) };

    [Fact]
    public void OneLopsidedSurfaceHasTheSameHeightsInAllThreeFormats()
    {
        // No turn or mirror maps it onto itself, and neighbours differ in their low byte.
        static int Level(int east, int north) => 1000 + 3001 * east + 517 * north * north + 131 * east * north;
        static double Z(int east, int north) => -1 + 3 * (Level(east, north) / 65535.0);
        static string Rows(string separator, IEnumerable<int> order) =>
            string.Join('\n', order.Select(north => string.Join(separator, Enumerable.Range(0, 7).Select(east => Invariant($"{Z(east, north)}")))));

        var options = new GridOptions { CellSize = 0.25 };
        HeightGrid[] grids =
        [
            Load(new Png(7, 5, 16, 0, (x, y) => [Level(x, 4 - y)]).Bytes(), options with { HeightRange = (-1, 2) }),
            Load(new Png(7, 5, 16, 0, (x, y) => [Level(x, y)]).Bytes(), options with { HeightRange = (-1, 2), FirstRow = GridEdge.South }),
            Load("ncols 7\nnrows 5\nxllcorner -0.125\nyllcorner -0.125\ncellsize 0.25\n" + Rows(" ", [4, 3, 2, 1, 0]), new()),
            Load(Rows(",", [4, 3, 2, 1, 0]), options),
            Load(Rows(",", [0, 1, 2, 3, 4]), options with { FirstRow = GridEdge.South }),
        ];
        foreach (var grid in grids)
        {
            Assert.Equal((0, 0, 1.5, 1), (grid.Min.X, grid.Min.Y, grid.Max.X, grid.Max.Y));
            Assert.All(Enumerable.Range(0, 35), i => Assert.Equal(Z(i % 7, i / 7), grid.Height(0.25 * (i % 7), 0.25 * (i / 7)), 1e-14));
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 2)]
    [InlineData(0, 4)]
    [InlineData(0, 8)]
    [InlineData(0, 16)]
    [InlineData(2, 8)]
    [InlineData(2, 16)]
    [InlineData(3, 4)]
    [InlineData(3, 8)]
    [InlineData(4, 8)]
    [InlineData(4, 16)]
    [InlineData(6, 8)]
    [InlineData(6, 16)]
    public void EveryKindOfPngKeepsEveryBit(int colourType, int depth)
    {
        var white = (1 << depth) - 1;
        int Level(int x, int y) => (7919 * x + 104_729 * y * y + x * y) % (white + 1);
        var png = new Png(11, 9, depth, colourType, (x, y) => (colourType, Level(x, y)) switch
        {
            (2, var v) => [v, v, v],
            (3, var v) => [white - v],
            (4, var v) => [v, white / 2],
            (6, var v) => [v, v, v, white],
            (_, var v) => [v],
        })
        {
            Extra = colourType == 3 ? [("PLTE", [.. Enumerable.Range(0, 3 * (white + 1)).Select(i => (byte)((white - i / 3) * 255 / white))])] : [("gAMA", [0, 0, 0xB1, 0x8F])],
        };
        foreach (var grid in new[] { png, png with { Interlaced = true } }.Select(image => Load(image.Bytes(), Image)))
        {
            Assert.All(Enumerable.Range(0, 99), i => Assert.Equal((double)Level(i % 11, i / 11) / white, grid.Sample(i % 11, 8 - i / 11), 1e-15));
        }
    }

    [Fact]
    public void ATransparentPixelHasNoDataAndADitheredOneIsItsMean()
    {
        var grid = Load(new Png(2, 2, 8, 6, (x, y) => [50, 51, 52, x + y == 0 ? 0 : 255]).Bytes(), Image);
        Assert.Equal((double.NaN, 0.2), (grid.Sample(0, 1), grid.Sample(0, 0)));
        var keyed = Load(new Png(2, 2, 16, 0, (x, _) => [300 + x]) { Extra = [("tRNS", [1, 44])] }.Bytes(), Image);
        Assert.Equal((double.NaN, 301 / 65535.0), (keyed.Sample(0, 0), keyed.Sample(1, 0)));
    }

    [Fact]
    public void APngIsRefusedWithoutItsScaleOrWhenColouredDamagedOrHuge()
    {
        var png = new Png(4, 4, 8, 0, (x, y) => [x + y]);
        var flipped = png.Bytes();
        flipped[^20] ^= 1;
        Refuses(png.Bytes(), new() { HeightRange = (0, 1) }, "cell_size is needed");
        Refuses(png.Bytes(), Metre, "height_range is needed");
        Refuses(new Png(2, 2, 8, 2, (_, _) => [200, 30, 30]).Bytes(), Image, "coloured");
        Refuses(flipped, Image, "checksum");
        Refuses(png.Bytes()[..^15], Image, "ends too early");
        Refuses((png with { Width = HeightGrid.SideMax + 1 }).Header, Image, "8193 x 4");
    }

    [Theory]
    [InlineData(Esri + "1 2.5 3\n4 5 6\n")]
    [InlineData("NCOLS\t3\r\nNRows  2\r\nXLLCORNER -0,5\r\nyllCorner -0,5\r\nCellSize 1\r\nNODATA_value -1\r\n\r\n 1 2,5 3 \r\n 4 5 6 \r\n")]
    [InlineData("\uFEFFnrows 2\nncols 3\ndx 1\ndy 1\nyllcenter 0\nxllcenter 0\n1 2.5\n3 4 5\n6")]
    public void AnEsriGridMayHaveAnyCaseOriginAndLineBreaks(string text) => AssertUsual(Load(text, new()));

    [Fact]
    public void AnEsriGridKeepsItsMapCoordinates()
    {
        var grid = Load("ncols 2\nnrows 2\nxllcorner 500000\nyllcorner 5400000\ncellsize 2\n541 542\n543 544\n", new());
        Assert.Equal((new Vec3(500_001, 5_400_001, 541), new Vec3(500_003, 5_400_003, 544)), (grid.Min, grid.Max));
        Assert.Equal(543, grid.Height(500_001, 5_400_001));
    }

    [Theory]
    [InlineData("", "-9999")]
    [InlineData("nodata_value 0\n", "0.0")]
    [InlineData("nodata_value nan\n", "nan")]
    [InlineData("nodata_value -3.4028234663852886e+38\n", "-3.402823e+38")]
    public void NoDataIsNoHeight(string header, string marker)
    {
        var grid = Load($"{Esri}{header}{marker} 2 3\n4 5 6\n", new());
        Assert.Equal((double.NaN, 2), (grid.Sample(0, 1), grid.Min.Z));
    }

    [Theory]
    [InlineData("1,2.5,3\n4,5,6")]
    [InlineData("Heights of the yard\n# north first\n1;2,5;3;\n\n4;5;6;\n")]
    [InlineData("a\tb\tc\n1\t2.5\t3\n4\t5\t6\n")]
    [InlineData("  1.0e0  2.5  3\n  4  5  6\n")]
    [InlineData(",0,1,2\n0,1,2.5,3\n1,4,5,6\n")]
    [InlineData("y\\x,0.5,1.0,1.5\n9.5,1,2.5,3\n9.0,4,5,6\n")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,2.5,3\n\"2\",4,5,6\n")]
    [InlineData("north,1,2.5,3\nsouth,4,5,6\n")]
    [InlineData("Elevation (cm)\n100,250,300\n400,500,600\n")]
    [InlineData("z1 (mm),z2 (mm),z3 (mm)\n1000,2500,3000\n4000,5000,6000\n")]
    public void AMatrixMayBeSavedLikeAProfile(string text) => AssertUsual(Load(text, Metre));

    [Theory]
    [InlineData(",,7\nNaN,2,\n4,5,\n1,1,\n")]
    [InlineData("\t\t7\n\t2\t\n4\t5\t\n1\t1\t\n")]
    [InlineData("nan nan 7\nNA 2 nan\n4 5 nan\n1 1 nan\n")]
    public void AMatrixMayHaveHoles(string text)
    {
        var grid = Load(text, Metre);
        Assert.Equal([double.NaN, double.NaN, 7, double.NaN, 2, double.NaN, 4, 5], Enumerable.Range(0, 8).Select(i => grid.Sample(i % 3, 3 - i / 3)));
    }

    [Theory]
    [InlineData(Esri + "1 2 3\n4 5\n", false, "ends after 5")]
    [InlineData(Esri + "1 2 3\n4 5 6 7\n", false, ":7: there are more than")]
    [InlineData(Esri + "1 2 x\n4 5 6\n", false, ":6: \"x\"")]
    [InlineData("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\n1 2\n3 4\n", false, "without cellsize")]
    [InlineData("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 2\n1 2\n3 4\n", true, "contradicts")]
    [InlineData("ncols 100000\nnrows 100000\nxllcorner 0\nyllcorner 0\ncellsize 1\n", false, "from 2 to 8192")]
    [InlineData(Esri + "-9999 -9999 -9999 -9999 -9999 -9999\n", false, "no data at all")]
    [InlineData("1,2,3,4\n5,6,7,8\n", false, "give cell_size")]
    [InlineData("1,2,3\n4,5\n6,7,8\n", true, ":2: this row has 2 cells")]
    [InlineData("1,2,3\n4,five,6\n6,7,8\n", true, ":2: \"five\"")]
    [InlineData("x,z\n0,0\n1,0\n", true, "as a profile does")]
    [InlineData("0,1,2,3\n0.1,0.2,0.1,0\n0,0,0,0\n", true, "first row counts up")]
    [InlineData("1,0.1,0\n2,0,0\n3,0.2,0\n4,0,0\n", true, "first column counts up")]
    public void AWrongTextGridIsExplained(string text, bool withCellSize, string message) => Refuses(System.Text.Encoding.UTF8.GetBytes(text), withCellSize ? Metre : new(), message);

    [Fact]
    public void AMatrixPastTheLimitIsRefusedAtTheRowThatShowsIt() =>
        Refuses([.. Enumerable.Repeat("0,0\n"u8.ToArray(), 2 * HeightGrid.SideMax).SelectMany(row => row)], Metre, ":8193: each side");

    [Theory]
    [InlineData("GEOGCS[\"WGS 84\",UNIT[\"Degree\",0.017]]", "degrees")]
    [InlineData("PROJCS[\"Plane\",GEOGCS[\"NAD83\"],UNIT[\"Foot_US\",0.3048]]", "feet")]
    public void AProjectionThatIsNotInMetresIsRefused(string projection, string unit)
    {
        Folder.Write("grid.prj", projection);
        Refuses(System.Text.Encoding.UTF8.GetBytes(Esri + "1 2 3 4 5 6"), new(), $"it is in {unit}");
    }

    private static void AssertUsual(HeightGrid grid)
    {
        Assert.Equal((new Vec3(0, 0, 1), new Vec3(2, 1, 6)), (grid.Min, grid.Max));
        Assert.Equal([4, 5, 6, 1, 2.5, 3], Enumerable.Range(0, 6).Select(i => grid.Sample(i % 3, i / 3)));
    }

    private void Refuses(byte[] bytes, GridOptions options, string message) =>
        Assert.Contains(message, Refusal(bytes, options));
}
