namespace Slipwalk.Files;

/// <summary>
/// Reads ground from a file: a profile of x and z, a PNG height map, an ESRI ASCII grid, or a matrix of heights in
/// text.
/// </summary>
public static class TerrainFile
{
    /// <summary>The largest file: room for the largest grid as text with every digit.</summary>
    private const long BytesMax = 2L << 30;

    /// <summary>
    /// Reads a <see cref="Profile"/> or a <see cref="HeightGrid"/>. The content decides the format, and the file's name
    /// does not.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="grid">A grid's scale and orientation. Without a cell size, a table of numbers is a profile.</param>
    /// <exception cref="InputException">
    /// The file is missing, damaged, ambiguous or too large, or the options do not suit it.
    /// </exception>
    public static Surface Load(string path, GridOptions? grid = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return Read(path, grid ?? new());
        }
        catch (GridOptionException error)
        {
            throw new InputException(path, null, $"{error.Key} {error.Message}");
        }
    }

    /// <exception cref="GridOptionException">The options do not suit the file.</exception>
    internal static Surface Read(string path, GridOptions grid)
    {
        GridOptionException.Unless(
            grid.CellSize is null or (>= GridRows.CellSizeMin and <= GridRows.CellSizeMax),
            "cell_size",
            Invariant($"must be between {GridRows.CellSizeMin} and {GridRows.CellSizeMax}, but is {grid.CellSize}"));
        using var stream = InputFile.Open(path, BytesMax);
        if (!stream.CanSeek)
        {
            throw new InputException(path, null, "is a pipe; save the terrain to a file first");
        }

        try
        {
            return PngReader.Recognises(stream) ? PngReader.Read(stream, path, grid) : ReadText(stream, path, grid);
        }
        catch (SettingException error)
        {
            throw new InputException(path, null, error.Message.Replace("grid.", "the grid's ").Replace('_', ' '));
        }
    }

    private static Surface ReadText(Stream stream, string path, GridOptions grid)
    {
        using var lines = new LineReader(stream, path);
        var isEsri = EsriReader.Recognises(lines);
        GridOptionException.Unless(
            grid.HeightRange is null, "height_range", "is only for PNG images; a text file holds its own heights");
        if (isEsri)
        {
            return EsriReader.Read(lines, grid);
        }

        if (grid.CellSize is { } cellSize)
        {
            return MatrixReader.Read(new NumberTable(lines), cellSize, grid.FirstRow);
        }

        GridOptionException.Unless(
            grid.FirstRow == GridEdge.North,
            "cell_size",
            "is needed for a matrix: give the distance between samples in metres");
        return ProfileReader.Read(new NumberTable(lines));
    }
}
