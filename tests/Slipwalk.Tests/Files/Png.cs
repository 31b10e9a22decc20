using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Slipwalk.Tests;

/// <summary>Writes PNG images from the specification, sharing no code with the reader.</summary>
internal sealed record Png(int Width, int Height, int Depth, int ColourType, Func<int, int, int[]> Pixel)
{
    public bool Interlaced { get; init; }

    public (string Type, byte[] Data)[] Extra { get; init; } = [];

    /// <summary>Changes the packed pixels, before they get their checksums.</summary>
    public Func<byte[], byte[]> Alter { get; init; } = data => data;

    /// <summary>How the packed pixels are cut into chunks.</summary>
    public Func<byte[], IEnumerable<byte[]>> Cut { get; init; } = data => data.Chunk(Math.Max(5, data.Length - 5));

    public byte[] Header => [0x89, .. "PNG\r\n\u001A\n"u8, .. Chunk("IHDR", [.. Big(Width), .. Big(Height), (byte)Depth, (byte)ColourType, 0, 0, (byte)(Interlaced ? 1 : 0)])];

    public byte[] Bytes()
    {
        (int X, int Y, int Dx, int Dy)[] passes = Interlaced ? [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)] : [(0, 0, 1, 1)];
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            foreach (var pass in passes.Where(pass => pass.X < Width))
            {
                byte[] above = [];
                for (var y = pass.Y; y < Height; y += pass.Dy)
                {
                    var bits = string.Concat(Enumerable.Range(0, Width).Where(x => x % pass.Dx == pass.X).SelectMany(x => Pixel(x, y)).Select(sample => Convert.ToString(sample, 2).PadLeft(Depth, '0')));
                    byte[] row = [.. bits.Chunk(8).Select(part => Convert.ToByte(new string(part).PadRight(8, '0'), 2))];
                    zlib.Write([(byte)(y % 5), .. Filter(y % 5, row, above)]);
                    above = row;
                }
            }
        }

        var extras = Extra.SelectMany(chunk => Chunk(chunk.Type, chunk.Data));
        var pixels = Cut(Alter(packed.ToArray())).SelectMany(part => Chunk("IDAT", part));
        return [.. Header, .. extras, .. pixels, .. Chunk("IEND", [])];
    }

    private static byte[] Big(int value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));

    // A gzip stream ends with the CRC that PNG uses, and then the length.
    public static byte[] Chunk(string type, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(body);
        }

        return [.. Big(data.Length), .. body, .. packed.ToArray()[^8..^4].Reverse()];
    }

    private IEnumerable<byte> Filter(int type, byte[] row, byte[] above) => row.Select((value, i) =>
    {
        var back = i - Math.Max(1, Pixel(0, 0).Length * Depth / 8);
        int a = row.ElementAtOrDefault(back), b = above.ElementAtOrDefault(i), c = above.ElementAtOrDefault(back);
        return (byte)(value - new[] { 0, a, b, (a + b) / 2, new[] { a, b, c }.MinBy(near => Math.Abs(a + b - c - near)) }[type]);
    });
}
