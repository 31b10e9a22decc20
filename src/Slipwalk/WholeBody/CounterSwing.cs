namespace Slipwalk;

/// <summary>
/// Turns the waist and swings the arms against the legs. The legs' swing has an angular momentum about the vertical
/// that grows with the speed, and a sole's friction can take only so much of it. What the upper body does not take
/// turns the pelvis.
/// </summary>
internal sealed class CounterSwing
{
    /// <summary>The share of the legs' angular momentum that the upper body takes.</summary>
    private const double Share = 1.1;

    /// <summary>No joint turns further than this, rad, when the feet are the robot's height apart.</summary>
    private const double TurnMax = 0.7;

    /// <summary>No joint uses more than this share of the range that it has to either side.</summary>
    private const double RangeShare = 0.8;

    /// <summary>A joint that has less than this share of the largest effect stays still.</summary>
    private const double EffectMin = 0.08;

    /// <summary>A joint uses no more than this share of its torque at the usual cadence and that stride.</summary>
    private const double TorqueShare = 0.5;

    /// <summary>That cadence, in λ: half a cycle in a step.</summary>
    private const double Cadence = 2.15;

    private readonly Biped _biped;
    private readonly Kinematics _kinematics;
    private readonly Dynamics _posed;
    private readonly Vec3 _forward;
    private readonly int[] _dofs;
    private readonly int _legDrives;
    private readonly Motor[] _motors;
    private readonly double[] _still;

    public CounterSwing(Biped biped, Kinematics kinematics, LoopClosureJacobian gearing)
    {
        var (tree, model) = (biped.Skeleton.Tree, biped.Skeleton.Model);
        (_biped, _kinematics, _posed) = (biped, kinematics, new(new(tree)));
        _forward = biped.Skeleton.Upright.ToLocal(Vec3.UnitX);
        (_dofs, _legDrives) = (gearing.DriveDofs, gearing.LegDrives);
        _motors = [.. _dofs.Select(dof => model.Parts.Motors.First(motor => motor.Joint == tree.DofJoint[dof]))];
        (_still, Turns) = (new double[model.VelocityCount], new double[_dofs.Length]);
    }

    /// <summary>
    /// For each drive, how far it turns for each metre by which the left foot is ahead of the right, rad.
    /// </summary>
    public double[] Turns { get; }

    /// <summary>Shares the work out by each joint's angular momentum over its inertia, in a standing pose.</summary>
    public void Fit(ReadOnlySpan<double> q)
    {
        _posed.Update(q, _still);
        var (largest, sum) = (0.0, Vec3.Tiny);
        for (var drive = _legDrives; drive < Turns.Length; drive++)
        {
            largest = Math.Max(largest, Math.Abs(Effect(drive)));
        }

        for (var drive = _legDrives; drive < Turns.Length; drive++)
        {
            Turns[drive] = Math.Abs(Effect(drive)) > EffectMin * largest ? Effect(drive) / Inertia(drive) : 0;
            sum += Turns[drive] * Effect(drive);
        }

        for (var drive = _legDrives; drive < Turns.Length; drive++)
        {
            var most = Most(drive, q);
            Turns[drive] = Math.Clamp(-Share * _biped.SwingTwist / sum * Turns[drive], -most, most);
        }
    }

    /// <summary>How far the left foot is ahead of the right, m, and the rate of that, m/s.</summary>
    public (double Lead, double Rate) Measure(TrackedFoot left, TrackedFoot right)
    {
        var forward = (_kinematics.Poses[0].Rotation * _forward).Horizontal;
        var velocities = _kinematics.Velocities;
        var velocity = velocities[left.Link].At(left.Middle) - velocities[right.Link].At(right.Middle);
        return (forward.Dot(left.Middle - right.Middle), forward.Dot(velocity));
    }

    private double Inertia(int drive) => _posed.MassMatrix[_dofs[drive] * (_posed.Size + 1)];

    private double Effect(int drive) =>
        (_posed.Composites[_motors[drive].Joint] * _posed.Kinematics.Axes[_dofs[drive]]).About(_posed.Centre).Z;

    private double Most(int drive, ReadOnlySpan<double> q)
    {
        var (model, motor) = (_biped.Skeleton.Model, _motors[drive]);
        var (joint, position) = (model.Parts.Joints[motor.Joint], q[model.PositionOf(motor.Joint)]);
        var cadence = Cadence * Physics.Lambda(_biped.Height);
        var torquePerRadian = cadence * (cadence * Inertia(drive) + joint.Damping);
        var byTorque = TorqueShare * Math.Min(-motor.Min, motor.Max) / torquePerRadian;
        var byRange = RangeShare * Math.Min(joint.Max - position, position - joint.Min);
        var most = Math.Min(Math.Min(TurnMax, byRange), Math.Min(byTorque, RangeShare * joint.SpeedMax / cadence));
        return joint.Kind == JointKind.Hinge ? Math.Max(most, 0) / _biped.Height : 0;
    }
}
