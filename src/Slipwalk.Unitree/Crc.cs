using System.Buffers.Binary;

namespace Slipwalk.Unitree;

/// <summary>
/// Unitree's checksum: CRC-32/MPEG-2 over a padded message's little-endian words, each fed from its high bit. The last
/// word holds it.
/// </summary>
internal static class Crc
{
    private const uint Polynomial = 0x04C11DB7;

    /// <summary>What each value of the top byte adds as it is shifted out.</summary>
    private static readonly uint[] Table =
    [
        .. Enumerable.Range(0, 256).Select(top => Enumerable.Range(0, 8)
            .Aggregate((uint)top << 24, (crc, _) => (crc << 1) ^ (crc >> 31) * Polynomial)),
    ];

    public static uint Of(ReadOnlySpan<byte> message)
    {
        var crc = uint.MaxValue;
        for (var at = 0; at < message.Length - MessageType.WordSize; at += MessageType.WordSize)
        {
            crc ^= BinaryPrimitives.ReadUInt32LittleEndian(message[at..]);
            for (var i = 0; i < MessageType.WordSize; i++)
            {
                crc = (crc << 8) ^ Table[crc >> 24];
            }
        }

        return crc;
    }

    /// <summary>The one that a message carries.</summary>
    public static uint In(ReadOnlySpan<byte> message) =>
        BinaryPrimitives.ReadUInt32LittleEndian(message[^MessageType.WordSize..]);

    public static void Seal(Span<byte> message) =>
        BinaryPrimitives.WriteUInt32LittleEndian(message[^MessageType.WordSize..], Of(message));
}
