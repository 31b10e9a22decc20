using static Slipwalk.Files.TableHeader;

namespace Slipwalk.Files;

/// <summary>Reads a table in which every number is a height. An empty cell or a NaN is ground without data.</summary>
internal static class MatrixReader
{
    public static HeightGrid Read(NumberTable table, double cellSize, GridEdge firstRow)
    {
        var header = new TableHeader(table);
        var roles = Enumerable.Range(0, Math.Min(table.Width, 5)).Select(header.RoleOf).ToList();
        if (table.Width <= 4 && roles.Contains(Role.Along) && roles.Contains(Role.Height))
        {
            throw header.Error("this header names x and z, as a profile does, but cell_size makes the file a matrix of heights; remove one of them");
        }

        // The first column labels the rows if it has words, or if it runs one way and the header sets it apart.
        var (width, rows, hasWords, runsOneWay) = Measure(table);
        var skip = hasWords || (runsOneWay && roles[0] is Role.Index or Role.Across && roles[1] != roles[0]) ? 1 : 0;
        var columns = width - skip;
        if (GridRows.Refusal(columns, rows) is { } refusal)
        {
            throw new InputException(table.Path, null, refusal);
        }

        var unit = Unit(table, header, skip);
        var heights = GC.AllocateUninitializedArray<double>(columns * rows);
        for (var start = 0; start < heights.Length && table.Next(); start += columns)
        {
            // Only separators show that cells at a row's end are empty on purpose.
            if (table.Row.Count > width || table.Row.Written < width)
            {
                throw table.Error(Invariant($"this row has {table.Row.Count} cells, and others have {width}"));
            }

            for (var column = 0; column < columns; column++)
            {
                heights[start + column] = unit.ToMetres(table.NumberOrNaN(skip + column));
            }
        }

        if (table.BlankRow is { } blank && heights.Any(double.IsNaN))
        {
            throw new InputException(table.Path, blank, "this row is empty, and the grid has cells without data, so it may be a whole row of them; remove it, or fill it with NaN");
        }

        RefuseLabels(table, heights, columns, header.Line is null, skip == 0);
        return GridRows.Build(heights, columns, firstRow, cellSize);
    }

    // A matrix has no header to give its size, so its rows are counted before any room is made for them.
    private static (int Width, int Rows, bool HasWords, bool RunsOneWay) Measure(NumberTable table)
    {
        var (width, rows, words) = (table.Width, 0, 0);
        var (last, rises, falls) = (double.NaN, 0, 0);
        while (table.Next())
        {
            (width, rows) = (table.Row.Separator == ' ' ? width : Math.Max(width, table.Row.Count), rows + 1);
            var first = NumberText.IsNumber(table.Row[0]) ? table.Number(0) : double.NaN;
            words += double.IsNaN(first) && !table.Row[0].IsEmpty && !NumberText.IsMissing(table.Row[0]) ? 1 : 0;
            (last, rises, falls) = (first, rises + (first > last ? 1 : 0), falls + (first < last ? 1 : 0));
            if (Math.Max(width - 1, rows) > HeightGrid.SideMax)
            {
                throw table.Error(Invariant($"each side of a grid may have at most {HeightGrid.SideMax} samples"));
            }
        }

        table.Rewind();
        return (width, rows, words == rows, Math.Max(rises, falls) == rows - 1);
    }

    private static LengthUnit Unit(NumberTable table, TableHeader header, int skip)
    {
        // Either every column's name has the unit, or a title such as "Elevation (cm)" has.
        var units = Enumerable.Range(skip, table.Width - skip).Select(column => LengthUnit.Bracketed(header.Name(column)) is not null || header.RoleOf(column) == Role.Height ? header.Unit(column) : null)
            .Concat(table.Preamble.Where(line => header.RoleOf(line.Text) == Role.Height && !line.Text.Any(char.IsAsciiDigit)).Select(line => header.UnitOf(line.Text)))
            .OfType<LengthUnit>().Distinct().ToList();
        return units.Count > 1 ? throw header.Error("the heights are given more than one unit") : units.FirstOrDefault() ?? header.DefaultUnit("Height (cm)");
    }

    // An edge that counts 0, 1, 2, ... while the line beside it does nothing of the kind is a row or column of labels.
    private static void RefuseLabels(NumberTable table, double[] heights, int columns, bool checkRow, bool checkColumn)
    {
        var edge = checkRow && Counts(1, columns, columns) ? "row" : checkColumn && Counts(columns, heights.Length / columns, 1) ? "column" : null;
        if (edge is not null)
        {
            throw new InputException(table.Path, null, $"the first {edge} counts up in ones, so it may be labels and not heights; remove it, or add a header row that begins with an empty cell");
        }

        bool Counts(int stride, int count, int beside) => count >= 4 && heights[0] is 0 or 1
            && Enumerable.Range(0, count).All(i => heights[i * stride] == heights[0] + i)
            && !(Math.Abs(heights[beside + (count - 1) * stride] - heights[beside] - (count - 1)) < 0.25 * (count - 1));
    }
}
