namespace Slipwalk;

/// <summary>
/// A robot's drives. Each holds a <see cref="JointCommand"/>, closes its own loop at every step of the simulator, cuts
/// the result to its motor's curve, and delivers its strength's share of that.
/// </summary>
internal sealed class Drives
{
    /// <summary>No real command's number is this large, and products of smaller ones stay finite.</summary>
    private const double SizeMax = 1e100;

    /// <summary>
    /// A torque within this share of its limit is at it. A QP's solution meets a bound only so nearly.
    /// </summary>
    private const double LimitRounding = 1e-6;

    private readonly (Motor Motor, int Position, int Dof)[] _motors;
    private readonly double _strength;
    private readonly double[] _position, _velocity, _kp, _kd, _torque;

    public Drives(RobotModel model, double strength)
    {
        _motors =
            [.. model.Parts.Motors.Select(own => (own, model.PositionOf(own.Joint), model.VelocityOf(own.Joint)))];
        _strength = strength;
        (_position, _velocity, _kp, _kd, _torque) = (Zeros(), Zeros(), Zeros(), Zeros(), Zeros());
        (Asked, Delivered) = (Zeros(), Zeros());
        IsSaturated = new bool[_motors.Length];

        double[] Zeros() => new double[model.MotorNames.Count];
    }

    /// <summary>
    /// The torque that each drive asks of its motor, within the curve. It takes that to be delivered.
    /// </summary>
    public double[] Asked { get; }

    /// <summary>The torque that each joint really gets.</summary>
    public double[] Delivered { get; }

    /// <summary>Whether each is at its limit.</summary>
    public bool[] IsSaturated { get; }

    /// <summary>What is wrong with a command, worded to follow "the command's"; null if nothing is.</summary>
    public string? Fault(in JointCommand command) =>
        Fault("position", command.Position, -SizeMax)
        ?? Fault("velocity", command.Velocity, -SizeMax)
        ?? Fault("kp", command.Kp, 0)
        ?? Fault("kd", command.Kd, 0)
        ?? Fault("torque", command.Torque, -SizeMax)
        ?? (double.IsFinite(command.HeightReference ?? 0) ? null : "height reference is not finite");

    /// <summary>Takes a command that has no fault.</summary>
    public void Hold(in JointCommand command)
    {
        Spread(command.Position, _position);
        Spread(command.Velocity, _velocity);
        Spread(command.Kp, _kp);
        Spread(command.Kd, _kd);
        Spread(command.Torque, _torque);
    }

    /// <summary>Works out the torques for the step from a true state.</summary>
    public void Apply(ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        for (var i = 0; i < _motors.Length; i++)
        {
            var (motor, position, dof) = _motors[i];
            var wanted = _torque[i] + _kp[i] * (_position[i] - q[position]) + _kd[i] * (_velocity[i] - v[dof]);
            var (least, most) = motor.RangeAt(v[dof]);
            var margin = LimitRounding * (motor.Max - motor.Min);
            Asked[i] = double.MinNative(double.MaxNative(wanted, least), most);
            Delivered[i] = _strength * Asked[i];
            IsSaturated[i] = wanted != 0 && (wanted < least + margin || wanted > most - margin);
        }
    }

    private static void Spread(ReadOnlySpan<double> given, Span<double> each)
    {
        if (given.Length == each.Length)
        {
            given.CopyTo(each);
        }
        else
        {
            each.Fill(given.IsEmpty ? 0 : given[0]);
        }
    }

    private string? Fault(string part, ReadOnlySpan<double> given, double least)
    {
        if (given.Length > 1 && given.Length != _motors.Length)
        {
            return $"{part} has {given.Length} numbers, but must have one for each of the {_motors.Length} motors, or "
                + "one for all";
        }

        for (var i = 0; i < given.Length; i++)
        {
            if (!(given[i] >= least && given[i] <= SizeMax))
            {
                var motor = given.Length == _motors.Length ? $" for the motor \"{_motors[i].Motor.Name}\"" : "";
                var cause = Math.Abs(given[i]) <= SizeMax ? "negative" : "not finite";
                return FormattableString.Invariant($"{part}{motor} is {cause}: it is {given[i]}");
            }
        }

        return null;
    }
}
