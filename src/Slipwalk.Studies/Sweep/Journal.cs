using System.Buffers.Binary;
using System.Numerics;
using Microsoft.Win32.SafeHandles;

namespace Slipwalk.Studies;

/// <summary>
/// walks.bin: a record of fixed size for each walk, at its own place, written the moment that the walk ends. So
/// threads need no lock and no order, and nothing is held in memory. A record whose checksum fails, because it was
/// never written or was cut short, is a walk still to do.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const int SealSize = sizeof(ulong);

    /// <summary>The time between flushes, ms. It is the most work that a power cut can lose.</summary>
    private const int FlushInterval = 1000;

    /// <summary>The largest record that is put together on the stack, bytes.</summary>
    private const int StackMax = 4096;

    private readonly RowLayout _layout;
    private readonly SafeFileHandle _file;
    private long _flushedAt = Environment.TickCount64;

    public Journal(string path, FileAccess access, RowLayout layout)
    {
        _layout = layout;
        var mode = access == FileAccess.Read ? FileMode.Open : FileMode.OpenOrCreate;
        _file = File.OpenHandle(path, mode, access, FileShare.ReadWrite);
    }

    private int RecordSize => sizeof(double) * _layout.Columns.Count + SealSize;

    /// <summary>How many of the first slots hold a walk. Those beyond the file's end are not read.</summary>
    public int CountSaved(int slots, CancellationToken cancellation)
    {
        var present = (int)Math.Min(slots, RandomAccess.GetLength(_file) / RecordSize);
        return Enumerable.Range(0, present).Count(slot => Read(slot, cancellation) is not null);
    }

    /// <summary>A slot's walk, or null. Every pass over a sweep comes through here, so each can be cancelled.</summary>
    public WalkRow? Read(int slot, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Span<byte> record = RecordSize <= StackMax ? stackalloc byte[RecordSize] : new byte[RecordSize];
        var length = RandomAccess.Read(_file, record, (long)slot * RecordSize);
        if (length < RecordSize || BinaryPrimitives.ReadUInt64LittleEndian(record[^SealSize..]) != Seal(slot, record))
        {
            return null;
        }

        var values = new double[_layout.Columns.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = BinaryPrimitives.ReadDoubleLittleEndian(record[(sizeof(double) * i)..]);
        }

        return new(_layout, values);
    }

    public void Write(int slot, WalkRow row)
    {
        Span<byte> record = RecordSize <= StackMax ? stackalloc byte[RecordSize] : new byte[RecordSize];
        for (var i = 0; i < row.Values.Length; i++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(record[(sizeof(double) * i)..], row.Values[i]);
        }

        BinaryPrimitives.WriteUInt64LittleEndian(record[^SealSize..], Seal(slot, record));
        RandomAccess.Write(_file, record, (long)slot * RecordSize);
        FlushIfDue();
    }

    public void Dispose() => _file.Dispose();

    /// <summary>The slot counted from 1, so that no blank record passes, and the CRC-32C of the numbers.</summary>
    private static ulong Seal(int slot, ReadOnlySpan<byte> record)
    {
        var crc = uint.MaxValue;
        for (var at = 0; at < record.Length - SealSize; at += sizeof(ulong))
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(record[at..]));
        }

        return ((ulong)crc << 32) | (uint)(slot + 1);
    }

    // A write alone outlives the process. A flush also outlives the machine.
    private void FlushIfDue()
    {
        var last = Interlocked.Read(ref _flushedAt);
        var now = Environment.TickCount64;
        if (now - last < FlushInterval)
        {
            return;
        }

        var thisThreadWon = Interlocked.CompareExchange(ref _flushedAt, now, last) == last;
        if (thisThreadWon)
        {
            RandomAccess.FlushToDisk(_file);
        }
    }
}
