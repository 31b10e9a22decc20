namespace Slipwalk;

/// <summary>
/// Finds a reading that no body could have reached from the last good one. What is allowed grows with the time since
/// then, so a change that is real is soon let through.
/// </summary>
/// <param name="encoders">Their number.</param>
/// <param name="period">The usual tick, s.</param>
internal sealed class JumpGate(int encoders, double period)
{
    /// <summary>An angle may jump by the first, rad, and go on at the second, rad/s: more than in a stumble.</summary>
    private const double AngleJump = 0.2, AngleRate = 30;

    /// <summary>The same for a speed, in rad/s and rad/s². A sole that slaps down comes near the first.</summary>
    private const double SpeedJump = 30, SpeedRate = 5000;

    private readonly double[] _position = new double[encoders], _velocity = new double[encoders];
    private Quat? _orientation;
    private Vec3 _gyro;
    private double _stamp, _age;

    /// <summary>Takes every reading, and whether it is plausible by itself. Returns whether it may be used.</summary>
    public bool Admits(in Reading reading, bool isPlausible)
    {
        _age += period;
        if (!isPlausible || (_orientation is { } last && Jumps(reading, last)))
        {
            return false;
        }

        reading.Position.CopyTo(_position);
        reading.Velocity.CopyTo(_velocity);
        (_orientation, _gyro, _stamp, _age) = (Quat.Read(reading.Orientation).Unit(), reading.Gyro, reading.Time, 0);
        return true;
    }

    private bool Jumps(in Reading reading, Quat last)
    {
        var time = Math.Max(_age, reading.Time - _stamp);
        var (angle, speed) = (AngleJump + AngleRate * time, SpeedJump + SpeedRate * time);
        var turn = last.Inverse * Quat.Read(reading.Orientation).Unit();
        var jumps = 2 * new Vec3(turn.X, turn.Y, turn.Z).Length > angle || (reading.Gyro - _gyro).Length > speed;
        for (var i = 0; i < encoders; i++)
        {
            jumps |= Math.Abs(reading.Position[i] - _position[i]) > angle;
            jumps |= Math.Abs(reading.Velocity[i] - _velocity[i]) > speed;
        }

        return jumps;
    }
}
