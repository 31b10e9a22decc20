namespace Slipwalk.Drive;

/// <summary>Reads a drive's ticks in order. A last one that a kill has cut short is left out.</summary>
internal sealed class DriveLogReader : IDisposable
{
    /// <summary>A longer step between two ticks' times is a fault of the clock, s.</summary>
    private const double StepMax = 10;

    private readonly FileStream _file;
    private readonly byte[] _bytes;
    private double _stamp = double.NaN;

    /// <exception cref="InputException">It is no log of this robot.</exception>
    public DriveLogReader(string path, RobotModel model)
    {
        _file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 1 << 16);
        try
        {
            Header = DriveLogHeader.Read(_file);
            if (!Header.Motors.SequenceEqual(model.MotorNames))
            {
                throw new InputException(path, 1, "this log has other motors than the robot beside it");
            }
        }
        catch
        {
            _file.Dispose();
            throw;
        }

        Tick = new(model);
        _bytes = new byte[Tick.Size];
    }

    public DriveLogHeader Header { get; }

    /// <summary>The one that was read last.</summary>
    public DriveTick Tick { get; }

    /// <summary>Its time since the first, s, which never steps back.</summary>
    public double Time { get; private set; }

    /// <summary>Returns false at the end.</summary>
    public bool Next()
    {
        if (_file.ReadAtLeast(_bytes, _bytes.Length, throwOnEndOfStream: false) < _bytes.Length)
        {
            return false;
        }

        Tick.Read(_bytes);
        var step = Tick.Time - _stamp;
        Time += step is > 0 and < StepMax ? step : 0;
        _stamp = Tick.Time;
        return true;
    }

    public void Dispose() => _file.Dispose();
}
