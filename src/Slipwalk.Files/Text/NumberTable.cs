using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>A line above a table's first row of numbers: a title, a comment or the header.</summary>
internal sealed record PreambleLine(int Number, string Text, bool IsComment);

/// <summary>
/// A table of numbers in text, for profiles and matrices alike. Its first lines decide the separator and where the
/// numbers begin; the rows are then streamed.
/// </summary>
internal sealed partial class NumberTable
{
    private const int SampleLines = 500;
    private const int SampleCharacters = 100_000;

    private readonly LineReader _lines;
    private readonly int _firstLine;
    private readonly char _mark;

    public NumberTable(LineReader lines)
    {
        _lines = lines;
        var sample = Sample();
        var content = sample.Where(line => !line.IsComment).ToList();
        (Row, var rows, _) = "\t;|, ".Select(separator => Try(separator, content)).MaxBy(trial => (trial.Rows.Count, -trial.Others));
        if (rows.Count == 0)
        {
            throw content is [.., var last]
                ? new InputException(lines.Path, last.Number, $"neither {InputException.Quote(last.Text)} nor any row above it holds two plain numbers, separated by a comma, semicolon, tab or space")
                : new InputException(lines.Path, null, "holds no numbers");
        }

        Width = rows.CountBy(row => row.Length).MaxBy(count => count.Value).Key;
        NumericColumns = [.. Enumerable.Range(0, Width).Where(column => 2 * rows.Count(row => row.ElementAtOrDefault(column)) >= rows.Count)];
        _firstLine = FirstRow(content);
        Preamble = [.. sample.Where(line => line.Number < _firstLine)];
        _mark = DecimalMark();
        lines.Rewind();
    }

    public string Path => _lines.Path;

    public bool IsLegacy => _lines.IsLegacy;

    /// <summary>The line of the current row.</summary>
    public int Line => _lines.Number;

    /// <summary>The current row.</summary>
    public Cells Row { get; }

    /// <summary>The usual number of cells in a row.</summary>
    public int Width { get; }

    /// <summary>The columns that hold numbers rather than labels or notes.</summary>
    public int[] NumericColumns { get; }

    public IReadOnlyList<PreambleLine> Preamble { get; }

    /// <summary>The first line of separators alone that <see cref="Next"/> has passed between two rows.</summary>
    public int? BlankRow { get; private set; }

    /// <summary>Moves to the next row. Empty rows, comments and a closing line of words are passed over.</summary>
    public bool Next()
    {
        InputException? footer = null;
        int? blank = null;
        while (_lines.Next(out var line))
        {
            if (Line < _firstLine || Comment().IsMatch(line))
            {
                continue;
            }

            if (Row.Split(WithoutRemark(line)).Count == 0)
            {
                blank ??= Row.Written >= Width ? Line : null;
                continue;
            }

            if (!IsWords())
            {
                BlankRow ??= blank;
                return footer is null ? true : throw footer;
            }

            footer ??= Error($"{InputException.Quote(line)} stands among the numbers; begin a remark with #");
        }

        return false;
    }

    /// <summary>A cell of the current row.</summary>
    public double Number(int column) => NumberText.TryParse(Row[column], _mark, out var value) ? value : throw Error(
        Row[column].IsEmpty ? Invariant($"column {column + 1} is empty")
        : NumberText.IsNumber(Row[column]) ? $"{InputException.Quote(Row[column])} does not use the decimal {(_mark == '.' ? "point" : "comma")} that the numbers before it use"
        : Invariant($"{InputException.Quote(Row[column])} in column {column + 1} is not a finite number"));

    /// <summary>A cell that may be empty, or say that it has no value.</summary>
    public double NumberOrNaN(int column) =>
        NumberText.TryParse(Row[column], _mark, out var value) ? value : Row[column].IsEmpty || NumberText.IsMissing(Row[column]) ? double.NaN : Number(column);

    public void Rewind() => _lines.Rewind();

    public InputException Error(string cause) => _lines.Error(cause);

    /// <summary>The lines in which a separator finds two numbers or more, and how many other cells it leaves in them.</summary>
    private static (Cells Row, List<bool[]> Rows, int Others) Try(char separator, List<PreambleLine> content)
    {
        var cells = new Cells(separator);
        var rows = content.Select(line => (Numeric: Classify(cells.Split(WithoutRemark(line.Text))), Text: cells.ToArray(), cells.Written)).Where(row => row.Numeric.Count(numeric => numeric) >= 2).ToList();

        // Empty cells are holes if the columns line up and each has an entry. Otherwise they are tabs used as padding.
        var holes = rows.DistinctBy(row => row.Written).Count() == 1 && Enumerable.Range(0, rows.Max(row => row.Text.Length)).All(i => rows.Any(row => row.Text.ElementAtOrDefault(i) is not (null or "")));
        return (cells, rows.ConvertAll(row => row.Numeric), rows.Sum(row => row.Numeric.Where((numeric, i) => !numeric && !(holes && row.Text[i] == "")).Count()));
    }

