namespace Slipwalk.Cli;

/// <summary>A column of a <see cref="SampleTable"/>, and the precision with which a page gets it.</summary>
internal sealed record SampleColumn(string Name, double Quantum, bool KeepsPeaks = false);

/// <summary>
/// Rows of numbers in fixed memory, the first column being time. When it is full it drops every other row, and from
/// then on keeps half as many. A column that keeps peaks also has the least and greatest value from each kept row to the next.
/// </summary>
internal sealed class SampleTable
{
    private static readonly string[] PeakParts = ["Low", "LowDelay", "High", "HighDelay"];

    private readonly SampleColumn[] _columns;
    private readonly int[] _peaked;
    private readonly int _width;
    private readonly int _capacity;
    private readonly double[] _cells;
    private readonly double[] _latest;
    private int _kept;
    private int _sinceKept;

    public SampleTable(SampleColumn[] columns, int capacity)
    {
        (_columns, _capacity) = (columns, capacity + capacity % 2);
        _peaked = [.. Enumerable.Range(0, columns.Length).Where(i => columns[i].KeepsPeaks)];
        _width = columns.Length + PeakParts.Length * _peaked.Length;
        (_cells, _latest) = (new double[_capacity * _width], new double[_width]);
    }

    /// <summary>One row is kept of every this many.</summary>
    public int Stride { get; private set; } = 1;

    // The last row of all is shown too, though it may lie between those that are kept.
    private int Count => _kept + (_sinceKept > 1 ? 1 : 0);

    public void Add(params ReadOnlySpan<double> values)
    {
        values.CopyTo(_latest);
        var at = _columns.Length;
        foreach (var column in _peaked)
        {
            (_latest[at], _latest[at + 1], _latest[at + 2], _latest[at + 3]) = (values[column], values[0], values[column], values[0]);
            at += PeakParts.Length;
        }

        if (_kept > 0 && _sinceKept < Stride)
        {
            MergePeaks(Row(_kept - 1), _latest);
            _sinceKept++;
            return;
        }

        if (_kept == _capacity)
        {
            Halve();
        }

        _latest.CopyTo(Row(_kept++));
        _sinceKept = 1;
    }

    public IEnumerable<double> Values(string column) => Values(Array.FindIndex(_columns, each => each.Name == column));

    /// <summary>Every column by name. The peaks of <c>f</c> are <c>fLow</c> and <c>fHigh</c>, <c>fLowDelay</c> and <c>fHighDelay</c> after the row's time.</summary>
    public Dictionary<string, Packed> Pack()
    {
        var packed = _columns.Index().ToDictionary(column => column.Item.Name, column => Packed.Of(Values(column.Index), column.Item.Quantum));
        for (var i = 0; i < _width - _columns.Length; i++)
        {
            var (column, values) = (_columns[_peaked[i / PeakParts.Length]], Values(_columns.Length + i));
            packed[column.Name + PeakParts[i % PeakParts.Length]] = i % 2 == 0
                ? Packed.Of(values, column.Quantum)
                : Packed.Of(values.Zip(Values(0), (time, start) => time - start), _columns[0].Quantum);
        }

        return packed;
    }

    private IEnumerable<double> Values(int column) => Enumerable.Range(0, Count).Select(row => Row(row)[column]);

    private Span<double> Row(int row) => row < _kept ? _cells.AsSpan(row * _width, _width) : _latest;

    private void Halve()
    {
        for (var row = 0; row < _kept / 2; row++)
        {
            Row(2 * row).CopyTo(Row(row));
            MergePeaks(Row(row), Row(2 * row + 1));
        }

        (_kept, Stride) = (_kept / 2, 2 * Stride);
    }

    private void MergePeaks(Span<double> into, ReadOnlySpan<double> from)
    {
        for (var at = _columns.Length; at < _width; at += PeakParts.Length)
        {
            if (from[at] < into[at])
            {
                (into[at], into[at + 1]) = (from[at], from[at + 1]);
            }

            if (from[at + 2] > into[at + 2])
            {
                (into[at + 2], into[at + 3]) = (from[at + 2], from[at + 3]);
            }
        }
    }
}
