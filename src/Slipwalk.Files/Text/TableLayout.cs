using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>One of a table's first lines. Those above its numbers are titles, comments or the header.</summary>
internal sealed record PreambleLine(int Number, string Text, bool IsComment);

/// <summary>What a table's first lines show: its separator, its columns, and where its numbers begin.</summary>
internal sealed partial class TableLayout
{
    /// <summary>The separators, in the order in which they win a tie. Numbers and names may hold the last.</summary>
    private const string Separators = "\t;|, ";

    /// <summary>The most lines that are looked at: many more than any preamble has.</summary>
    private const int SampleLines = 500;

    /// <summary>The characters after which the sample ends, since each separator is tried on all of them.</summary>
    private const int SampleCharacters = 100_000;

    /// <summary>Lines that are looked at however long they are, so that rows outnumber a header.</summary>
    private const int SampleLinesMin = 8;

    /// <summary>The most lines that are kept with comments, so that comments alone cannot fill the memory.</summary>
    private const int KeptMax = 4 * SampleLines;

    /// <param name="lines">The file.</param>
    /// <param name="isMatrix">
    /// Whether any cell may be empty. Then the first row is the first line without words, even if it holds labels.
    /// </param>
    public TableLayout(LineReader lines, bool isMatrix)
    {
        IsMatrix = isMatrix;
        var sample = Sample(lines);
        var content = sample.FindAll(line => !line.IsComment);
        var best = Separators.Select(separator => Try(separator, content))
            .MaxBy(trial => (trial.Rows.Count, -trial.OtherCells))!;
        var rows = best.Rows;
        if (rows.Count == 0)
        {
            throw NoNumbers(lines.Path, content);
        }

        Separator = best.Separator;
        if (isMatrix)
        {
            Width = MatrixWidth(rows);
            var hasWordLabels = 2 * rows.Count(row => row.IsWord(0)) > rows.Count;
            NumericColumns = [.. Enumerable.Range(0, Width).Skip(hasWordLabels ? 1 : 0)];
        }
        else
        {
            Width = Commonest(rows.Select(row => row.Text.Length));
            NumericColumns = [.. Enumerable.Range(0, Width).Where(column => IsMostlyNumeric(rows, column))];
        }

        var cells = new Cells(Separator);
        var candidates = content.ConvertAll(line => Split(cells, line));
        FirstLine = content[isMatrix ? FirstRowOfMatrix(candidates) : FirstRowOfList(candidates)].Number;
        Preamble = sample.FindAll(line => line.Number < FirstLine);
    }

    public bool IsMatrix { get; }

    /// <summary>A space stands for any run of white space.</summary>
    public char Separator { get; }

    /// <summary>The usual number of cells in a row.</summary>
    public int Width { get; }

    /// <summary>The columns that hold numbers rather than labels or notes.</summary>
    public int[] NumericColumns { get; }

    /// <summary>The line of the first row of numbers.</summary>
    public int FirstLine { get; }

    public IReadOnlyList<PreambleLine> Preamble { get; }

    private static List<PreambleLine> Sample(LineReader lines)
    {
        var sample = new List<PreambleLine>();
        var count = 0;
        var characters = 0;
        lines.Rewind();
        while (!IsEnough() && lines.Next(out var line))
        {
            var text = line.ToString();
            if (Remarks.TextOf(text) is { } comment)
            {
                // Comments may hold the header.
                if (sample.Count < KeptMax && text.Length < SampleCharacters)
                {
                    sample.Add(new(lines.Number, comment, IsComment: true));
                }
            }
            else if (!line.Trim(" \t,;|\"").IsWhiteSpace())
            {
                sample.Add(new(lines.Number, text, IsComment: false));
                count++;
                characters += text.Length;
            }
        }

        return sample;

        bool IsEnough() => count >= SampleLines || (characters >= SampleCharacters && count >= SampleLinesMin);
    }

    private static int Commonest(IEnumerable<int> values) =>
        values.CountBy(value => value).MaxBy(count => count.Value).Key;

    private static SampleRow Split(Cells cells, PreambleLine line)
    {
        var text = cells.Split(Remarks.Strip(line.Text)).ToArray();
        return new(text, Array.ConvertAll(text, cell => NumberText.IsNumberOrMissing(cell)), cells.Written);
    }

    private static bool IsMostlyNumeric(List<SampleRow> rows, int column) =>
        2 * rows.Count(row => row.Numeric.ElementAtOrDefault(column)) >= rows.Count;

    private static InputException NoNumbers(string path, List<PreambleLine> content) => content is [.., var last]
        ? new(path, last.Number, $"neither {InputException.Quote(last.Text)} nor any row above it holds two plain "
            + "numbers, separated by a comma, semicolon, tab or space")
        : new(path, null, "holds no numbers");

    private static bool LacksWords(SampleRow row) => (row.Text.Length > 1 || row.Written > 1)
        && row.Text.All(cell => cell == "" || LikeNumber().IsMatch(cell) || NumberText.IsMissing(cell));

