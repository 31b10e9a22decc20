using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Slipwalk.Files;

/// <summary>
/// Vets a PNG image for the decoder, which checks no checksum, unpacks any amount of data, and crashes on an empty
/// chunk of it.
/// </summary>
internal static class PngChunks
{
    /// <summary>A chunk's length and type, which come before its data. A checksum of four bytes follows it.</summary>
    private const int LeadBytes = 8;

    /// <summary>Data past the last row that is put up with, bytes. Some writers pad it.</summary>
    private const int SurplusMax = 1 << 20;

    /// <summary>CRC-32's polynomial, with its bits reversed.</summary>
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(value => CrcOfByte((uint)value))];

    /// <summary>The image with only the chunks that make its pixels, all of them checked.</summary>
    public static Stream Vet(TerrainInput input, PngHeader header)
    {
        var buffer = new byte[InputFile.BufferBytes];
        List<(long Offset, long Length)> kept = [(0, PngHeader.Signature.Length)];
        List<(long Offset, long Length)> data = [];
        input.Stream.Position = PngHeader.Signature.Length;
        for (var type = ""; type != "IEND";)
        {
            var start = input.Stream.Position;
            (type, var length) = ReadChunk(input, buffer);
            if (type == "IDAT" && length > 0)
            {
                data.Add((start + LeadBytes, length));
            }

            // A capital first letter marks a chunk that the image cannot do without.
            var matters = char.IsAsciiLetterUpper(type[0]) || type == "tRNS";
            if (matters && (length > 0 || type == "IEND"))
            {
                kept.Add((start, input.Stream.Position - start));
            }
        }

        RequireData(input, new SplicedStream(input.Stream, data), header.DataBytes, buffer);
        return new BufferedStream(new SplicedStream(input.Stream, kept), InputFile.BufferBytes);
    }

    private static (string Type, long Length) ReadChunk(TerrainInput input, byte[] buffer)
    {
        long length = BinaryPrimitives.ReadUInt32BigEndian(Read(4));
        var type = Encoding.Latin1.GetString(Read(4));
        var crc = Crc(uint.MaxValue, buffer.AsSpan(0, 4));
        for (var remaining = length; remaining > 0; remaining -= buffer.Length)
        {
            crc = Crc(crc, Read((int)Math.Min(remaining, buffer.Length)));
        }

        var isRight = BinaryPrimitives.ReadUInt32BigEndian(Read(4)) == ~crc;
        return isRight ? (type, length) : throw PngHeader.Damaged(input, "a checksum is wrong");

        Span<byte> Read(int count)
        {
            var bytes = buffer.AsSpan(0, count);
            var isWhole = input.Stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count;
            return isWhole ? bytes : throw PngHeader.Damaged(input, "it ends too early");
        }
    }

    private static void RequireData(TerrainInput input, Stream packed, long expected, byte[] buffer)
    {
        using var data = new ZLibStream(packed, CompressionMode.Decompress);
        long total = 0;
        try
        {
            for (var read = 1; read > 0 && total <= expected + SurplusMax; total += read)
            {
                read = data.Read(buffer);
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw PngHeader.Damaged(input, "its pixels cannot be unpacked");
        }

        if (total < expected || total > expected + SurplusMax)
        {
            throw PngHeader.Damaged(input, $"it has {(total < expected ? "fewer" : "more")} pixels than it announces");
        }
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

    private static uint CrcOfByte(uint crc)
    {
        for (var bit = 0; bit < 8; bit++)
        {
            crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
        }

        return crc;
    }
}
