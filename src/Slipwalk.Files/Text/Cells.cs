namespace Slipwalk.Files;

/// <summary>One line split into cells, without their quotes and padding, or the empty cells at its end.</summary>
/// <param name="separator">A space stands for any run of white space.</param>
internal sealed class Cells(char separator)
{
    private readonly List<(int Start, int Length)> _cells = [];
    private char[] _text = [];

    public char Separator => separator;

    public int Count => _cells.Count;

    /// <summary>The number of cells, with the empty ones at the end.</summary>
    public int Written { get; private set; }

    /// <summary>Whether a cell before the last is empty.</summary>
    public bool HasGap => _cells.Exists(cell => cell.Length == 0);

    /// <summary>A cell. Those past the end are empty.</summary>
    public ReadOnlySpan<char> this[int index] =>
        index < Count ? _text.AsSpan(_cells[index].Start, _cells[index].Length) : [];

    public Cells Split(ReadOnlySpan<char> line)
    {
        if (_text.Length < line.Length)
        {
            _text = new char[2 * line.Length];
        }

        line.CopyTo(_text);
        _cells.Clear();
        for (var at = 0; at < line.Length; at++)
        {
            var start = SkipPadding(line, at);
            at = EndOfCell(line, start);
            Add(line[start..at].TrimEnd(), start);
        }

        var written = Count + (line.EndsWith(separator) ? 1 : 0);
        while (_cells is [.., (_, Length: 0)])
        {
            _cells.RemoveAt(Count - 1);
        }

        Written = separator == ' ' ? Count : written;
        return this;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(i => this[i].ToString())];

    private int SkipPadding(ReadOnlySpan<char> line, int at)
    {
        // A tab is padding, unless it is the separator.
        while (at < line.Length && char.IsWhiteSpace(line[at]) && (separator == ' ' || line[at] != separator))
        {
            at++;
        }

        return at;
    }

    private int EndOfCell(ReadOnlySpan<char> line, int at)
    {
        var alsoSeparator = separator == ' ' ? '\t' : separator;
        if (at == line.Length || line[at] != '"')
        {
            var length = line[at..].IndexOfAny(separator, alsoSeparator);
            return length < 0 ? line.Length : at + length;
        }

        for (var inQuotes = false; at < line.Length; at++)
        {
            if (!inQuotes && (line[at] == separator || line[at] == alsoSeparator))
            {
                break;
            }

            if (line[at] == '"')
            {
                inQuotes = !inQuotes;
            }
        }

        return at;
    }

    private void Add(ReadOnlySpan<char> cell, int start)
    {
        if (cell is ['"', .. var inner, '"'])
        {
            start += 1 + inner.Length - inner.TrimStart().Length;
            cell = inner.Trim();
        }

        _cells.Add((start, cell.Length));
    }
}