    [GeneratedRegex(@"^[-+(]?\d")]
    private static partial Regex LikeNumber();

    private Trial Try(char separator, List<PreambleLine> content)
    {
        var cells = new Cells(separator);
        var rows = content.Select(line => Split(cells, line)).Where(IsRow).ToList();
        var areHoles = AreHoles(rows);
        var others = rows.Sum(row => row.Text.Where((cell, i) => !row.Numeric[i] && !(areHoles && cell == "")).Count());
        return new(separator, rows, others);

        // Holes may leave a matrix's row with a single number.
        bool IsRow(SampleRow row) =>
            row.Numeric.Count(true) >= 2 || (IsMatrix && row.Written >= 2 && row.IsNumbersAndHoles);
    }

    /// <summary>Whether the rows' empty cells are holes, and not tabs that are used as padding.</summary>
    private bool AreHoles(List<SampleRow> rows)
    {
        if (rows.DistinctBy(row => row.Written).Count() != 1)
        {
            return false;
        }

        // A matrix may have whole columns of holes, but hardly one after every column of heights.
        bool[] filled = [.. Enumerable.Range(0, rows.Max(row => row.Text.Length))
            .Select(column => rows.Exists(row => row.Cell(column) != ""))];
        var hasNeighbours = filled.Zip(filled.Skip(1)).Any(pair => pair.First && pair.Second);
        return !filled.Contains(false) || (IsMatrix && hasNeighbours);
    }

    // The longest row counts, but a title that is split at its commas or spaces does not.
    private int MatrixWidth(List<SampleRow> rows)
    {
        if (Separator == ' ')
        {
            return Commonest(rows.Select(row => row.Text.Length));
        }

        var written = Commonest(rows.Select(row => row.Written));
        return Math.Max(2, rows.Where(row => row.Written == written).Max(row => row.Text.Length));
    }

    private int FirstRowOfList(List<SampleRow> lines) =>
        WithDamagedRows(lines, lines.FindIndex(line => Hits(line) == NumericColumns.Length));

    private int FirstRowOfMatrix(List<SampleRow> lines)
    {
        var hasWordLabels = NumericColumns[0] != 0;
        var anchor = lines.FindIndex(
            line => line.IsNumbersAndHoles && line.Written >= Width && (hasWordLabels || !IsSentence(line)));
        var first = WithDamagedRows(lines, anchor);

        // Below a header, a label with nothing after it is a row of holes. Elsewhere it is a title.
        var header = lines[..first].FindLastIndex(line => line.Text.Length > 1 || line.Written < Width);
        var isHeaded = hasWordLabels && header >= 0 && lines[header].Text.Length >= Width;
        return isHeaded ? header + 1 : first;
    }

    // The rows begin at the first line with numbers in all the right places. Lines just above it that have some are
    // damaged rows rather than titles, and must be reported instead of dropped.
    private int WithDamagedRows(List<SampleRow> lines, int first)
    {
        while (first > 0 && IsDamagedRow(lines[first - 1]))
        {
            first--;
        }

        return Math.Max(first, 0);
    }

    private int Hits(SampleRow row) => NumericColumns.Count(row.Numeric.ElementAtOrDefault);

    private bool IsDamagedRow(SampleRow row) =>
        (Hits(row) > 0 || LacksWords(row)) && !IsSentence(row) && (IsMatrix || !IsNumberedHeader(row));

    // Split at its spaces, a title such as "Section 3" has a number where the rows have one.
    private bool IsSentence(SampleRow row) =>
        Separator == ' ' && row.Cell(0) is [var first, ..] && char.IsLetter(first)
        && !NumberText.IsMissing(row.Cell(0));

    // pandas and spreadsheets head the columns with numbers or coordinates, and leave the corner empty or name it.
    private bool IsNumberedHeader(SampleRow row)
    {
        var hasCorner = row.Text.Length == Width && Width > 2 && NumericColumns.Contains(0) && !row.Numeric[0];
        if (!hasCorner)
        {
            return false;
        }

        var labels = Array.ConvertAll(
            row.Text[1..], cell => NumberText.TryParseUngrouped(cell, out var label) ? label : double.NaN);
        return labels is [0, 1] || (labels.Length > 2 && LabelPattern.IsEven(labels));
    }

    /// <summary>A line's cells, which of them are numbers, and their count with the empty ones at its end.</summary>
    private sealed record SampleRow(string[] Text, bool[] Numeric, int Written)
    {
        public string Cell(int column) => Text.ElementAtOrDefault(column) ?? "";

        /// <summary>Whether it has a number, and no word except perhaps a label.</summary>
        public bool IsNumbersAndHoles => Numeric.Contains(true) && !Enumerable.Range(1, Text.Length - 1).Any(IsWord);

        public bool IsWord(int column) => Cell(column) != "" && !Numeric[column];
    }

    /// <summary>The lines in which a separator finds two numbers or more, and the other cells left in them.</summary>
    private sealed record Trial(char Separator, List<SampleRow> Rows, int OtherCells);
}
