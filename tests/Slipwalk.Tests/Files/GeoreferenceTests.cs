using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>Units, projections and the files beside a grid.</summary>
public class GeoreferenceTests : TerrainFileTest
{
    private const string Esri = "ncols 2\nnrows 2\nxllcenter 100\nyllcenter 200\ncellsize 10\n1 2\n3 4\n";
    private const string Base = "GEOGCS['G',DATUM['D'],UNIT['Degree',0.0174]]";
    private const string Cone = $"PROJCS['Plane',{Base},PROJECTION['Lambert_Conformal_Conic']";
    private const string Transverse = $"PROJCS['Zone',{Base},PROJECTION['Transverse_Mercator'],UNIT['Meter',1]";
    private const string InFeet = "VERTCS['H',UNIT['Foot',0.3048]]";

    private static readonly double[][] Rows = [[1, 2], [3, 4]];
    private static readonly (int, object)[] Placed = GeoTiff.Placed(95, 215, 10, 10);

    [Theory]
    [InlineData("", 1, 1)]
    [InlineData($"{Transverse},PARAMETER['False_Easting',500000],PARAMETER['Scale_Factor',0.9996]]", 1, 1)]
    [InlineData($"{Cone},UNIT['Meter',1]],{InFeet}", 1, 0.3048)]
    [InlineData($"COMPD_CS['C',{Cone},UNIT['Link',0.2]],VERT_CS['H',UNIT['metre',1],AXIS['H',UP]]]", 0.2, 1)]
    [InlineData($"ENGCRS['Site',CS[Cartesian,2],AXIS['x',east,LENGTHUNIT['cm',0.01]]],{InFeet}", 0.01, 0.3048)]
    [InlineData("Projection UTM\r\nZone 10\r\nZunits NO\r\nUnits METERS\r\nParameters\r\n", 1, 1)]
    [InlineData("Projection STATEPLANE\nUnits FEET\nZunits 100\n", 1200.0 / 3937, 0.01)]
    [InlineData("+proj=utm +zone=33 +units=km +vunits=us-ft", 1000, 1200.0 / 3937)]
    [InlineData("EPSG:25832\n", 1, 1)]
    public void EveryUnitIsConverted(string projection, double horizontal, double vertical)
    {
        Folder.Write("GRID.Prj", projection.Replace('\'', '"'));
        var grid = Load(horizontal > 1 ? Esri.Replace("size 10", "size 0.5") : Esri);
        var cell = horizontal > 1 ? 0.5 : 10;

        AssertFrame(grid, cell * horizontal, cell * horizontal, 100 * horizontal, 200 * horizontal);
        Assert.Equal(4 * vertical, grid.Max.Z, 1e-12);
    }

    [Theory]
    [InlineData($"{Cone},UNIT['Kilometre',1000]]", "units of 1000 m along x and y")]
    [InlineData($"{Cone}]", "no unit of length")]
    [InlineData($"COMPD_CS['C',{Base},VERT_CS['H',UNIT['metre',1]]]", "degrees")]
    [InlineData($"PROJCS['W',{Base},PROJECTION['Mercator_Auxiliary_Sphere'],UNIT['Meter',1]]", "does not keep")]
    [InlineData($"PROJCS['W',{Base},PROJECTION['Novel'],UNIT['Meter',1]]", "does not know")]
    [InlineData($"{Transverse},PARAMETER['False_Easting',4500000]]", "scales lengths here by 1.26")]
    [InlineData($"{Transverse}],VERTCS['D',PARAMETER['Direction',-1],UNIT['Meter',1]]", "depths")]
    [InlineData("Projection GEOGRAPHIC\nUnits DD\n", "degrees")]
    [InlineData("Projection UTM\nUnits CUBITS\n", "does not know")]
    [InlineData("+proj=merc +a=6378137", "does not keep")]
    [InlineData("EPSG:3857", "does not keep")]
    [InlineData("EPSG:2227", "does not know")]
    [InlineData(Cone, "cannot be understood")]
    public void WhatCannotBeConvertedIsRefusedInEveryFormat(string projection, string message)
    {
        Folder.Write("grid.PRJ", projection.Replace('\'', '"'));
        string[] refusals =
        [
            Refusal(Esri),
            Refusal("0 0 1\n2 0 2\n0 1 3\n2 1 4\n"),
            Refusal(new GeoTiff(Rows) { Tags = Placed }.Bytes()),
        ];
        Assert.All(refusals, refusal => Assert.Matches($"grid.PRJ.*{message}", refusal));
    }

