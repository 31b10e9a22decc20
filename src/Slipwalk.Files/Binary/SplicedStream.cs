namespace Slipwalk.Files;

/// <summary>Reads pieces of a file as if they were one stream. The file stays open.</summary>
internal sealed class SplicedStream : Stream
{
    private readonly Stream _file;
    private readonly IReadOnlyList<(long Offset, long Length)> _pieces;

    // The piece that was read last, and where it begins in this stream.
    private int _piece;
    private long _pieceStart;

    public SplicedStream(Stream file, IReadOnlyList<(long Offset, long Length)> pieces)
    {
        _file = file;
        _pieces = pieces;
        Length = pieces.Sum(piece => piece.Length);
    }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; }

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var total = 0;
        while (total < buffer.Length && Position >= 0 && Position < Length)
        {
            var (offset, remaining) = Locate();
            _file.Position = offset;
            var read = _file.Read(buffer.Slice(total, (int)Math.Min(remaining, buffer.Length - total)));
            if (read == 0)
            {
                break;
            }

            total += read;
            Position += read;
        }

        return total;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = offset + origin switch { SeekOrigin.Current => Position, SeekOrigin.End => Length, _ => 0 };
        return Position;
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>Where the position lies in the file, and how much of its piece is left.</summary>
    private (long Offset, long Remaining) Locate()
    {
        if (Position < _pieceStart)
        {
            (_piece, _pieceStart) = (0, 0);
        }

        while (Position >= _pieceStart + _pieces[_piece].Length)
        {
            _pieceStart += _pieces[_piece].Length;
            _piece++;
        }

        var into = Position - _pieceStart;
        return (_pieces[_piece].Offset + into, _pieces[_piece].Length - into);
    }
}
