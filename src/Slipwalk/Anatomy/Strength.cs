namespace Slipwalk;

/// <summary>A limit, and the motor that sets it.</summary>
internal readonly record struct MotorBound(double Value, Motor Motor)
{
    /// <summary>The lower of two.</summary>
    public MotorBound Or(MotorBound other) => other.Value < Value ? other : this;
}

/// <summary>Measures what a standing robot's motors can do, from small motions of its left leg.</summary>
internal sealed class Strength(Skeleton skeleton, InverseKinematics poser, Posture standing)
{
    /// <summary>The size of those motions, as a share of the height and in radians.</summary>
    private const double Nudge = 0.04;

    /// <summary>The share of a motor's torque that its joint's damping may take at full speed.</summary>
    private const double DampingShare = 0.8;

    private readonly RobotModel _model = skeleton.Model;
    private readonly Motor[] _motors =
        [.. skeleton.Model.Parts.Motors.Where(motor => skeleton.Legs[0].Motors.Contains(motor.Joint))];

    /// <summary>
    /// A foot's greatest acceleration and speed along a direction, with the trunk held still, and the motors that set
    /// them.
    /// </summary>
    public (MotorBound Acceleration, MotorBound Speed) Agility(Vec3 direction)
    {
        var way = Nudge * standing.Height;
        var rates = Rates(standing.Goal.Moved(way * direction, default), way);
        var dynamics = Standing(new double[rates.Length]);
        MotorBound acceleration = new(double.PositiveInfinity, _motors[0]), speed = acceleration;
        foreach (var motor in _motors)
        {
            var (joint, most) = (_model.Parts.Joints[motor.Joint], Math.Min(-motor.Min, motor.Max));
            var row = Dof(motor) * dynamics.Size;
            var torque = _motors.Sum(other => dynamics.MassMatrix[row + Dof(other)] * rates[Dof(other)]);
            var fastest = Math.Min(joint.SpeedMax, DampingShare * most / joint.Damping);
            acceleration = acceleration.Or(new(most / Math.Abs(torque), motor));
            speed = speed.Or(new(fastest / Math.Abs(rates[Dof(motor)]), motor));
        }

        return (acceleration, speed);
    }

    /// <summary>
    /// The share of its torque that the knee needs to carry the robot on one leg, by virtual work. The knee is the
    /// motor that turns most as the foot rises.
    /// </summary>
    public double KneeBurden()
    {
        var way = Nudge * standing.Height;
        var rates = Rates(standing.Goal.Moved(way * Vec3.UnitZ, default), way);
        var knee = _motors.MaxBy(motor => Math.Abs(rates[Dof(motor)]))!;
        return _model.Mass * Physics.Gravity / (Math.Abs(rates[Dof(knee)]) * Math.Max(-knee.Min, knee.Max));
    }

    /// <summary>
    /// The angular momentum about the vertical as the left foot passes the right at unit speed, kg m.
    /// </summary>
    public double SwingTwist()
    {
        var way = Nudge * standing.Height;
        var dynamics = Standing(Rates(standing.Goal.Moved(0.5 * way * Vec3.UnitX, -0.5 * way * Vec3.UnitX), way));
        return dynamics.Momentum.About(dynamics.Centre).Z;
    }

    private int Dof(Motor motor) => _model.VelocityOf(motor.Joint);

    /// <summary>The dynamics in the standing pose, at some velocities.</summary>
    private Dynamics Standing(double[] velocities)
    {
        poser.Dynamics.Update(standing.Positions, velocities);
        return poser.Dynamics;
    }

    /// <summary>The velocities of the hinges and slides that reach a goal in a time.</summary>
    private double[] Rates(PoseGoal goal, double time)
    {
        var moved = poser.Nearest(standing.Positions, goal);
        var rates = new double[_model.VelocityCount];
        foreach (var link in skeleton.Tree.Links.Where(link => link.DofCount == 1))
        {
            rates[link.Dof] = (moved[link.Position] - standing.Positions[link.Position]) / time;
        }

        return rates;
    }
}