    [Theory]
    [InlineData(new[] { 1024, 2, 2048, 4326 }, "degrees")]
    [InlineData(new[] { 1024, 1, 3072, 3857, 3076, 9001 }, "does not keep lengths")]
    [InlineData(new[] { 1024, 1, 3072, 32_767, 3075, 7, 3076, 9001 }, "does not keep lengths")]
    [InlineData(new[] { 1024, 1, 3072, 2227 }, "does not spell out its unit")]
    [InlineData(new[] { 1024, 1, 3072, 2227, 3076, 9003 }, "unit of its heights")]
    [InlineData(new[] { 1024, 1, 3072, 32_633, 4096, 5715 }, "depths")]
    public void AGeoTiffsKeysAreHeeded(int[] keys, string message)
    {
        var tiff = new GeoTiff(Rows) { Tags = [.. Placed, GeoTiff.Keys([.. keys.Select(key => (ushort)key)])] };
        Assert.Contains(message, Refusal(tiff.Bytes()));
    }

    [Theory]
    [InlineData(259, 7, "compression, JPEG")]
    [InlineData(262, 2, "colour picture")]
    [InlineData(274, 4, "turned or mirrored")]
    [InlineData(277, 2, "2 bands")]
    [InlineData(339, 6, "complex numbers")]
    [InlineData(257, 9000, "from 2 to 8192")]
    public void ATiffThatIsNoMapOfHeightsIsRefused(int tag, int value, string message) =>
        Assert.Contains(message, Refusal(new GeoTiff(Rows) { Tags = [.. Placed, GeoTiff.Short(tag, value)] }.Bytes()));

    [Fact]
    public void AGeoTiffMayRunInAnyDirectionButMayNotBeRotated()
    {
        var grid = Load(Transformed(-10, 0, 115, 0, 5, 197.5));
        Assert.Equal([[4, 3], [2, 1]], RowsOf(grid));
        AssertFrame(grid, 10, 5, 100, 200);
        Assert.Contains("rotated", Refusal(Transformed(10, 1, 0, 1, -10, 0)));

        static byte[] Transformed(double a, double b, double x, double c, double d, double y) =>
            new GeoTiff(Rows) { Tags = [(34_264, new[] { a, b, 0, x, c, d, 0, y, 0, 0, 0, 0, 0, 0, 0, 1 })] }.Bytes();
    }

    [Fact]
    public void ATiffWithoutAGeoreferenceNeedsItsScale()
    {
        Assert.Contains("cell_size is needed", Refusal(new GeoTiff(Rows).Bytes()));
        Assert.Equal(Rows, RowsOf(Load(new GeoTiff(Rows).Bytes(), Metre)));
        Assert.Contains("height_range is needed", Refusal(new GeoTiff(Rows, "u1").Bytes(), Metre));
        Assert.Equal(8, Load(new GeoTiff(Rows, "u1").Bytes(), Metre with { HeightRange = (0, 510) }).Max.Z);
    }

    [Fact]
    public void AResultFolderKeepsTheFilesBesideAGridAndRepeatsItsWalk()
    {
        double[][] samples = [[10, 11, 9], [10, 12, 10], [11, 10, 7]];
        Folder.Write("in/Dem.TIFF", new GeoTiff(samples, "i2").Bytes());
        Folder.Write("in/DEM.TFW", "10\r\n0\r\n0\r\n-5\r\n100\r\n210\r\n");
        Folder.Write("in/dem.prj", $"{Cone},UNIT['Foot',0.3048]]".Replace('\'', '"'));
        Folder.Write("in/Dem.TIFF.aux.xml", """
            <PAMDataset><PAMRasterBand band="1">
              <NoDataValue>7</NoDataValue><Scale>0.1</Scale><Offset>2</Offset><UnitType>ft</UnitType>
            </PAMRasterBand></PAMDataset>
            """);
        Folder.Write("in/Dem.TIFF.msk", new GeoTiff([[1, 1, 0], [1, 1, 1], [1, 1, 1]], "u1").Bytes());
        var path = Folder.Write("in/a.toml", """
            duration = 1
            start = { x = 1.5, y = 3.0 }
            terrain = { file = "Dem.TIFF", origin = [1, 2] }
            map = { file = "Dem.TIFF", origin = [1, 2.01], cell_size = [3.048, 1.524] }
            """);

        var grid = (HeightGrid)ScenarioFile.Load(path).Terrain.Surface;
        AssertFrame(grid, 3.048, 1.524, 1, 2);
        Assert.Equal(3.2 * 0.3048, grid.Max.Z, 1e-12);
        Assert.Equal((Hole, Hole), (grid.Sample(2, 0), grid.Sample(2, 2)));

        Scratch.Tool("run", path, "--out", Folder["a"], "--no-report").Exits();
        Directory.Delete(Folder["in"], recursive: true);
        Scratch.Tool("run", Folder["a/scenario.toml"], "--out", Folder["b"], "--no-report").Exits();
        Assert.Equal(Folder.Contents("a"), Folder.Contents("b"));
    }

    [Fact]
    public void AnOriginMovesAProfileToo()
    {
        Folder.Write("a.csv", "100,5\n102,6\n");
        var surface = ScenarioFile.Parse("terrain = { file = 'a.csv', origin = [-1, 0] }", Folder.Root).Terrain.Surface;
        Assert.Equal((new Vec3(-1, 0, 5), new Vec3(1, 0, 6)), (surface.Min, surface.Max));
    }
}
