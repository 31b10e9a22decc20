namespace Slipwalk;

/// <summary>
/// The command in the motors' order. It is always finite and within their limits. The wanted positions and velocities
/// integrate the QP's accelerations, so a drive's own loop can answer friction that the model lacks.
/// </summary>
internal sealed class MotorOutputs
{
    /// <summary>
    /// The rate at which they are drawn back to the measured ones, in λ, so that an impact does not linger in them.
    /// </summary>
    private const double FollowRate = 10;

    private readonly (Motor Motor, int Drive, int Position, int Dof)[] _motors;
    private readonly double _period;
    private readonly double _pull;
    private bool _hasBegun;

    public MotorOutputs(Biped biped, Gearing gearing, double period)
    {
        var model = biped.Skeleton.Model;
        _period = period;
        _pull = Math.Min(FollowRate * Physics.Lambda(biped.Height) * period, 1);
        _motors =
        [
            .. from motor in model.Parts.Motors
               let dof = model.VelocityOf(motor.Joint)
               select (motor, gearing.DriveOf(motor.Joint), model.PositionOf(motor.Joint), dof),
        ];
        Torques = new double[_motors.Length];
        Positions = [.. _motors.Select(motor => biped.StandingPose[motor.Position])];
        Velocities = new double[_motors.Length];
    }

    public double[] Torques { get; }

    public double[] Positions { get; }

    public double[] Velocities { get; }

    /// <summary>Takes the drives' torques to give until the first tick's.</summary>
    public void Prepare(double[] torques)
    {
        foreach (var (i, (motor, drive, _, _)) in _motors.Index())
        {
            Torques[i] = drive >= 0 ? Math.Clamp(torques[drive], motor.Min, motor.Max) : 0;
        }
    }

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

        var pull = _hasBegun ? _pull : 1;
        _hasBegun = true;
        for (var i = 0; i < _motors.Length; i++)
        {
            // A motor on a joint that a coupling ties to another motor's just goes along.
            var (motor, drive, position, dof) = _motors[i];
            var (torque, acceleration) = drive >= 0 ? (torques[drive], accelerations[drive]) : (0, 0);
            Torques[i] = Math.Clamp(torque, motor.Min, motor.Max);
            Velocities[i] = Lattice.Lerp(Velocities[i], state.Velocities[dof], pull) + _period * acceleration;
            Positions[i] = Lattice.Lerp(Positions[i], state.Positions[position], pull) + _period * Velocities[i];
        }

        return ControlStatus.None;
    }
}
