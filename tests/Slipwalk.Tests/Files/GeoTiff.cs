using System.IO.Compression;
using System.Text;

namespace Slipwalk.Tests;

/// <summary>Writes TIFF images from the specification, sharing no code with the reader.</summary>
/// <param name="Rows">The samples, first row first.</param>
/// <param name="Type">Their type, as NumPy names it.</param>
internal sealed record GeoTiff(double[][] Rows, string Type = "f4")
{
    public const int None = 1, Lzw = 5, Deflate = 8, PackBits = 32_773, Zstandard = 50_000;

    public bool BigEndian { get; init; }

    public int Compression { get; init; } = None;

    public int Predictor { get; init; } = 1;

    public bool Tiled { get; init; }

    /// <summary>
    /// Further tags, or others in place of the usual ones: text, or an array of doubles or of ushorts.
    /// </summary>
    public (int Tag, object Value)[] Tags { get; init; } = [];

    private int Size => Samples.Size(Type);

    /// <summary>The tags that put the outer corner of the first pixel at (x, y), with north up.</summary>
    public static (int, object)[] Placed(double x, double y, double cellX, double cellY) =>
        [(33_550, new[] { cellX, cellY, 0 }), (33_922, new[] { 0, 0, 0, x, y, 0 })];

    /// <summary>The tag of GeoTIFF's keys, from keys and values in turn.</summary>
    public static (int, object) Keys(params ushort[] pairs)
    {
        var entries = pairs.Chunk(2).SelectMany(pair => new ushort[] { pair[0], 0, 1, pair[1] });
        return (34_735, (ushort[])[1, 1, 0, (ushort)(pairs.Length / 2), .. entries]);
    }

    public static (int, object) Short(int tag, int value) => (tag, new[] { (ushort)value });

    public byte[] Bytes()
    {
        var (width, height) = Tiled ? (16, 16) : (Rows[0].Length, 3);
        List<byte> file = [.. BigEndian ? "MM"u8 : "II"u8, .. Word(42, 2), 0, 0, 0, 0];
        List<uint> offsets = [], lengths = [];
        for (var top = 0; top < Rows.Length; top += height)
        {
            for (var left = 0; left < Rows[0].Length; left += width)
            {
                var rows = Enumerable.Range(top, Tiled ? height : Math.Min(height, Rows.Length - top));
                var block = Pack([.. rows.SelectMany(row => Row(row, left, width))]);
                offsets.Add((uint)file.Count);
                lengths.Add((uint)block.Length);
                file.AddRange(block);
            }
        }

        (int, object)[] usual =
        [
            Short(256, Rows[0].Length), Short(257, Rows.Length), Short(258, 8 * Size), Short(259, Compression),
            Short(262, 1), Short(277, 1), Short(339, "uif".IndexOf(Type[0]) + 1),
            (Tiled ? 324 : 273, offsets.ToArray()), (Tiled ? 325 : 279, lengths.ToArray()),
            .. Tiled ? [Short(322, width), Short(323, height)] : new[] { Short(278, height) },
            .. Predictor == 1 ? [] : new[] { Short(317, Predictor) },
        ];
        return WithDirectory(file, [.. Tags.Concat(usual).DistinctBy(tag => tag.Item1).OrderBy(tag => tag.Item1)]);
    }

    // Only literals, with a clear code often enough that codes stay nine bits wide.
    private static byte[] PackLzw(byte[] bytes)
    {
        var codes = bytes.Chunk(200).SelectMany(part => part.Select(value => (int)value).Prepend(256)).Append(257);
        var bits = codes.SelectMany(code => Enumerable.Range(0, 9).Select(i => (code >> (8 - i)) & 1));
        return [.. bits.Chunk(8).Select(part => (byte)part.Select((bit, i) => bit << (7 - i)).Sum())];
    }

    private byte[] WithDirectory(List<byte> file, (int Tag, object Value)[] tags)
    {
        List<byte> directory = [.. Word((ulong)tags.Length, 2)];
        foreach (var (tag, value) in tags)
        {
            var (type, size, data) = value switch
            {
                string text => (2, 1, Encoding.ASCII.GetBytes(text + "\0")),
                ushort[] shorts => (3, 2, [.. shorts.SelectMany(number => Word(number, 2))]),
                uint[] longs => (4, 4, [.. longs.SelectMany(number => Word(number, 4))]),
                _ => (12, 8, [.. ((double[])value).SelectMany(real => Word(Samples.Bits(real, "f8"), 8))]),
            };
            byte[] inPlace = data.Length > 4 ? Word((ulong)file.Count, 4) : [.. data, .. new byte[4 - data.Length]];
            directory.AddRange([.. Word((ulong)tag, 2), .. Word((ulong)type, 2)]);
            directory.AddRange([.. Word((ulong)(data.Length / size), 4), .. inPlace]);
            file.AddRange(data.Length > 4 ? data : []);
        }

        return [.. file[..4], .. Word((ulong)file.Count, 4), .. file[8..], .. directory, 0, 0, 0, 0];
    }

    private byte[] Word(ulong bits, int size) => Samples.Bytes(bits, size, BigEndian);

    private byte[] Row(int row, int left, int width)
    {
        ulong[] bits = [.. Enumerable.Range(left, width)
            .Select(column => Samples.Bits(Rows.ElementAtOrDefault(row)?.ElementAtOrDefault(column) ?? 0, Type))];
        if (Predictor == 3)
        {
            byte[] planes = [.. Enumerable.Range(1, Size)
                .SelectMany(plane => bits.Select(sample => (byte)(sample >> (8 * (Size - plane)))))];
            return [.. planes.Select((value, i) => (byte)(value - planes.ElementAtOrDefault(i - 1)))];
        }

        var stored = bits.Select((sample, i) => Predictor == 2 ? sample - bits.ElementAtOrDefault(i - 1) : sample);
        return [.. stored.SelectMany(sample => Word(sample, Size))];
    }

    private byte[] Pack(byte[] bytes)
    {
        switch (Compression)
        {
            case Lzw:
                return PackLzw(bytes);
            case PackBits:
                return [.. bytes.Chunk(128).SelectMany(part => part.Prepend((byte)(part.Length - 1)))];
            case Deflate or Zstandard:
                var packed = new MemoryStream();
                using (Stream packer = Compression == Deflate
                    ? new ZLibStream(packed, CompressionLevel.Fastest)
                    : new ZstdSharp.CompressionStream(packed))
                {
                    packer.Write(bytes);
                }

                return packed.ToArray();
            default:
                return bytes;
        }
    }
}
