using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>
/// Which of a table's rows and cells are the grid. Empty ones count, so that holes never change its shape.
/// </summary>
internal sealed partial class MatrixShape
{
    private readonly TerrainInput _input;

    public MatrixShape(TerrainInput input, NumberTable table, TableHeader header)
    {
        _input = input;
        var survey = new MatrixSurvey(table);
        var labels = new MatrixLabels(table, header, survey);
        LabelColumns = labels.InFirstColumn ? 1 : 0;
        IsGridRow = ChooseRows(table, header, survey.Rows, labels);

        var rows = survey.Rows.Where((_, i) => IsGridRow[i]).ToList();
        Rows = rows.Count;
        var named = header is { Line: not null, MayBeTitle: false } ? header.Count : 0;
        if (labels.InTopRow)
        {
            named = Math.Max(survey.Top.Length, rows.Select(row => row.Count).DefaultIfEmpty().Max());
        }

        Width = table.Row.Separator == ' ' || rows.Count == 0 ? table.Width : FindWidth(rows, named, survey);
        NoteLabels(labels);
        if (labels.InFirstColumn && input.Options.FirstRow != GridEdge.South && RiseLikeCoordinates(rows))
        {
            _input.Note("The rows' labels rise, but the first row is taken as the northern one, at the greatest y. "
                + "If they are values of y, set first_row = \"south\".");
        }
    }

    /// <summary>For each row that the table gives, whether it belongs to the grid.</summary>
    public bool[] IsGridRow { get; }

    /// <summary>The cells at the start of each row that are its label: none or one.</summary>
    public int LabelColumns { get; }

    /// <summary>The cells in a row, with any label.</summary>
    public int Width { get; }

    public int Columns => Width - LabelColumns;

    public int Rows { get; }

    // Always with decimals, and never padded with zeros.
    [GeneratedRegex("^-?[0-9]+([.,](0|[0-9]*[1-9])|([.,][0-9]+)?e[-+][0-9]+)$")]
    private static partial Regex AsPandas();

    /// <summary>Whether the rows' labels rise, and are more than a count of them.</summary>
    private static bool RiseLikeCoordinates(List<MatrixRow> rows)
    {
        double[] down = [.. rows.Select(row => row.First)];
        return down.Length > 1 && down[^1] > down[0] && !LabelPattern.Counts(down);
    }

    private void NoteLabels(MatrixLabels labels)
    {
        var edges = (labels.InTopRow, labels.InFirstColumn) switch
        {
            (true, true) => "row and column are",
            (true, false) => "row is",
            (false, true) => "column is",
            _ => null,
        };
        if (edges is not null)
        {
            _input.Note($"The first {edges} read as labels, and not as heights or coordinates.");
        }

        if (labels.CountingHeights is { } edge)
        {
            _input.Note($"The first {edge} counts up from 0, and is read as heights; remove it if it is labels.");
        }
    }

    // A row of separators alone is a row without data, unless it lacks its label or sets words off from the numbers.
    private bool[] ChooseRows(NumberTable table, TableHeader header, List<MatrixRow> rows, MatrixLabels labels)
    {
        var top = rows.FindIndex(row => !row.IsBlank);
        var bottom = rows.FindLastIndex(row => !row.IsBlank);
        var above = table.Preamble.LastOrDefault(line => !line.IsComment);
        var followsTitle = above is not null && above.Number != header.Line;

        var first = followsTitle ? top : 0;
        if (labels.InTopRow)
        {
            first = top + 1;
        }

        var last = table.HasClosingWords ? bottom : rows.Count - 1;
        bool[] chosen = [.. rows.Select((row, i) => i >= first && i <= last && !(row.IsBlank && labels.InFirstColumn))];

        var kept = rows.Where((row, i) => row.IsBlank && chosen[i]).Count();
        var dropped = rows.Count(row => row.IsBlank) - kept;
        if (kept > 0)
        {
            _input.Note(Invariant($"Rows of separators alone are read as ground without data: {kept} of them."));
        }

        if (dropped > 0 && !labels.InFirstColumn)
        {
            _input.Note("Rows of separators alone next to a title or a closing line are left out.");
        }

        return chosen;
    }

    private int FindWidth(List<MatrixRow> rows, int named, MatrixSurvey survey)
    {
        var filled = rows.Max(row => row.Count);
        var written = Math.Max(filled, rows.Min(row => row.Written));
        if (named >= filled)
        {
            return Math.Min(named, written);
        }

        if (written == filled)
        {
            return filled;
        }

        // Some programs end every cell with a separator. One such is a hole only if the file's writer leaves holes
        // empty, as other empty cells show, or numbers in the style of pandas.
        var hasEmptyCells = written > filled + 1 || rows.Exists(row => row.HasGap || row.Count < filled);
        var endsInHoles = hasEmptyCells || survey.TopCells.Concat(survey.BelowTopCells).All(AsPandas().IsMatch);
        _input.Note(endsInHoles
            ? "The empty cells that end every row are read as ground without data."
            : "The separator that ends every row is not read as an empty column; write NaN in such a column.");
        return endsInHoles ? written : filled;
    }
}
