using System.IO.Compression;
using System.Text;

namespace Slipwalk.Tests;

/// <summary>Files that are not read get a refusal that says what they are, and none of their bytes.</summary>
public class ForeignFileTests : TerrainFileTest
{
    [Theory]
    [InlineData("LASF\0\0", "LAS or LAZ point cloud")]
    [InlineData("ASTM-E57\u0001\0", "E57 point cloud")]
    [InlineData("ply\nformat ascii 1.0\nend_header\n0 0 1\n1 0 1\n0 1 1\n1 1 1\n", "PLY point cloud")]
    [InlineData("# .PCD v0.7\nFIELDS x y z\nDATA ascii\n0 0 1\n1 0 1\n", "PCD point cloud")]
    [InlineData("# Blender\nv 0 0 1\nv 1 0 1\nv 0 1 1\nf 1 2 3\n", "OBJ mesh")]
    [InlineData("solid ramp\n  facet normal 0 0 1\n", "STL mesh")]
    [InlineData("P2\n# GIMP\n2 2\n255\n1 2\n3 4\n", "PGM")]
    [InlineData("DSAA\n2 2\n0 1\n0 1\n0 9\n1 2\n3 4\n", "Surfer")]
    [InlineData("<?xml version='1.0'?>\n<VRTDataset>\n", "XML")]
    [InlineData("duration = 3\n[terrain]\nfile = 'a.csv'\n", "a scenario")]
    [InlineData("PK\u0003\u0004\0\0", "ZIP archive")]
    [InlineData("\u001F\u008B\u0008\0", "gzip")]
    [InlineData("\u0089HDF\r\n\u001A\n\0", "HDF5")]
    [InlineData("\u00FF\u00D8\u00FF\u00E0\0", "JPEG")]
    public void AKnownKindIsNamed(string start, string name) => Assert.All(
        [Refusal(Encoding.Latin1.GetBytes(start)), Refusal(Encoding.Latin1.GetBytes(start), Metre)],
        message => Assert.Contains(name, message));

    [Fact]
    public void ATitleMayBeginLikeABinaryFormat() => Assert.Equal(2, Load("BM 7 to BM 9\n5,6\n7,8\n", Metre).Rows);

    [Fact]
    public void RandomBytesAreNeverQuoted()
    {
        var random = new Random(1);
        byte[][] starts = [[], [0xFF, 0xFE], [(byte)'\n', 0], "1,2\n"u8.ToArray()];
        for (var trial = 0; trial < 200; trial++)
        {
            var bytes = new byte[random.Next(200, 2000)];
            random.NextBytes(bytes);
            Assert.Contains("is neither text nor a binary format", Refusal([.. starts[trial % 4], .. bytes]));
        }
    }

    [Theory]
    [InlineData("'<f8'", "(3, 4, 5)", "shape (3, 4, 5)")]
    [InlineData("'<f8'", "(9,)", "two axes")]
    [InlineData("'<f8'", "(100000, 3)", "list of points")]
    [InlineData("'<f8'", "(100000, 100000)", "from 2 to 8192")]
    [InlineData("'<f8'", "(8192, 8192)", "ends too early")]
    [InlineData("'|O'", "(2, 2)", "pickled")]
    [InlineData("'<c16'", "(2, 2)", "complex")]
    [InlineData("[('x', '<f8')]", "(2, 2)", "named fields")]
    public void AnArrayOfAnythingButHeightsIsRefusedFromItsHeader(string type, string shape, string message)
    {
        var header = Samples.NpyHeader($"{{'descr': {type}, 'fortran_order': False, 'shape': {shape}, }}");
        Assert.Contains(message, Refusal(header, Metre));
    }

    [Fact]
    public void AnImageThatUnpacksToFarMoreThanItAnnouncesIsRefused()
    {
        var bomb = new MemoryStream();
        using (var packer = new ZLibStream(bomb, CompressionLevel.Fastest))
        {
            packer.Write(new byte[8 << 20]);
        }

        var png = new Png(2, 2, 8, 0, (_, _) => [0]) { Alter = _ => bomb.ToArray() };
        Assert.Contains("more pixels", Refusal(png.Bytes(), Metre with { HeightRange = (0, 1) }));
    }
}
