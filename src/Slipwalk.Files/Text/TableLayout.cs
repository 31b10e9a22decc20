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

    /// <summary>How far the steps between columns' labels may differ, as a share: rounded coordinates do.</summary>
    private const double LabelStepTolerance = 0.01;

    public TableLayout(LineReader lines)
    {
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
        Width = rows.CountBy(row => row.Numeric.Length).MaxBy(count => count.Value).Key;
        NumericColumns = [.. Enumerable.Range(0, Width).Where(column => IsMostlyNumeric(rows, column))];
        FirstLine = FindFirstRow(content).Number;
        Preamble = sample.FindAll(line => line.Number < FirstLine);
    }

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

    private static Trial Try(char separator, List<PreambleLine> content)
    {
        var cells = new Cells(separator);
        var rows = content.Select(line => Split(cells, line)).Where(row => row.Numeric.Count(true) >= 2).ToList();

        // Empty cells are holes if the columns line up and each has an entry. Otherwise they are tabs used as padding.
        var linesUp = rows.DistinctBy(row => row.Written).Count() == 1;
        var areHoles = linesUp && Enumerable.Range(0, rows.Max(row => row.Text.Length))
            .All(column => rows.Exists(row => row.Cell(column) != ""));
        var others = rows.Sum(row => row.Text.Where((cell, i) => !row.Numeric[i] && !(areHoles && cell == "")).Count());
        return new(separator, rows, others);
    }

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

    private static bool AreEvenlySpaced(double[] labels)
    {
        var steps = labels.Skip(1).Select((label, i) => (label - labels[i]) / (labels[1] - labels[0]));
        return steps.All(step => step is > 1 - LabelStepTolerance and < 1 + LabelStepTolerance);
    }

    [GeneratedRegex(@"^[-+(]?\d")]
    private static partial Regex LikeNumber();

    // The rows begin at the first line with numbers in all the right places. Lines just above it that have some are
    // damaged rows rather than titles, and must be reported instead of dropped.
    private PreambleLine FindFirstRow(List<PreambleLine> content)
    {
        var cells = new Cells(Separator);
        var first = Math.Max(0, content.FindIndex(line => Hits(Split(cells, line)) == NumericColumns.Length));
        while (first > 0 && IsDamagedRow(Split(cells, content[first - 1])))
        {
            first--;
        }

        return content[first];
    }

    private int Hits(SampleRow row) => NumericColumns.Count(row.Numeric.ElementAtOrDefault);

    private bool IsDamagedRow(SampleRow row) =>
        (Hits(row) > 0 || LacksWords(row)) && !IsSentence(row) && !IsNumberedHeader(row);

    // Split at its spaces, a title such as "Section 3" has a number where the rows have one.
    private bool IsSentence(SampleRow row) =>
        Separator == ' ' && char.IsLetter(row.Cell(0)[0]) && !NumberText.IsMissing(row.Cell(0));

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
        return labels is [0, 1] || (labels.Length > 2 && AreEvenlySpaced(labels));
    }

    /// <summary>A line's cells, which of them are numbers, and their count with the empty ones at its end.</summary>
    private sealed record SampleRow(string[] Text, bool[] Numeric, int Written)
    {
        public string Cell(int column) => Text.ElementAtOrDefault(column) ?? "";
    }

    /// <summary>The lines in which a separator finds two numbers or more, and the other cells left in them.</summary>
    private sealed record Trial(char Separator, List<SampleRow> Rows, int OtherCells);
}
