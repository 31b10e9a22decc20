namespace Slipwalk.Files;

/// <summary>
/// Reads ground from a file: a GeoTIFF, an ESRI ASCII grid, a PNG height map, a NumPy array, or a table that holds a
/// profile, a matrix of heights, or the points of a grid.
/// </summary>
public static class TerrainFile
{
    /// <summary>The largest file: room for the largest grid as a matrix with every digit.</summary>
    private const long BytesMax = 2L << 30;

    /// <summary>
    /// Reads a <see cref="Profile"/> or a <see cref="HeightGrid"/>. The content decides the format, and the file's name
    /// does not. Files that describe it, such as a .prj file beside it, are read too.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="grid">What the file does not say of itself. Without a cell size, a table is no matrix.</param>
    /// <exception cref="InputException">
    /// The file is missing, damaged, ambiguous or too large, or the options do not suit it.
    /// </exception>
    public static Surface Load(string path, GridOptions? grid = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return Read(path, grid ?? new()).Surface;
        }
        catch (GridOptionException error)
        {
            throw new InputException(path, null, $"{error.Key} {error.Message}");
        }
    }

    /// <exception cref="GridOptionException">The options do not suit the file.</exception>
    internal static TerrainReading Read(string path, GridOptions grid)
    {
        grid.Validate();
        using var stream = InputFile.Open(path, BytesMax);
        var input = new TerrainInput(path, stream, grid);
        if (!stream.CanSeek)
        {
            throw input.Error("is a pipe; save the terrain to a file first");
        }

        try
        {
            return ReadByContent(input);
        }
        catch (SettingException error)
        {
            var subject = error.Key.Replace("grid.", "the grid's ").Replace('_', ' ');
            var isEmpty = error.Cause.StartsWith("has no data", StringComparison.Ordinal);
            throw input.Error(isEmpty ? "has no data at all" : $"{subject} {error.Cause}");
        }
        catch (OutOfMemoryException)
        {
            throw MemoryLimit.Exceeded(path);
        }
    }

    private static TerrainReading ReadByContent(TerrainInput input)
    {
        var start = InputFile.Start(input.Stream);
        if (PngReader.Recognises(start))
        {
            return input.Result(TerrainFormat.Png, PngReader.Read(input));
        }

        if (TiffReader.Recognises(start))
        {
            return input.Result(TerrainFormat.Tiff, TiffReader.Read(input));
        }

        if (NpyHeader.Recognises(start))
        {
            return input.Result(TerrainFormat.Npy, NpyReader.Read(input));
        }

        ForeignFormats.Refuse(input, start);
        input.RefuseHeightRange();
        using var lines = new LineReader(input.Stream, input.Path);
        return EsriHeader.IsAtTop(lines)
            ? input.Result(TerrainFormat.Esri, EsriReader.Read(input, lines))
            : TableReader.Read(input, lines);
    }
}
