using System.Runtime.InteropServices;

namespace Slipwalk.Native;

/// <summary>A table whose columns lie end to end in native memory, where C and NumPy read them in place.</summary>
internal sealed unsafe class ColumnStore(IReadOnlyList<string> names, int expectedRows) : IDisposable
{
    private nint* _names;
    private double* _values;
    private nint _capacity;
    private nint _rows;

    public CTable Table => new(Size: 0, _rows, names.Count, (nint)_names, (nint)_values);

    public void Add(ReadOnlySpan<double> row)
    {
        if (_rows == _capacity)
        {
            Resize(Math.Max(expectedRows, 2 * _capacity));
        }

        for (var column = 0; column < row.Length; column++)
        {
            _values[column * _capacity + _rows] = row[column];
        }

        _rows++;
    }

    /// <summary>Closes the gaps between the columns. No row may follow.</summary>
    public void Finish()
    {
        if (_rows != _capacity || _values is null)
        {
            Resize(_rows);
        }

        _names = (nint*)NativeMemory.AllocZeroed((nuint)names.Count, (nuint)sizeof(nint));
        for (var column = 0; column < names.Count; column++)
        {
            _names[column] = Marshal.StringToCoTaskMemUTF8(names[column]);
        }
    }

    public void Dispose()
    {
        for (var column = 0; _names is not null && column < names.Count; column++)
        {
            Marshal.FreeCoTaskMem(_names[column]);
        }

        NativeMemory.Free(_names);
        NativeMemory.Free(_values);
    }

    private void Resize(nint capacity)
    {
        var values = (double*)NativeMemory.Alloc((nuint)(capacity * names.Count), sizeof(double));
        var columnBytes = (nuint)(_rows * sizeof(double));
        for (var column = 0; column < names.Count; column++)
        {
            NativeMemory.Copy(_values + column * _capacity, values + column * capacity, columnBytes);
        }

        NativeMemory.Free(_values);
        _values = values;
        _capacity = capacity;
    }
}
