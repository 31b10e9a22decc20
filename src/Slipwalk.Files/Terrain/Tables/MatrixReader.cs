namespace Slipwalk.Files;

/// <summary>Reads a table in which every number is a height. An empty cell or a NaN is ground without data.</summary>
internal static class MatrixReader
{
    /// <summary>The comment by which a file vouches that none of its numbers is a label or a coordinate.</summary>
    public const string HeightsOnly = "heights only";

    /// <summary>The most columns of a profile that may be mistaken for a matrix: an index, x, y and z.</summary>
    private const int ProfileWidthMax = 4;

    public static bool IsVouchedFor(NumberTable table) => table.Preamble.Any(
        line => line.IsComment && line.Text.TrimStart().StartsWith(HeightsOnly, StringComparison.OrdinalIgnoreCase));

    public static HeightGrid Read(TerrainInput input, NumberTable table, TableHeader header)
    {
        RefuseProfile(table, header);
        var shape = new MatrixShape(input, table, header);
        GridLimits.Require(input, shape.Columns, shape.Rows);

        var frame = GridFrame.Given(input.Options, "a matrix");
        var unit = Unit(table, header, shape.LabelColumns);
        var heights = ReadCells(table, shape);
        NoData.ClearUndeclared(input, heights);
        foreach (ref var z in unit == LengthUnit.Metre ? [] : heights.AsSpan())
        {
            z = unit.ToMetres(z);
        }

        if (!IsVouchedFor(table) && LookAlikes.AreCoordinates(heights, shape.Columns, frame.Cell.X))
        {
            throw input.Error("its first columns look like the coordinates of a list, and not like heights; "
                + $"remove cell_size, or else begin the file with the line \"# {HeightsOnly}\"");
        }

        return frame.Build(input, heights, shape.Columns);
    }

    private static void RefuseProfile(NumberTable table, TableHeader header)
    {
        var roles = Enumerable.Range(0, table.Width).Select(header.RoleOf);
        if (table.Width <= ProfileWidthMax && roles.Contains(Role.Along) && roles.Contains(Role.Height))
        {
            throw header.Error("this header names x and z, as a profile does, "
                + "but cell_size makes the file a matrix of heights; remove cell_size");
        }
    }

    // Either every column's name has the unit, or a title such as "Elevation (cm)" has.
    private static LengthUnit Unit(NumberTable table, TableHeader header, int labelColumns)
    {
        var ofColumns = Enumerable.Range(labelColumns, table.Width - labelColumns)
            .Where(i => LengthUnit.Bracketed(header.Name(i)) is not null || header.RoleOf(i) == Role.Height)
            .Select(header.Unit);
        var ofTitles = table.Preamble
            .Where(line => header.RoleOf(line.Text) == Role.Height && !line.Text.Any(char.IsAsciiDigit))
            .Select(line => header.UnitOf(line.Text));
        var units = ofColumns.Concat(ofTitles).OfType<LengthUnit>().Distinct().ToList();
        return units switch
        {
            [] => header.DefaultUnit("Height (cm)"),
            [var only] => only,
            _ => throw header.Error("the heights are given more than one unit"),
        };
    }

    private static double[] ReadCells(NumberTable table, MatrixShape shape)
    {
        var heights = new double[shape.Columns * shape.Rows];
        var next = 0;
        foreach (var isGridRow in shape.IsGridRow)
        {
            if (!table.Next())
            {
                throw table.Error("the file changed while it was read");
            }

            if (!isGridRow)
            {
                continue;
            }

            // Only separators show that cells at a row's end are empty on purpose.
            if (table.Row.Count > shape.Width || table.Row.Written < shape.Width)
            {
                throw table.Error(Invariant($"this row has {table.Row.Count} cells, and others have {shape.Width}"));
            }

            for (var column = shape.LabelColumns; column < shape.Width; column++)
            {
                heights[next++] = table.NumberOrNaN(column);
            }
        }

        return heights;
    }
}
