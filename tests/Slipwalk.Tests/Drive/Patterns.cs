using Slipwalk.Unitree;

namespace Slipwalk.Tests;

internal static class Patterns
{
    /// <summary>A sealed message in which no number is zero, and each differs from its neighbours.</summary>
    public static byte[] Message(MessageType type)
    {
        var message = new byte[type.Size];
        foreach (var (index, (offset, size)) in type.Numbers.Index())
        {
            var count = index + 1;
            var number = size switch { 1 => 1 + count % 127, 2 => 300 + count, _ => 0x3F800000 + 977 * count };
            BitConverter.GetBytes(number).AsSpan(0, size).CopyTo(message.AsSpan(offset));
        }

        Crc.Seal(message);
        return message;
    }
}
