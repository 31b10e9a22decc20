using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>
/// Whatever damage a binary file has, it is either read or refused with an <see cref="InputException"/>.
/// </summary>
public class DamagedBinaryTests : TerrainFileTest
{
    private const int Trials = 200;

    /// <summary>The most memory that a damaged file of a few hundred bytes may cost.</summary>
    private const long BytesMax = 64 << 20;

    private static readonly double[][] Rows = [[1, 2, 3, 4], [5, 6, 7, 8], [8, 7, 6, 5], [4, 3, 2, 1]];

    private readonly Random _random = new(1);

    [Theory]
    [InlineData(GeoTiff.None, 1, false)]
    [InlineData(GeoTiff.PackBits, 1, true)]
    [InlineData(GeoTiff.Lzw, 2, false)]
    [InlineData(GeoTiff.Deflate, 3, true)]
    [InlineData(GeoTiff.Zstandard, 1, false)]
    public void GeoTiffs(int compression, int predictor, bool isTiled)
    {
        var bytes = new GeoTiff(Rows)
        {
            Compression = compression,
            Predictor = predictor,
            Tiled = isTiled,
            BigEndian = isTiled,
            Tags =
            [
                .. GeoTiff.Placed(0, 0, 1, 1),
                GeoTiff.Keys(1024, 1, 1025, 1, 3072, 32_633, 3076, 9001, 4096, 5703),
                (42_112, """<GDALMetadata><Item sample="0" role="scale">2</Item></GDALMetadata>"""),
                (42_113, "5"),
            ],
        }.Bytes();
        Try(() => Damage(bytes), new());
    }

    [Fact]
    public void ACutGeoTiffIsNeverRead()
    {
        var bytes = new GeoTiff(Rows) { Tags = GeoTiff.Placed(0, 0, 1, 1) }.Bytes();

        // The last four bytes only say that no further image follows.
        var lengths = Enumerable.Range(4, bytes.Length - 8);
        Assert.All(lengths, length => Assert.Contains("damaged", Refusal(bytes[..length])));
    }

    [Fact]
    public void NumPyArrays() => Try(() => Damage(Samples.Npy(Rows, "i2")), Metre);

    // The checksums are made after the damage, so that it reaches the decoder.
    [Theory]
    [InlineData(0, 16)]
    [InlineData(3, 4)]
    public void PngImages(int colourType, int depth)
    {
        var png = new Png(4, 4, depth, colourType, (x, y) => [x + y]);
        byte[] palette = [.. Enumerable.Range(0, 24).Select(i => (byte)(i / 3))];
        Try(Damaged, Metre with { HeightRange = (0, 1) });

        byte[] Damaged()
        {
            var part = _random.Next(4);
            var colours = ("PLTE", part == 1 ? Damage(palette) : palette);
            var transparency = ("tRNS", part == 2 ? Damage([0, 1]) : [0, 1]);
            var image = png with { Alter = data => part == 0 ? Damage(data) : data, Extra = [colours, transparency] };
            var bytes = image.Bytes();
            return part == 3 ? [.. bytes[..8], .. Png.Chunk("IHDR", Damage(bytes[16..29])), .. bytes[33..]] : bytes;
        }
    }

    private void Try(Func<byte[]> damaged, GridOptions options)
    {
        var refused = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var bytes = damaged();
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => TerrainFile.Load(Folder.Write("ground", bytes), options));
            var taken = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(taken < BytesMax, $"It took {taken} bytes.\n{Convert.ToHexString(bytes)}");
            Assert.True(error is null or InputException, $"{error}\n{Convert.ToHexString(bytes)}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Trials - 1);
    }

    private byte[] Damage(byte[] original)
    {
        List<byte> bytes = [.. original];
        for (var edits = _random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = _random.Next(bytes.Count);
            switch (_random.Next(10))
            {
                case 0:
                    bytes.RemoveRange(at, _random.Next(bytes.Count - at + 1));
                    break;
                case 1:
                    bytes.Insert(at, (byte)_random.Next(256));
                    break;
                case < 6:
                    bytes[at] ^= (byte)(1 << _random.Next(8));
                    break;
                default:
                    bytes[at] = _random.GetItems<byte>([0, 1, 127, 128, 255], 1)[0];
                    break;
            }
        }

        return [.. bytes];
    }
}
