namespace Slipwalk.Drive;

/// <summary>
/// Appends a drive's ticks to its log. The loop only copies them into a ring, so a slow disk never holds it up. Another
/// thread hands them to the system at once, which keeps them if the process is killed. Neither allocates.
/// </summary>
internal sealed class DriveLogWriter : IDisposable
{
    /// <summary>The time that the ring holds, s: longer than a busy disk stalls.</summary>
    private const double RingTime = 20;

    /// <summary>The time between writes, and so about the most that a kill loses.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(10);

    private readonly Stream _file;
    private readonly byte[] _ring;
    private readonly int _size, _capacity;
    private readonly Thread _writer;
    private long _added, _written;
    private volatile bool _isClosing;
    private volatile string? _failure;

    /// <param name="file">Empty and without a buffer. It is closed with the writer.</param>
    /// <param name="setup">Of the drive.</param>
    public DriveLogWriter(Stream file, DriveSetup setup)
    {
        (_file, _size, _capacity) = (file, new DriveTick(setup.Model).Size, (int)(RingTime * setup.Rate));
        DriveLogHeader.Of(setup).Write(file);

        // Touching the ring now spares the loop its page faults.
        _ring = new byte[_size * _capacity];
        _ring.AsSpan().Fill(1);
        _writer = new(Write) { IsBackground = true, Name = "Log" };
        _writer.Start();
    }

    /// <summary>Why the log has ended early, if it has. The drive goes on, since a stop would drop the robot.</summary>
    public string? Failure => _failure;

    public void Add(DriveTick tick)
    {
        if (_added - Volatile.Read(ref _written) == _capacity)
        {
            _failure ??= "the disk did not keep up";
        }

        if (_failure is null)
        {
            tick.Write(_ring.AsSpan((int)(_added % _capacity) * _size, _size));
            Volatile.Write(ref _added, _added + 1);
        }
    }

    public void Dispose()
    {
        _isClosing = true;
        _writer.Join();
        _file.Dispose();
    }

    private void Write()
    {
        try
        {
            for (var isLast = false; !isLast; Thread.Sleep(Interval))
            {
                isLast = _isClosing;
                WriteWhatIsAdded();
            }
        }
        catch (Exception error) when (Fault.FileCause(error) is { } cause)
        {
            _failure = cause;
        }
    }

    private void WriteWhatIsAdded()
    {
        for (var end = Volatile.Read(ref _added); _written < end;)
        {
            var first = (int)(_written % _capacity);
            var count = (int)Math.Min(end - _written, _capacity - first);
            _file.Write(_ring, first * _size, count * _size);
            Volatile.Write(ref _written, _written + count);
        }
    }
}
