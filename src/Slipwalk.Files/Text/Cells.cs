namespace Slipwalk.Files;

/// <summary>One line split into cells, without their quotes and padding, and without the empty cells at its end.</summary>
/// <param name="separator">A space stands for any run of white space.</param>
internal sealed class Cells(char separator)
{
    private readonly List<(int Start, int Length)> _cells = [];
    private char[] _text = [];

    public char Separator => separator;

    public int Count => _cells.Count;

    /// <summary>The number of cells, with the empty ones at the end.</summary>
    public int Written { get; private set; }

    public ReadOnlySpan<char> this[int index] => index < Count ? _text.AsSpan(_cells[index].Start, _cells[index].Length) : [];

    public Cells Split(ReadOnlySpan<char> line)
    {
        _text = _text.Length < line.Length ? new char[2 * line.Length] : _text;
        line.CopyTo(_text);
        _cells.Clear();
        for (var at = 0; at < line.Length; at++)
        {
            while (at < line.Length && char.IsWhiteSpace(line[at]) && (separator == ' ' || line[at] != separator))
            {
                at++;
            }

            var start = at;
            var quoted = at < line.Length && line[at] == '"';
            for (var inside = false; at < line.Length && (inside || !(line[at] == separator || (separator == ' ' && line[at] == '\t'))); at++)
            {
                inside ^= quoted && line[at] == '"';
            }

            var cell = line[start..at].TrimEnd();
            if (cell is ['"', .. var inner, '"'])
            {
                start += 1 + inner.Length - inner.TrimStart().Length;
                cell = inner.Trim();
            }

            _cells.Add((start, cell.Length));
        }

        var written = Count + (line.EndsWith(separator) ? 1 : 0);
        while (_cells is [.., (_, 0)])
        {
            _cells.RemoveAt(Count - 1);
        }

        Written = separator == ' ' ? Count : written;
        return this;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(i => this[i].ToString())];
}
