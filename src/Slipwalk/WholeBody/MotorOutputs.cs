namespace Slipwalk;

/// <summary>The command in the motors' order. It is always finite and within their limits.</summary>
internal sealed class MotorOutputs
{
    private readonly (Motor Motor, int Drive, int Position, int Dof)[] _motors;
    private readonly double _period;

    public MotorOutputs(Biped biped, Gearing gearing, double period)
    {
        var model = biped.Skeleton.Model;
        _period = period;
        _motors =
        [
            .. from motor in model.Parts.Motors
               let dof = model.VelocityOf(motor.Joint)
               select (motor, Array.IndexOf(gearing.DriveDofs, dof), model.PositionOf(motor.Joint), dof),
        ];
        Torques = new double[_motors.Length];
        Positions = [.. _motors.Select(motor => biped.StandingPose[motor.Position])];
        Velocities = new double[_motors.Length];
    }

    public double[] Torques { get; }

    public double[] Positions { get; }

    public double[] Velocities { get; }

    /// <summary>Takes the drives' torques and accelerations. If any is not finite, the last command stays.</summary>
    public ControlStatus Take(in RobotState state, ReadOnlySpan<double> torques, ReadOnlySpan<double> accelerations)
    {
        var sum = 0.0;
        for (var drive = 0; drive < torques.Length; drive++)
        {
            sum += torques[drive] + accelerations[drive];
        }

        if (!double.IsFinite(sum))
        {
            return ControlStatus.Degraded;
        }

        for (var i = 0; i < _motors.Length; i++)
        {
            // A motor on a joint that a coupling ties to another motor's just goes along.
            var (motor, drive, position, dof) = _motors[i];
            var (torque, acceleration) = drive >= 0 ? (torques[drive], accelerations[drive]) : (0, 0);
            Torques[i] = Math.Clamp(torque, motor.Min, motor.Max);
            Velocities[i] = state.Velocities[dof] + _period * acceleration;
            Positions[i] = state.Positions[position] + _period * Velocities[i];
        }

        return ControlStatus.None;
    }
}
