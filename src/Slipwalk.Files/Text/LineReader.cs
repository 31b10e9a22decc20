using System.Text;

namespace Slipwalk.Files;

/// <summary>Streams the lines of a text file in any encoding, with any line ends, in bounded memory.</summary>
internal sealed class LineReader : IDisposable
{
    /// <summary>Room for the widest grid at 64 characters a number, twice over.</summary>
    public const int LineMax = 1 << 20;

    /// <summary>Characters decoded at a time, so that a reader of the first lines does not pay for more.</summary>
    private const int BlockCharacters = 1 << 17;

    private readonly StreamReader _reader;
    private readonly int _mark;
    private readonly char[] _buffer = GC.AllocateUninitializedArray<char>(LineMax + 2);
    private int _start;
    private int _end;
    private bool _exhausted;

    public LineReader(Stream stream, string path)
    {
        var (encoding, mark) = TextEncoding.Detect(InputFile.Start(stream));
        Path = path;
        IsLegacy = encoding is not (UTF8Encoding or UnicodeEncoding or UTF32Encoding);
        _mark = mark;
        _reader = new(
            stream, encoding, detectEncodingFromByteOrderMarks: false, InputFile.BufferBytes, leaveOpen: true);
        Rewind();
    }

    public string Path { get; }

    /// <summary>Whether the file is in some code page rather than in Unicode.</summary>
    public bool IsLegacy { get; }

    /// <summary>The last line read, counted from 1.</summary>
    public int Number { get; private set; }

    public void Rewind()
    {
        _reader.BaseStream.Position = _mark;
        _reader.DiscardBufferedData();
        (_start, _end) = (0, 0);
        _exhausted = false;
        Number = 0;
    }

    /// <summary>The next line, which is valid until the next call.</summary>
    public bool Next(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            var rest = _buffer.AsSpan(_start, _end - _start);
            var length = rest.IndexOfAny('\r', '\n', '\0');
            if (length >= 0 && rest[length] == '\0')
            {
                throw new InputException(Path, Number + 1, "the text turns into binary data, as in a damaged file");
            }

            // The character after a line's end must be in view too, because \r\n is one end.
            if (_exhausted || (length >= 0 && length + 1 < rest.Length))
            {
                line = Take(rest, length);
                return !rest.IsEmpty;
            }

            Refill(rest);
        }
    }

    public InputException Error(string cause) => new(Path, Number, cause);

    public void Dispose() => _reader.Dispose();

    /// <summary>Passes the line at the start of the buffer. A negative length means that it has no line end.</summary>
    private ReadOnlySpan<char> Take(ReadOnlySpan<char> rest, int length)
    {
        var line = length < 0 ? rest : rest[..length];
        var after = rest[line.Length..];
        _start += line.Length + (after.StartsWith("\r\n") ? 2 : Math.Min(after.Length, 1));
        if (!rest.IsEmpty)
        {
            Number++;
        }

        // DOS ends a file with Ctrl-Z, and joining files leaves byte-order marks inside.
        return line.Trim("\u001A\uFEFF");
    }

    private void Refill(ReadOnlySpan<char> rest)
    {
        if (rest.Length == _buffer.Length)
        {
            throw new InputException(
                Path, Number + 1, Invariant($"the line is longer than the limit of {LineMax} characters"));
        }

        rest.CopyTo(_buffer);
        var read = _reader.Read(_buffer.AsSpan(rest.Length, Math.Min(BlockCharacters, _buffer.Length - rest.Length)));
        (_start, _end) = (0, rest.Length + read);
        _exhausted = read == 0;
    }
}
