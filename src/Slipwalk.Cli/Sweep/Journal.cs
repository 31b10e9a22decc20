using System.Buffers.Binary;
using System.Numerics;
using Microsoft.Win32.SafeHandles;

namespace Slipwalk.Cli;

/// <summary>
/// walks.bin: a record of fixed size for each walk, at its own place, written the moment that the walk ends. So
/// threads need no lock and no order, and nothing is held in memory. A record whose checksum fails, because it was
/// never written or was cut short, is a walk still to do.
/// </summary>
internal sealed class Journal(string path, FileAccess access) : IDisposable
{
    private static readonly int RecordSize = sizeof(double) * WalkRow.Columns.Count + 2 * sizeof(uint);

    private readonly SafeFileHandle _file = File.OpenHandle(path, access == FileAccess.Read ? FileMode.Open : FileMode.OpenOrCreate, access, FileShare.ReadWrite);
    private long _flushed = Environment.TickCount64;

    public WalkRow? Read(int slot)
    {
        Span<byte> record = stackalloc byte[RecordSize];
        if (RandomAccess.Read(_file, record, (long)slot * RecordSize) < RecordSize || BinaryPrimitives.ReadUInt64LittleEndian(record[^8..]) != Seal(slot, record))
        {
            return null;
        }

        var values = new double[WalkRow.Columns.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = BinaryPrimitives.ReadDoubleLittleEndian(record[(sizeof(double) * i)..]);
        }

        return new(values);
    }

    public void Write(int slot, WalkRow row)
    {
        Span<byte> record = stackalloc byte[RecordSize];
        for (var i = 0; i < row.Values.Length; i++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(record[(sizeof(double) * i)..], row.Values[i]);
        }

        BinaryPrimitives.WriteUInt64LittleEndian(record[^8..], Seal(slot, record));
        RandomAccess.Write(_file, record, (long)slot * RecordSize);

        // The write alone outlives the process. Flushing once a second also outlives the machine.
        var (last, now) = (Interlocked.Read(ref _flushed), Environment.TickCount64);
        if (now - last >= 1000 && Interlocked.CompareExchange(ref _flushed, now, last) == last)
        {
            RandomAccess.FlushToDisk(_file);
        }
    }

    public void Dispose() => _file.Dispose();

    /// <summary>The slot counted from 1, so that no blank record passes, and the CRC-32C of the numbers.</summary>
    private static ulong Seal(int slot, ReadOnlySpan<byte> record)
    {
        var crc = uint.MaxValue;
        for (var at = 0; at < record.Length - 8; at += 8)
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(record[at..]));
        }

        return ((ulong)crc << 32) | (uint)(slot + 1);
    }
}
