namespace Slipwalk.Files;

/// <summary>A first pass over a matrix, which has no header to give its size before room is made for it.</summary>
internal sealed class MatrixSurvey
{
    /// <summary>The most rows with those of separators alone, which spreadsheets add around a table.</summary>
    private const int RowsMax = 2 * HeightGrid.SideMax;

    public MatrixSurvey(NumberTable table)
    {
        var filledRows = 0;
        while (table.Next())
        {
            var row = MatrixRow.Of(table);
            Rows.Add(row);
            if (!row.IsBlank && Top.Length == 0)
            {
                TopLine = table.Line;
                TopCells = table.Row.ToArray();
                Top = Numbers(table);
            }
            else if (!row.IsBlank && BelowTop.Length == 0)
            {
                BelowTop = Numbers(table);
                BelowTopCells = table.Row.ToArray();
            }

            // A row may have a label, and the first row may be labels.
            filledRows += row.IsBlank ? 0 : 1;
            var labelRows = filledRows > HeightGrid.SideMax && MayBeLabels(Top) ? 1 : 0;
            if (Math.Max(row.Count - 1, filledRows - labelRows) > HeightGrid.SideMax || Rows.Count > RowsMax)
            {
                var advice = table.Width <= LookAlikes.ColumnsMax ? "; a list of points needs no cell_size" : "";
                throw table.Error(Invariant(
                    $"each side of a grid may have at most {HeightGrid.SideMax} samples{advice}"));
            }
        }

        table.Rewind();
    }

    /// <summary>Every row that the table gives, in order.</summary>
    public List<MatrixRow> Rows { get; } = [];

    /// <summary>The line of the first row that holds something.</summary>
    public int TopLine { get; }

    /// <summary>That row's cells.</summary>
    public string[] TopCells { get; } = [];

    /// <summary>That row's numbers, with NaN for any other cell.</summary>
    public double[] Top { get; } = [];

    /// <summary>The cells of the next row that holds something.</summary>
    public string[] BelowTopCells { get; } = [];

    /// <summary>That row's numbers.</summary>
    public double[] BelowTop { get; } = [];

    private static bool MayBeLabels(double[] row) => LabelPattern.RunsOneWay(double.IsNaN(row[0]) ? row[1..] : row);

    private static double[] Numbers(NumberTable table) =>
        [.. Enumerable.Range(0, table.Row.Count).Select(table.NumberIfAny)];
}
