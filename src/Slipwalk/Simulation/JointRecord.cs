namespace Slipwalk;

/// <summary>The true state and torques of a <see cref="RobotModel"/> at one tick.</summary>
public sealed class JointRecord
{
    private readonly double[] _positions;
    private readonly double[] _velocities;
    private readonly double[] _torques;

    internal JointRecord(RobotModel model)
    {
        _positions = new double[model.PositionCount];
        _velocities = new double[model.VelocityCount];
        _torques = new double[model.MotorNames.Count];
        IsSaturated = new bool[model.MotorNames.Count];
    }

    /// <summary>q.</summary>
    public ReadOnlySpan<double> Positions => _positions;

    /// <summary>v.</summary>
    public ReadOnlySpan<double> Velocities => _velocities;

    /// <summary>The torque that each motor delivers at its joint as the tick begins, N m or N.</summary>
    public ReadOnlySpan<double> Torques => _torques;

    /// <summary>The base's place and velocity as they are estimated from onboard sensors, if they are.</summary>
    internal (Vec3 Place, Vec3 Velocity)? Estimate { get; set; }

    /// <summary>Whether each motor is asked for all that it has at its speed, or more.</summary>
    internal bool[] IsSaturated { get; }

    internal void Set(ReadOnlySpan<double> positions, ReadOnlySpan<double> velocities, ReadOnlySpan<double> torques)
    {
        positions.CopyTo(_positions);
        velocities.CopyTo(_velocities);
        torques.CopyTo(_torques);
    }
}
