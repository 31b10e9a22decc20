using System.Buffers.Binary;
using System.Runtime.InteropServices;
using StbImageSharp;

namespace Slipwalk.Files;

/// <summary>Reads a PNG image as heights. Samples are taken as they are stored: gamma and colour profiles are ignored.</summary>
internal static class PngReader
{
    private const int HeaderLength = 33;

    /// <summary>Paint programs dither each channel on its own, so a grey may have channels a few of 255 levels apart.</summary>
    private const int TintMax = 8 * 257;

    private static readonly uint[] CrcTable =
        [.. Enumerable.Range(0, 256).Select(n => Enumerable.Range(0, 8).Aggregate((uint)n, (c, _) => (c >> 1) ^ ((c & 1) * 0xEDB88320)))];

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    public static bool Recognises(Stream stream)
    {
        Span<byte> start = stackalloc byte[4];
        return stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && Signature.StartsWith(start);
    }

    public static unsafe HeightGrid Read(Stream stream, string path, GridOptions options)
    {
        CheckHeader(stream, path);
        if (options is not { CellSize: { } cellSize, HeightRange: var (black, white) })
        {
            const string Range = "the heights of black and of full white in metres, as in [0.0, 0.5]";
            throw options.CellSize is null
                ? new GridOptionException("cell_size", "is needed, because an image has no scale: give the distance between pixels in metres" + (options.HeightRange is null ? $". So is height_range: {Range}" : ""))
                : new GridOptionException("height_range", $"is needed, because an image has no scale: give {Range}");
        }

        GridOptionException.Unless(Math.Abs(black) <= 1e8 && Math.Abs(white) <= 1e8, "height_range", "must lie within 100000000 m of zero");
        CheckChunks(stream, path);
        stream.Position = 0;

        // This widens 8 bits to 16 exactly, and turns a palette or a transparent colour into plain channels.
        int columns, rows, channels;
        var pixels = StbImage.stbi__load_and_postprocess_16bit(new(stream), &columns, &rows, &channels, 4);
        if (pixels is null)
        {
            throw new InputException(path, null, "the PNG image is damaged: its pixels cannot be decoded");
        }

        var heights = GC.AllocateUninitializedArray<double>(columns * rows);
        try
        {
            for (var i = 0; i < heights.Length; i++)
            {
                var pixel = pixels + 4L * i;
                var (red, green, blue, alpha) = (pixel[0], pixel[1], pixel[2], pixel[3]);
                heights[i] = alpha == 0 ? double.NaN
                    : Math.Max(red, Math.Max(green, blue)) - Math.Min(red, Math.Min(green, blue)) <= TintMax ? black + (white - black) * ((red + green + blue) / (3.0 * ushort.MaxValue))
                    : throw new InputException(path, null, Invariant(
                        $"the pixel in row {i / columns + 1}, column {i % columns + 1} is coloured, and nothing says which height a colour means; export the heights as grey"));
            }
        }
        finally
        {
            Marshal.FreeHGlobal((nint)pixels);
        }

        return GridRows.Build(heights, columns, options.FirstRow, cellSize);
    }

    private static void CheckHeader(Stream stream, string path)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        stream.Position = 0;
        var refusal = stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) < header.Length || !header.StartsWith(Signature) || !header[12..].StartsWith("IHDR"u8)
            ? "the PNG image is damaged: its header is wrong, as after copying it as text"
            : GridRows.Refusal(BinaryPrimitives.ReadUInt32BigEndian(header[16..]), BinaryPrimitives.ReadUInt32BigEndian(header[20..]));
        if (refusal is not null)
        {
            throw new InputException(path, null, refusal);
        }
    }

    // The decoder checks no checksum, so it would turn a damaged file into wrong heights.
    private static void CheckChunks(Stream stream, string path)
    {
        var buffer = new byte[1 << 16];
        stream.Position = Signature.Length;
        for (var last = false; !last;)
        {
            Read(8);
            var (remaining, crc) = ((long)BinaryPrimitives.ReadUInt32BigEndian(buffer), Crc(uint.MaxValue, buffer.AsSpan(4, 4)));
            last = buffer.AsSpan(4).StartsWith("IEND"u8);
            for (; remaining > 0; remaining -= buffer.Length)
            {
                crc = Crc(crc, Read((int)Math.Min(remaining, buffer.Length)));
            }

            if (BinaryPrimitives.ReadUInt32BigEndian(Read(4)) != ~crc)
            {
                throw new InputException(path, null, "the PNG image is damaged: a checksum is wrong");
            }
        }

        Span<byte> Read(int count) => stream.ReadAtLeast(buffer.AsSpan(0, count), count, throwOnEndOfStream: false) == count
            ? buffer.AsSpan(0, count)
            : throw new InputException(path, null, "the PNG image is damaged: it ends too early");
    }

    private static uint Crc(uint crc, ReadOnlySpan<byte> bytes)
    {
        var table = CrcTable;
        foreach (var value in bytes)
        {
            crc = table[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return crc;
    }
}
