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
    public static bool Recognises(Stream stream)
    {
        Span<byte> start = stackalloc byte[4];
        var isWhole = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length;
        return isWhole && PngChunks.Signature.StartsWith(start);
    }

    public static HeightGrid Read(Stream stream, string path, GridOptions options)
    {
        PngChunks.CheckHeader(stream, path);
        var (cellSize, black, white) = Scale(options);
        PngChunks.CheckSums(stream, path);
        var (heights, columns) = Decode(stream, path, black, white);
        return GridRows.Build(heights, columns, options.FirstRow, cellSize);
    }

    private static (double CellSize, double Black, double White) Scale(GridOptions options)
    {
        const string Needed = "is needed, because an image has no scale: give";
        const string Range = "the heights of black and of full white in metres, as in [0.0, 0.5]";
        if (options.CellSize is not { } cellSize)
        {
            var more = options.HeightRange is null ? $". So is height_range: {Range}" : "";
            throw new GridOptionException("cell_size", $"{Needed} the distance between pixels in metres{more}");
        }

        var (black, white) = options.HeightRange ?? throw new GridOptionException("height_range", $"{Needed} {Range}");
        GridOptionException.Unless(
            Math.Abs(black) <= GridRows.CoordinateMax && Math.Abs(white) <= GridRows.CoordinateMax,
            "height_range",
            Invariant($"must lie within {GridRows.CoordinateMax:0} m of zero"));
        return (cellSize, black, white);
    }

    private static unsafe (double[] Heights, int Columns) Decode(Stream stream, string path, double black, double white)
    {
        // This widens 8 bits to 16 exactly, and turns a palette or a transparent colour into plain channels.
        stream.Position = 0;
        int columns, rows, stored;
        var pixels = StbImage.stbi__load_and_postprocess_16bit(new(stream), &columns, &rows, &stored, Channels);
        if (pixels is null)
        {
            throw PngChunks.Damaged(path, "its pixels cannot be decoded");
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
                    throw Coloured(path, i / columns, i % columns);
                }

                var grey = (red + green + blue) / (3.0 * ushort.MaxValue);
                heights[i] = alpha == 0 ? double.NaN : black + (white - black) * grey;
            }

            return (heights, columns);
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
