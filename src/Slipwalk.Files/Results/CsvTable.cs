using System.Globalization;
using System.Text;

namespace Slipwalk.Files;

/// <summary>Streams rows of numbers as CSV, without allocating. They keep every bit.</summary>
internal sealed class CsvTable
{
    /// <summary>Room for a cell, bytes: a double has at most 24 characters.</summary>
    private const int CellBytes = 32;

    private readonly Stream _stream;
    private readonly int _legColumn;
    private readonly byte[] _line;

    /// <summary>Writes the header.</summary>
    /// <param name="stream">Where to.</param>
    /// <param name="columns">The names.</param>
    /// <param name="legColumn">A column that is a side, and is written as a word.</param>
    public CsvTable(Stream stream, IReadOnlyList<string> columns, int legColumn = -1)
    {
        _stream = stream;
        _legColumn = legColumn;
        _line = new byte[CellBytes * columns.Count];
        Row = new double[columns.Count];
        stream.Write(Encoding.UTF8.GetBytes(string.Join(',', columns) + "\n"));
    }

    /// <summary>The numbers that <see cref="Write"/> writes.</summary>
    public double[] Row { get; }

    public void Write()
    {
        var length = 0;
        for (var i = 0; i < Row.Length; i++)
        {
            var cell = _line.AsSpan(length);
            length += i == _legColumn ? WriteLeg(Row[i], cell) : WriteNumber(Row[i], cell);
            _line[length++] = (byte)(i + 1 < Row.Length ? ',' : '\n');
        }

        _stream.Write(_line, 0, length);
    }

    private static int WriteLeg(double side, Span<byte> cell)
    {
        var word = side == 0 ? "left"u8 : "right"u8;
        word.CopyTo(cell);
        return word.Length;
    }

    private static int WriteNumber(double value, Span<byte> cell)
    {
        // Adding zero turns -0 into 0.
        (value + 0.0).TryFormat(cell, out var written, default, CultureInfo.InvariantCulture);
        return written;
    }
}
