using System.Buffers.Binary;

namespace Slipwalk.Files;

/// <summary>The size and kind of a PNG image, from its IHDR chunk.</summary>
internal sealed record PngHeader(uint Columns, uint Rows, int BitsPerPixel, bool IsInterlaced)
{
    /// <summary>The signature and the IHDR chunk, bytes.</summary>
    private const int Length = 33;

    /// <summary>The seven passes of an interlaced image: each one's first pixel, and its steps.</summary>
    private static readonly (int X, int Y, int StepX, int StepY)[] Passes =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>The bytes that the image's data must unpack to.</summary>
    public long DataBytes => IsInterlaced ? Passes.Sum(BytesOfPass) : BytesOfPass((0, 0, 1, 1));

    public static InputException Damaged(TerrainInput input, string how) =>
        input.Error($"the PNG image is damaged: {how}");

    public static PngHeader Read(TerrainInput input)
    {
        var start = InputFile.Start(input.Stream);
        if (start.Length < Length || !start.StartsWith(Signature) || !start[12..].StartsWith("IHDR"u8))
        {
            throw Damaged(input, "its header is wrong, as after copying it as text");
        }

        var (depth, colourType) = (start[24], start[25]);
        var channels = (colourType, depth) switch
        {
            (0, 1 or 2 or 4 or 8 or 16) => 1, // grey
            (2, 8 or 16) => 3, // colour
            (3, 1 or 2 or 4 or 8) => 1, // a palette
            (4, 8 or 16) => 2, // grey and alpha
            (6, 8 or 16) => 4, // colour and alpha
            _ => throw Damaged(input, "its header gives no valid kind of pixel"),
        };
        var columns = BinaryPrimitives.ReadUInt32BigEndian(start[16..]);
        var rows = BinaryPrimitives.ReadUInt32BigEndian(start[20..]);
        return new(columns, rows, channels * depth, IsInterlaced: start[28] != 0);
    }

    // Each row begins with a byte that names its filter.
    private long BytesOfPass((int X, int Y, int StepX, int StepY) pass)
    {
        var columns = (Columns - pass.X + pass.StepX - 1) / pass.StepX;
        var rows = (Rows - pass.Y + pass.StepY - 1) / pass.StepY;
        return columns == 0 ? 0 : rows * (1 + (columns * BitsPerPixel + 7) / 8);
    }
}
