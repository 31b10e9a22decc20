using System.Runtime.InteropServices;
using StbImageSharp;

namespace Slipwalk.Files;

/// <summary>Reads a PNG image as heights. Samples count as stored: gamma and colour profiles are ignored.</summary>
internal static class PngReader
{
    /// <summary>Red, green, blue and alpha.</summary>
    private const int Channels = 4;

    /// <summary>How far a grey's channels may lie apart: 8 of 255 levels. Paint programs dither each alone.</summary>
    private const int TintMax = 8 * 257;

    // Only the start of the signature is asked for, because copying a file as text changes the rest.
    public static bool Recognises(ReadOnlySpan<byte> start) => start.StartsWith(PngHeader.Signature[..4]);

    public static HeightGrid Read(TerrainInput input)
    {
        var header = PngHeader.Read(input);

        // The decoder's pixels are held until the heights are made from them.
        var pixelBytes = (long)Channels * sizeof(ushort) * header.Columns * header.Rows;
        GridLimits.Require(input, header.Columns, header.Rows, workBytes: pixelBytes);
        var scale = ImageScale.Of(input.Options);
        using var image = PngChunks.Vet(input, header);
        return scale.Frame.Build(input, Decode(input, image, scale), (int)header.Columns);
    }

    private static unsafe double[] Decode(TerrainInput input, Stream image, ImageScale scale)
    {
        // This widens 8 bits to 16 exactly, and turns a palette or a transparent colour into plain channels.
        int columns, rows, stored;
        var pixels = StbImage.stbi__load_and_postprocess_16bit(new(image), &columns, &rows, &stored, Channels);
        if (pixels is null)
        {
            throw PngHeader.Damaged(input, "its pixels cannot be decoded");
        }

        try
        {
            var heights = GC.AllocateUninitializedArray<double>(columns * rows);
            for (var i = 0; i < heights.Length; i++)
            {
                var pixel = pixels + (long)Channels * i;
                var (red, green, blue, alpha) = (pixel[0], pixel[1], pixel[2], pixel[3]);
                var tint = Math.Max(red, Math.Max(green, blue)) - Math.Min(red, Math.Min(green, blue));
                if (alpha != 0 && tint > TintMax)
                {
                    throw Coloured(input.Path, i / columns, i % columns);
                }

                var grey = (red + green + blue) / (3.0 * ushort.MaxValue);
                heights[i] = alpha == 0 ? double.NaN : scale.Height(grey);
            }

            return heights;
        }
        finally
        {
            Marshal.FreeHGlobal((nint)pixels);
        }
    }

    private static InputException Coloured(string path, int row, int column) => new(
        path,
        null,
        Invariant($"the pixel in row {row + 1}, column {column + 1} is coloured, ")
            + "and nothing says which height a colour means; export the heights as grey");
}
