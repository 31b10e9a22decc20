using System.Buffers.Binary;

namespace Slipwalk.Files;

/// <summary>Checks the container of a PNG image: its signature, its header and its chunks' checksums.</summary>
internal static class PngChunks
{
    /// <summary>The signature and the IHDR chunk, bytes.</summary>
    private const int HeaderLength = 33;

    /// <summary>CRC-32's polynomial, with its bits reversed.</summary>
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(value => CrcOfByte((uint)value))];

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    public static InputException Damaged(string path, string how) =>
        new(path, null, $"the PNG image is damaged: {how}");

    public static void CheckHeader(Stream stream, string path)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        stream.Position = 0;
        var isWhole = stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) == header.Length;
        if (!isWhole || !header.StartsWith(Signature) || !header[12..].StartsWith("IHDR"u8))
        {
            throw Damaged(path, "its header is wrong, as after copying it as text");
        }

        var columns = BinaryPrimitives.ReadUInt32BigEndian(header[16..]);
        var rows = BinaryPrimitives.ReadUInt32BigEndian(header[20..]);
        GridRows.RequireSize(path, columns, rows);
    }

    // The decoder checks no checksum, so it would turn a damaged file into wrong heights.
    public static void CheckSums(Stream stream, string path)
    {
        var buffer = new byte[InputFile.BufferBytes];
        stream.Position = Signature.Length;
        for (var isLast = false; !isLast;)
        {
            // A chunk is its length, its type, its data, and a checksum of the last two.
            long remaining = BinaryPrimitives.ReadUInt32BigEndian(Read(4));
            var type = Read(4);
            isLast = type.SequenceEqual("IEND"u8);
            var crc = Crc(uint.MaxValue, type);
            for (; remaining > 0; remaining -= buffer.Length)
            {
                crc = Crc(crc, Read((int)Math.Min(remaining, buffer.Length)));
            }

            if (BinaryPrimitives.ReadUInt32BigEndian(Read(4)) != ~crc)
            {
                throw Damaged(path, "a checksum is wrong");
            }
        }

        Span<byte> Read(int count)
        {
            var bytes = buffer.AsSpan(0, count);
            var isWhole = stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count;
            return isWhole ? bytes : throw Damaged(path, "it ends too early");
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
