namespace Slipwalk.Files;

/// <summary>Reads a table in which every number is a height. An empty cell or a NaN is ground without data.</summary>
internal static class MatrixReader
{
    /// <summary>The most columns of a profile that may be mistaken for a matrix: an index, x, y and z.</summary>
    private const int ProfileWidthMax = 4;

    /// <summary>The fewest numbers that count up by design. Three may do so by chance.</summary>
    private const int LabelsMin = 4;

    /// <summary>A line rises like its neighbour if their rises differ by less than this share.</summary>
    private const double LikeRise = 0.25;

    public static HeightGrid Read(NumberTable table, double cellSize, GridEdge firstRow)
    {
        var header = new TableHeader(table);
        RefuseProfile(table, header);

        var shape = MatrixShape.Measure(table);
        var labelColumns = HasRowLabels(shape, header) ? 1 : 0;
        var columns = shape.Width - labelColumns;
        GridRows.RequireSize(table.Path, columns, shape.Rows);

        var heights = ReadHeights(table, shape, labelColumns, Unit(table, header, labelColumns));
        if (table.BlankRow is { } blank && heights.Any(double.IsNaN))
        {
            throw new InputException(table.Path, blank, "this row is empty, and the grid has cells without data, "
                + "so it may be a whole row of them; remove it, or fill it with NaN");
        }

        if (header.Line is null && CountsUp(heights, stride: 1, count: columns, beside: columns))
        {
            throw MayBeLabels(table, "row");
        }

        if (labelColumns == 0 && CountsUp(heights, stride: columns, count: shape.Rows, beside: 1))
        {
            throw MayBeLabels(table, "column");
        }

        return GridRows.Build(heights, columns, firstRow, cellSize);
    }

    private static void RefuseProfile(NumberTable table, TableHeader header)
    {
        var roles = Enumerable.Range(0, table.Width).Select(header.RoleOf);
        if (table.Width <= ProfileWidthMax && roles.Contains(Role.Along) && roles.Contains(Role.Height))
        {
            throw header.Error("this header names x and z, as a profile does, "
                + "but cell_size makes the file a matrix of heights; remove one of them");
        }
    }

    // The first column labels the rows if it has words, or if it runs one way and the header sets it apart.
    private static bool HasRowLabels(MatrixShape shape, TableHeader header)
    {
        var corner = header.RoleOf(0);
        var isSetApart = corner is Role.Index or Role.Across && header.RoleOf(1) != corner;
        return shape.StartsWithWords || (shape.StartRunsOneWay && isSetApart);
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

    private static double[] ReadHeights(NumberTable table, MatrixShape shape, int labelColumns, LengthUnit unit)
    {
        var columns = shape.Width - labelColumns;
        var heights = GC.AllocateUninitializedArray<double>(columns * shape.Rows);
        for (var start = 0; start < heights.Length && table.Next(); start += columns)
        {
            // Only separators show that cells at a row's end are empty on purpose.
            if (table.Row.Count > shape.Width || table.Row.Written < shape.Width)
            {
                throw table.Error(Invariant($"this row has {table.Row.Count} cells, and others have {shape.Width}"));
            }

            for (var column = 0; column < columns; column++)
            {
                heights[start + column] = unit.ToMetres(table.NumberOrNaN(labelColumns + column));
            }
        }

        return heights;
    }

    /// <summary>Whether an edge counts 0, 1, 2, ... while the line beside it does nothing of the kind.</summary>
    private static bool CountsUp(double[] heights, int stride, int count, int beside)
    {
        var counts = count >= LabelsMin && heights[0] is 0 or 1
            && Enumerable.Range(0, count).All(i => heights[i * stride] == heights[0] + i);
        var rise = count - 1;
        var riseBeside = heights[beside + rise * stride] - heights[beside];
        var isSlope = Math.Abs(riseBeside - rise) < LikeRise * rise;
        return counts && !isSlope;
    }

    private static InputException MayBeLabels(NumberTable table, string edge) => new(
        table.Path,
        null,
        $"the first {edge} counts up in ones, so it may be labels and not heights; "
            + "remove it, or add a header row that begins with an empty cell");
}
