namespace Slipwalk.Drive;

/// <summary>Room for a robot's state, in the single precision of a wire.</summary>
internal sealed class WireState(RobotModel model)
{
    /// <summary>The IMU's numbers: its quaternion with w first, its gyro and its accelerometer.</summary>
    public const int ImuLength = 10;

    private readonly int _encoders = model.EncoderJoints.Count;
    private readonly double[] _widened = new double[LengthOf(model)];

    /// <summary>
    /// The IMU's, and then the positions, velocities and torques of a <see cref="Slipwalk.Reading"/>.
    /// </summary>
    public float[] Numbers { get; } = new float[LengthOf(model)];

    /// <summary>The time by the robot's own clock, s. It stands still if the robot sends none.</summary>
    public double Clock { get; set; }

    public Remote Remote { get; set; }

    public Span<float> Imu => Numbers.AsSpan(0, ImuLength);

    public Span<float> Position => Numbers.AsSpan(ImuLength, _encoders);

    public Span<float> Velocity => Numbers.AsSpan(ImuLength + _encoders, _encoders);

    public Span<float> Torque => Numbers.AsSpan(ImuLength + 2 * _encoders);

    /// <summary>Takes the numbers and the time of a reading.</summary>
    public void Take(in Reading reading)
    {
        var (gyro, accel) = (reading.Gyro, reading.Accel);
        Narrow(reading.Orientation, Imu);
        Narrow([gyro.X, gyro.Y, gyro.Z, accel.X, accel.Y, accel.Z], Imu[reading.Orientation.Length..]);
        Narrow(reading.Position, Position);
        Narrow(reading.Velocity, Velocity);
        Narrow(reading.Torque, Torque);
        Clock = reading.Time;
    }

    /// <summary>Its numbers as a reading at a time. The next call overwrites it.</summary>
    public Reading Reading(double time)
    {
        for (var i = 0; i < _widened.Length; i++)
        {
            _widened[i] = Numbers[i];
        }

        ReadOnlySpan<double> numbers = _widened;
        return new()
        {
            Time = time,
            Orientation = numbers[..4],
            Gyro = Vec3.Read(numbers[4..]),
            Accel = Vec3.Read(numbers[7..]),
            Position = numbers.Slice(ImuLength, _encoders),
            Velocity = numbers.Slice(ImuLength + _encoders, _encoders),
            Torque = numbers[(ImuLength + 2 * _encoders)..],
        };
    }

    /// <summary>Rounds numbers to single precision.</summary>
    public static void Narrow(ReadOnlySpan<double> from, Span<float> to)
    {
        for (var i = 0; i < from.Length; i++)
        {
            to[i] = (float)from[i];
        }
    }

    private static int LengthOf(RobotModel model) => ImuLength + 2 * model.EncoderJoints.Count + model.MotorNames.Count;
}
