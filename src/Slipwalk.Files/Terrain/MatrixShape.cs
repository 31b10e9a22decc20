namespace Slipwalk.Files;

/// <summary>A matrix has no header to give its size, so its rows are counted before any room is made.</summary>
/// <param name="Width">The cells in a row, with any label.</param>
/// <param name="Rows">The rows of numbers.</param>
/// <param name="StartsWithWords">Whether every row's first cell is a word.</param>
/// <param name="StartRunsOneWay">Whether the first column rises all the way, or falls all the way.</param>
internal sealed record MatrixShape(int Width, int Rows, bool StartsWithWords, bool StartRunsOneWay)
{
    public static MatrixShape Measure(NumberTable table)
    {
        var width = table.Width;
        var (rows, words, rises, falls) = (0, 0, 0, 0);
        var last = double.NaN;
        while (table.Next())
        {
            rows++;
            if (table.Row.Separator != ' ')
            {
                width = Math.Max(width, table.Row.Count);
            }

            var cell = table.Row[0];
            var first = NumberText.IsNumber(cell) ? table.Number(0) : double.NaN;
            words += cell.IsEmpty || NumberText.IsNumberOrMissing(cell) ? 0 : 1;
            rises += first > last ? 1 : 0;
            falls += first < last ? 1 : 0;
            last = first;

            // One of a row's cells may be its label.
            if (Math.Max(width - 1, rows) > HeightGrid.SideMax)
            {
                throw table.Error(Invariant($"each side of a grid may have at most {HeightGrid.SideMax} samples"));
            }
        }

        table.Rewind();
        return new(width, rows, words == rows, Math.Max(rises, falls) == rows - 1);
    }
}
