namespace Slipwalk.Files;

/// <summary>
/// Tells the three things apart that a table of numbers may hold: a profile, a matrix, or a grid's points.
/// </summary>
internal static class TableReader
{
    public static TerrainReading Read(TerrainInput input, LineReader lines)
    {
        if (input.Options.CellSize is not null)
        {
            return ReadWithCellSize(input, lines);
        }

        var table = new NumberTable(lines, isMatrix: false);
        var header = new TableHeader(table);
        return PointColumns.Find(table, header) is { } columns
            ? input.Result(TerrainFormat.Points, new PointReader(input, table, header, columns).Read())
            : input.Result(TerrainFormat.Profile, ProfileReader.Read(input, table, header));
    }

    // A cell size asks for a matrix, but people give one for a list of points too.
    private static TerrainReading ReadWithCellSize(TerrainInput input, LineReader lines)
    {
        var table = new NumberTable(lines, isMatrix: true);
        var header = new TableHeader(table);
        if (!MatrixReader.IsVouchedFor(table) && table.Width <= LookAlikes.ColumnsMax)
        {
            if (PointColumns.ByName(table, header) is { } named)
            {
                var list = new NumberTable(lines, isMatrix: false);
                return input.Result(TerrainFormat.Points, new PointReader(input, list, new(list), named).Read());
            }

            if (table.Width == 3 && new PointReader(input, table, header, new(0, 1, 2)).TryRead() is { } grid)
            {
                return input.Result(TerrainFormat.Points, grid);
            }

            table.Rewind();
        }

        return input.Result(TerrainFormat.Matrix, MatrixReader.Read(input, table, header));
    }
}
