namespace Slipwalk;

/// <summary>
/// What a robot's own sensors tell its controller at a tick. The numbers belong to whoever made the reading, and the
/// next one overwrites them.
/// </summary>
public readonly ref struct Reading
{
    /// <summary>When it is read, s. Its numbers may be older.</summary>
    public double Time { get; init; }

    /// <summary>The IMU's own orientation in the world, as a quaternion (w, x, y, z).</summary>
    public ReadOnlySpan<double> Orientation { get; init; }

    /// <summary>Its angular velocity in its own axes, rad/s.</summary>
    public Vec3 Gyro { get; init; }

    /// <summary>Its acceleration in those axes, less gravity's: 9.81 upwards at rest, m/s².</summary>
    public Vec3 Accel { get; init; }

    /// <summary>The position of each of <see cref="RobotModel.EncoderJoints"/>, rad or m.</summary>
    public ReadOnlySpan<double> Position { get; init; }

    /// <summary>Their velocities, rad/s or m/s.</summary>
    public ReadOnlySpan<double> Velocity { get; init; }

    /// <summary>Each drive's own estimate of its torque, N m or N.</summary>
    public ReadOnlySpan<double> Torque { get; init; }

    /// <summary>
    /// The state of the base and a switch on each foot, which no robot measures. With onboard sensors it is empty.
    /// </summary>
    public RobotState State { get; init; }
}
