using System.Buffers.Binary;

namespace Slipwalk.Unitree;

/// <summary>
/// The 40 bytes of Unitree's remote. Start, A and Select mean what they do in the maker's own examples.
/// </summary>
internal static class RemoteBytes
{
    /// <summary>What each button and stick does.</summary>
    public const string Help = "Start rise, A go, left stick move, right stick turn, B stand, Select stop, X reset";

    private const int Keys = 2, LeftX = 4, RightX = 8, LeftY = 20;

    /// <summary>The bits of Start, A, B, Select and X.</summary>
    private static readonly (Buttons Button, int Bit)[] Bits =
        [(Buttons.Rise, 2), (Buttons.Walk, 8), (Buttons.Stand, 9), (Buttons.Stop, 3), (Buttons.Reset, 10)];

    public static Remote Read(ReadOnlySpan<byte> bytes)
    {
        var (keys, buttons) = (BinaryPrimitives.ReadUInt16LittleEndian(bytes[Keys..]), Buttons.None);
        foreach (var (button, bit) in Bits)
        {
            buttons |= (keys & (1 << bit)) != 0 ? button : Buttons.None;
        }

        // A stick's x is to the right.
        return new(buttons, Stick(bytes[LeftY..]), -Stick(bytes[LeftX..]), -Stick(bytes[RightX..]));

        static float Stick(ReadOnlySpan<byte> own) => BinaryPrimitives.ReadSingleLittleEndian(own);
    }

    public static void Write(Remote remote, Span<byte> bytes)
    {
        var keys = 0;
        foreach (var (button, bit) in Bits)
        {
            keys |= (remote.Buttons & button) != 0 ? 1 << bit : 0;
        }

        BinaryPrimitives.WriteUInt16LittleEndian(bytes[Keys..], (ushort)keys);
        BinaryPrimitives.WriteSingleLittleEndian(bytes[LeftY..], (float)remote.Forward);
        BinaryPrimitives.WriteSingleLittleEndian(bytes[LeftX..], (float)-remote.Left);
        BinaryPrimitives.WriteSingleLittleEndian(bytes[RightX..], (float)-remote.Turn);
    }
}