    private static bool[] Classify(Cells cells) => [.. Enumerable.Range(0, cells.Count).Select(i => NumberText.IsNumber(cells[i]) || NumberText.IsMissing(cells[i]))];

    private static ReadOnlySpan<char> WithoutRemark(ReadOnlySpan<char> line)
    {
        var at = line.IndexOf('#');
        return at > 0 && Comment().IsMatch(line[at..]) && line[..at].Count('"') % 2 == 0 ? line[..at] : line;
    }

    // A spreadsheet's errors begin with # too, and are no comments.
    [GeneratedRegex(@"^\s*""?(#+(?!N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)|%+|//+)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^[-+(]?\d")]
    private static partial Regex LikeNumber();

    private bool IsWords() => (Row.Count == 1 || Row.Separator == ' ') && Row[0] is [var first, ..] && !char.IsAsciiDigit(first) && !NumberText.IsNumber(Row[0])
        && NumericColumns.Any(column => !NumberText.IsNumber(Row[column]) && !NumberText.IsMissing(Row[column]))
        && (Row.Count != Width || !Classify(Row).Contains(true));

    private List<PreambleLine> Sample()
    {
        var sample = new List<PreambleLine>();
        _lines.Rewind();
        for (int lines = 0, characters = 0; lines < SampleLines && (characters < SampleCharacters || lines < 8) && _lines.Next(out var line);)
        {
            var text = line.ToString();
            if (Comment().Match(text) is { Success: true } comment)
            {
                // Comments may hold the header, but a file of comments alone must not fill the memory.
                sample.AddRange(sample.Count < 4 * SampleLines && text.Length < SampleCharacters ? [new(Line, text[comment.Length..], IsComment: true)] : []);
            }
            else if (!line.Trim(" \t,;|\"").IsWhiteSpace())
            {
                sample.Add(new(Line, text, IsComment: false));
                (lines, characters) = (lines + 1, characters + text.Length);
            }
        }

        return sample;
    }

    // The rows begin at the first line with numbers in all the right places. Lines just above it that have some are
    // damaged rows rather than titles, and must be reported instead of dropped.
    private int FirstRow(List<PreambleLine> content)
    {
        var first = Math.Max(0, content.FindIndex(line => Hits(line) == NumericColumns.Length));
        while (first > 0 && (Hits(content[first - 1]) > 0 || LacksWords()) && !(Row.Separator == ' ' && char.IsLetter(Row[0][0]) && !NumberText.IsMissing(Row[0])) && !IsNumberedHeader())
        {
            first--;
        }

        return content[first].Number;

        int Hits(PreambleLine line)
        {
            var numeric = Classify(Row.Split(WithoutRemark(line.Text)));
            return NumericColumns.Count(numeric.ElementAtOrDefault);
        }

        bool LacksWords() => (Row.Count > 1 || Row.Written > 1) && Row.ToArray().All(cell => cell == "" || LikeNumber().IsMatch(cell) || NumberText.IsMissing(cell));

        // pandas and spreadsheets head the columns with numbers or coordinates, and leave the corner empty or name it.
        bool IsNumberedHeader()
        {
            double[] labels = [.. Row.ToArray().Skip(1).Select(cell => NumberText.TryParse(cell, cell.Contains(',') ? ',' : '.', out var label) ? label : double.NaN)];
            return Row.Count == Width && Width > 2 && NumericColumns.Contains(0) && !NumberText.IsNumber(Row[0]) && !NumberText.IsMissing(Row[0])
                && (labels is [0, 1] || (labels.Length > 2 && labels.Skip(1).Select((label, i) => (label - labels[i]) / (labels[1] - labels[0])).All(step => step is > 0.99 and < 1.01)));
        }
    }

    // The first number that reads only one way decides. "1,250" reads both ways.
    private char DecimalMark()
    {
        InputException? doubt = null;
        var usual = Row.Separator == ';' ? ',' : '.';
        _lines.Rewind();
        while (_lines.Next(out var line))
        {
            if (Line < _firstLine || !line.ContainsAny('.', Row.Separator == ',' ? '"' : ',') || Comment().IsMatch(line))
            {
                continue;
            }

            Row.Split(WithoutRemark(line));
            foreach (var column in NumericColumns)
            {
                var cell = Row[column];
                var (point, comma) = (NumberText.TryParse(cell, '.', out _), NumberText.TryParse(cell, ',', out _));
                if (point != comma)
                {
                    return point ? '.' : ',';
                }

                if (point && cell.Contains(usual == '.' ? ',' : '.'))
                {
                    doubt ??= Error($"{InputException.Quote(cell)} could have decimals or grouped thousands; save the file without grouping, or with more or fewer than three decimals");
                }
            }
        }

        return doubt is null ? usual : throw doubt;
    }
}
