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

    private readonly Kinematics _kinematics;
    private readonly Vec3 _forward;

    /// <summary>Shares the work out by each joint's angular momentum over its inertia, in the standing pose.</summary>
    public CounterSwing(Biped biped, Kinematics kinematics, LoopClosureJacobian gearing)
    {
        var (tree, model) = (biped.Skeleton.Tree, biped.Skeleton.Model);
        _kinematics = kinematics;
        _forward = biped.Skeleton.Upright.ToLocal(Vec3.UnitX);
        var standing = new Dynamics(new(tree));
        standing.Update(biped.StandingPose, new double[model.VelocityCount]);

        var dofs = gearing.DriveDofs;
        var effects = dofs.Select((dof, drive) => drive < gearing.LegDrives ? 0 : Effect(dof)).ToArray();
        var least = EffectMin * effects.Max(Math.Abs);
        var shape = dofs.Zip(effects, (dof, effect) => Math.Abs(effect) > least ? effect / Inertia(dof) : 0).ToArray();
        var scale = -Share * biped.SwingTwist / (shape.Zip(effects, (turn, effect) => turn * effect).Sum() + Vec3.Tiny);
        Turns = [.. dofs.Zip(shape, (dof, turn) => Math.Clamp(scale * turn, -Most(dof), Most(dof)))];

        double Inertia(int dof) => standing.MassMatrix[dof * standing.Size + dof];

        double Effect(int dof) =>
            (standing.Composites[tree.DofJoint[dof]] * standing.Kinematics.Axes[dof]).About(standing.Centre).Z;

        double Most(int dof)
        {
            var index = tree.DofJoint[dof];
            var (joint, position) = (model.Parts.Joints[index], biped.StandingPose[model.PositionOf(index)]);
            var motor = model.Parts.Motors.First(motor => motor.Joint == index);
            var cadence = Cadence * Physics.Lambda(biped.Height);
            var torquePerRadian = cadence * (cadence * Inertia(dof) + joint.Damping);
            var byTorque = TorqueShare * Math.Min(-motor.Min, motor.Max) / torquePerRadian;
            var byRange = RangeShare * Math.Min(joint.Max - position, position - joint.Min);
            var most = Math.Min(Math.Min(TurnMax, byRange), Math.Min(byTorque, RangeShare * joint.SpeedMax / cadence));
            return joint.Kind == JointKind.Hinge ? Math.Max(most, 0) / biped.Height : 0;
        }
    }

    /// <summary>
    /// For each drive, how far it turns for each metre by which the left foot is ahead of the right, rad.
    /// </summary>
    public double[] Turns { get; }

    /// <summary>How far the left foot is ahead of the right, m, and the rate of that, m/s.</summary>
    public (double Lead, double Rate) Measure(TrackedFoot left, TrackedFoot right)
    {
        var forward = (_kinematics.Poses[0].Rotation * _forward).Horizontal;
        var velocities = _kinematics.Velocities;
        var velocity = velocities[left.Link].At(left.Middle) - velocities[right.Link].At(right.Middle);
        return (forward.Dot(left.Middle - right.Middle), forward.Dot(velocity));
    }
}
