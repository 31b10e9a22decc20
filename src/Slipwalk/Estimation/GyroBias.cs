namespace Slipwalk;

/// <summary>A gyro's bias: the mean of what it reads beyond the turning of the IMU's own orientation.</summary>
internal struct GyroBias
{
    /// <summary>
    /// The mean is taken over at least the first, s, which damps the orientation's noise, and at most the second, since
    /// a bias wanders as the IMU warms.
    /// </summary>
    private const double SpanMin = 1, SpanMax = 20;

    private Quat _orientation;
    private Vec3 _gyro;
    private double _watched;

    /// <summary>rad/s, in the IMU's axes.</summary>
    public Vec3 Value { get; private set; }

    /// <summary>Takes a unit quaternion and the gyro, a tick after the last. The first tick is 0.</summary>
    public void Update(Quat orientation, Vec3 gyro, double tick)
    {
        if (tick > 0)
        {
            var step = _orientation.Inverse * orientation;
            var turned = Math.CopySign(2, step.W) * new Vec3(step.X, step.Y, step.Z);
            _watched += tick;
            var excess = tick * (0.5 * (gyro + _gyro) - Value) - turned;
            Value += 1 / Math.Clamp(_watched, SpanMin, SpanMax) * excess;
        }

        (_orientation, _gyro) = (orientation, gyro);
    }
}
