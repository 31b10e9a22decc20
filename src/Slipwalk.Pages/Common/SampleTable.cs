namespace Slipwalk.Pages;

/// <summary>A column of a <see cref="SampleTable"/>, and the precision with which a page gets it.</summary>
internal sealed record SampleColumn(string Name, double Quantum, bool KeepsPeaks = false);

/// <summary>
/// Rows of numbers in fixed memory, the first column being time. When it is full it drops every other row, and from
/// then on keeps half as many. A column that keeps peaks also has the least and greatest value from each kept row to
/// the next.
/// </summary>
internal sealed class SampleTable
{
    private const int TimeColumn = 0;

    // After its columns, a row has these cells for each column that keeps peaks.
    private const int Low = 0;
    private const int LowTime = 1;
    private const int High = 2;
    private const int HighTime = 3;
    private const int PeakCells = 4;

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
        _columns = columns;
        _peaked = [.. Enumerable.Range(0, columns.Length).Where(i => columns[i].KeepsPeaks)];
        _width = columns.Length + PeakCells * _peaked.Length;

        // Halving needs an even number of rows.
        _capacity = capacity + capacity % 2;
        _cells = new double[_capacity * _width];
        _latest = new double[_width];
    }

    /// <summary>One row is kept of every this many.</summary>
    public int Stride { get; private set; } = 1;

    // The last row of all is shown too, though it may lie between those that are kept.
    private int Count => _kept + (_sinceKept > 1 ? 1 : 0);

    public void Add(params ReadOnlySpan<double> values)
    {
        SetLatest(values);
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

        _kept++;
        _latest.CopyTo(Row(_kept - 1));
        _sinceKept = 1;
    }

    public IEnumerable<double> Values(string column) => Values(Array.FindIndex(_columns, each => each.Name == column));

    /// <summary>
    /// Every column by name. The peaks of <c>f</c> are <c>fLow</c> and <c>fHigh</c>, and come <c>fLowDelay</c> and
    /// <c>fHighDelay</c> after the row's time.
    /// </summary>
    public Dictionary<string, Packed> Pack()
    {
        Dictionary<string, Packed> packed = [];
        foreach (var (index, column) in _columns.Index())
        {
            packed[column.Name] = Packed.Of(Values(index), column.Quantum);
        }

        for (var i = 0; i < _peaked.Length; i++)
        {
            var column = _columns[_peaked[i]];
            var at = PeaksAt(i);
            packed[$"{column.Name}Low"] = Packed.Of(Values(at + Low), column.Quantum);
            packed[$"{column.Name}LowDelay"] = PackDelays(at + LowTime);
            packed[$"{column.Name}High"] = Packed.Of(Values(at + High), column.Quantum);
            packed[$"{column.Name}HighDelay"] = PackDelays(at + HighTime);
        }

        return packed;
    }

    private Packed PackDelays(int cell)
    {
        var delays = Values(cell).Zip(Values(TimeColumn), (time, start) => time - start);
        return Packed.Of(delays, _columns[TimeColumn].Quantum);
    }

    private IEnumerable<double> Values(int cell) => Enumerable.Range(0, Count).Select(row => Row(row)[cell]);

    private Span<double> Row(int row) => row < _kept ? _cells.AsSpan(row * _width, _width) : _latest;

    private int PeaksAt(int peaked) => _columns.Length + PeakCells * peaked;

    // A row that stands alone is its own peaks.
    private void SetLatest(ReadOnlySpan<double> values)
    {
        values.CopyTo(_latest);
        for (var i = 0; i < _peaked.Length; i++)
        {
            var at = PeaksAt(i);
            _latest[at + Low] = values[_peaked[i]];
            _latest[at + High] = values[_peaked[i]];
            _latest[at + LowTime] = values[TimeColumn];
            _latest[at + HighTime] = values[TimeColumn];
        }
    }

    private void Halve()
    {
        for (var row = 0; row < _kept / 2; row++)
        {
            Row(2 * row).CopyTo(Row(row));
            MergePeaks(Row(row), Row(2 * row + 1));
        }

        _kept /= 2;
        Stride *= 2;
    }

    private void MergePeaks(Span<double> into, ReadOnlySpan<double> from)
    {
        for (var at = _columns.Length; at < _width; at += PeakCells)
        {
            if (from[at + Low] < into[at + Low])
            {
                into[at + Low] = from[at + Low];
                into[at + LowTime] = from[at + LowTime];
            }

            if (from[at + High] > into[at + High])
            {
                into[at + High] = from[at + High];
                into[at + HighTime] = from[at + HighTime];
            }
        }
    }
}
