using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Slipwalk;

/// <summary>
/// Keeps the commands of a walk, from which it can be simulated again. Only the parts that change are written, through
/// one buffer to a temporary file, so its memory is bounded and adding a command allocates nothing.
/// </summary>
internal sealed class CommandTape : IDisposable
{
    /// <summary>The buffer, bytes. It holds several commands of the largest robot.</summary>
    private const int BufferSize = 1 << 16;

    /// <summary>A command's position, velocity, kp, kd and torque.</summary>
    private const int Parts = 5;

    private readonly byte[] _buffer = new byte[BufferSize];
    private readonly double[][] _last;
    private readonly int[] _lastLengths = new int[Parts];
    private readonly SafeFileHandle? _file;
    private int _buffered;
    private long _length;
    private Exception? _failure;

    /// <summary>A file that cannot be had or written is an error only for whoever wants the walk again.</summary>
    public CommandTape(int motors)
    {
        _last = Rooms(motors);
        try
        {
            // It loses its name at once, so that nothing is left behind however the process ends.
            var path = Path.GetTempFileName();
            _file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
            File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _failure = error;
        }
    }

    public delegate void Player(in JointCommand command);

    /// <summary>The number of commands.</summary>
    public long Count { get; private set; }

    /// <summary>Adds a command that has no fault.</summary>
    public void Add(in JointCommand command)
    {
        Put([new Report(command.Status, command.HeightReference, command.TubeLow, command.TubeHigh)]);
        PutPart(0, command.Position);
        PutPart(1, command.Velocity);
        PutPart(2, command.Kp);
        PutPart(3, command.Kd);
        PutPart(4, command.Torque);
        Count++;
    }

    /// <summary>Hands over each command so far, in order. More may be added afterwards.</summary>
    /// <exception cref="InvalidOperationException">They could not be kept.</exception>
    public void Play(Player player)
    {
        Flush();
        if (_failure is not null)
        {
            throw new OutOfTurnException($"The walk was lost, since its temporary file failed: {_failure.Message}");
        }

        var (parts, lengths, position) = (Rooms(_last[0].Length), new int[Parts], 0L);
        for (var i = 0L; i < Count; i++)
        {
            var report = Take<Report>([default])[0];
            for (var part = 0; part < Parts; part++)
            {
                if (Take<int>([0])[0] is >= 0 and var length)
                {
                    lengths[part] = Take(parts[part].AsSpan(0, length)).Length;
                }
            }

            player(new()
            {
                Position = parts[0].AsSpan(0, lengths[0]),
                Velocity = parts[1].AsSpan(0, lengths[1]),
                Kp = parts[2].AsSpan(0, lengths[2]),
                Kd = parts[3].AsSpan(0, lengths[3]),
                Torque = parts[4].AsSpan(0, lengths[4]),
                Status = report.Status,
                HeightReference = report.HeightReference,
                TubeLow = report.TubeLow,
                TubeHigh = report.TubeHigh,
            });
        }

        Span<T> Take<T>(Span<T> values)
            where T : struct
        {
            var bytes = MemoryMarshal.AsBytes(values);
            position += RandomAccess.Read(_file!, bytes, position) == bytes.Length
                ? bytes.Length
                : throw new EndOfStreamException();
            return values;
        }
    }

    public void Dispose() => _file?.Dispose();

    private static double[][] Rooms(int motors) => [.. Enumerable.Range(0, Parts).Select(_ => new double[motors])];

    /// <summary>Writes a part's length and numbers, or -1 if it has the same bits as the last.</summary>
    private void PutPart(int part, ReadOnlySpan<double> numbers)
    {
        var last = _last[part].AsSpan(0, _lastLengths[part]);
        if (MemoryMarshal.AsBytes(numbers).SequenceEqual(MemoryMarshal.AsBytes(last)))
        {
            Put([-1]);
            return;
        }

        numbers.CopyTo(_last[part]);
        _lastLengths[part] = numbers.Length;
        Put([numbers.Length]);
        Put(numbers);
    }

    private void Put<T>(ReadOnlySpan<T> values)
        where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(values);
        if (_buffered + bytes.Length > _buffer.Length)
        {
            Flush();
        }

        bytes.CopyTo(_buffer.AsSpan(_buffered));
        _buffered += bytes.Length;
    }

    private void Flush()
    {
        try
        {
            if (_failure is null)
            {
                RandomAccess.Write(_file!, _buffer.AsSpan(0, _buffered), _length);
                _length += _buffered;
            }
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // The second is .NET's word for a file that has passed the system's limit.
            _failure = error;
            Dispose();
        }

        _buffered = 0;
    }

    private readonly record struct Report(
        ControlStatus Status, double? HeightReference, double TubeLow, double TubeHigh);
}
