namespace Slipwalk.Files;

/// <summary>Streams the rows of a table of numbers in text, for lists and matrices alike.</summary>
internal sealed class NumberTable
{
    private readonly LineReader _lines;
    private readonly TableLayout _layout;
    private readonly char _mark;
    private readonly int _firstLine;

    /// <inheritdoc cref="TableLayout(LineReader, bool)"/>
    public NumberTable(LineReader lines, bool isMatrix)
    {
        _lines = lines;
        _layout = new(lines, isMatrix);

        // A matrix's first rows may be separators alone.
        var lastTitle = Preamble.LastOrDefault(line => !line.IsComment)?.Number ?? 0;
        _firstLine = isMatrix ? lastTitle + 1 : _layout.FirstLine;
        Row = new(_layout.Separator);
        _mark = FindDecimalMark();
        lines.Rewind();
    }

    public string Path => _lines.Path;

    public bool IsLegacy => _lines.IsLegacy;

    /// <summary>The line of the current row.</summary>
    public int Line => _lines.Number;

    /// <summary>The current row.</summary>
    public Cells Row { get; }

    /// <inheritdoc cref="TableLayout.Width"/>
    public int Width => _layout.Width;

    /// <inheritdoc cref="TableLayout.NumericColumns"/>
    public int[] NumericColumns => _layout.NumericColumns;

    public IReadOnlyList<PreambleLine> Preamble => _layout.Preamble;

    /// <summary>Whether the table ends in a line of words, once it has been read to its end.</summary>
    public bool HasClosingWords { get; private set; }

    /// <summary>
    /// Moves to the next row. Comments, empty lines and a closing line of words are passed over. So are rows of
    /// separators alone, except in a matrix.
    /// </summary>
    public bool Next()
    {
        InputException? words = null;
        while (_lines.Next(out var line))
        {
            if (Line < _firstLine || Remarks.IsComment(line))
            {
                continue;
            }

            Row.Split(Remarks.Strip(line));
            if (Row.Count == 0)
            {
                if (_layout.IsMatrix && Row.Written >= Width && words is null)
                {
                    return true;
                }
            }
            else if (IsWords())
            {
                // This is a fault only if another row follows.
                words ??= Error($"{InputException.Quote(line)} stands among the numbers; begin a remark with #");
            }
            else
            {
                return words is null ? true : throw words;
            }
        }

        HasClosingWords = words is not null;
        return false;
    }

    /// <summary>A cell of the current row.</summary>
    public double Number(int column) =>
        NumberText.TryParse(Row[column], _mark, out var value) ? value : throw NotANumber(column);

    /// <summary>A cell that may be empty, or say that it has no value.</summary>
    public double NumberOrNaN(int column)
    {
        var cell = Row[column];
        if (NumberText.TryParse(cell, _mark, out var value))
        {
            return value;
        }

        return cell.IsEmpty || NumberText.IsMissing(cell) ? double.NaN : throw NotANumber(column);
    }

    /// <summary>A cell if it is a number, and otherwise NaN.</summary>
    public double NumberIfAny(int column) =>
        NumberText.TryParse(Row[column], _mark, out var value) ? value : double.NaN;

    public void Rewind() => _lines.Rewind();

    public InputException Error(string cause) => _lines.Error(cause);

    private InputException NotANumber(int column)
    {
        var cell = Row[column];
        if (cell.IsEmpty)
        {
            return Error(Invariant($"column {column + 1} is empty"));
        }

        var quoted = InputException.Quote(cell);
        var mark = _mark == '.' ? "point" : "comma";
        return NumberText.IsNumber(cell)
            ? Error($"{quoted} does not use the decimal {mark} that the numbers before it use")
            : Error(Invariant($"{quoted} in column {column + 1} is not a finite number"));
    }

    /// <summary>Whether the current row is a sentence, and not a row with a label or a slip in it.</summary>
    private bool IsWords()
    {
        var isUnseparated = Row.Count == 1 || Row.Separator == ' ';
        if (!isUnseparated || Row[0].IsEmpty || char.IsAsciiDigit(Row[0][0]) || NumberText.IsNumber(Row[0]))
        {
            return false;
        }

        // A matrix's row may be a label or a NaN, and then holes.
        var mayStandAlone = NumericColumns is [not 0, ..] || NumberText.IsMissing(Row[0]);
        if (_layout.IsMatrix && Row.Count == 1 && Row.Written >= Width && mayStandAlone)
        {
            return false;
        }

        var lacksANumber = NumericColumns.Any(column => !NumberText.IsNumberOrMissing(Row[column]));
        var isLikeARow = Row.Count == Width && Row.ToArray().Any(cell => NumberText.IsNumberOrMissing(cell));
        return lacksANumber && !isLikeARow;
    }

    // The first number that reads only one way decides. "1,250" reads both ways.
    private char FindDecimalMark()
    {
        var usual = Row.Separator == ';' ? ',' : '.';

        // Between commas, only a quoted number can hold one.
        var signOfComma = Row.Separator == ',' ? '"' : ',';
        InputException? doubt = null;
        _lines.Rewind();
        while (_lines.Next(out var line))
        {
            if (Line < _layout.FirstLine || !line.ContainsAny('.', signOfComma) || Remarks.IsComment(line))
            {
                continue;
            }

            Row.Split(Remarks.Strip(line));
            foreach (var column in NumericColumns)
            {
                var cell = Row[column];
                var withPoint = NumberText.TryParse(cell, '.', out _);
                var withComma = NumberText.TryParse(cell, ',', out _);
                if (withPoint != withComma)
                {
                    return withPoint ? '.' : ',';
                }

                if (withPoint && cell.Contains(NumberText.OtherMark(usual)))
                {
                    doubt ??= Error($"{InputException.Quote(cell)} could have decimals or grouped thousands; "
                        + "save the file without grouping, or with more or fewer than three decimals");
                }
            }
        }

        return doubt is null ? usual : throw doubt;
    }
}
