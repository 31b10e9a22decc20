namespace Slipwalk;

/// <summary>What a robot's motors, springs and dampers, and a push, put on each dof.</summary>
internal sealed class JointForces
{
    private readonly Tree _tree;
    private readonly int[] _motorDofs;
    private readonly (int Link, Joint Joint)[] _springs;
    private readonly Vec3 _baseCentre;

    public JointForces(Tree tree)
    {
        var parts = tree.Model.Parts;
        _tree = tree;
        _motorDofs = [.. parts.Motors.Select(motor => tree.Links[motor.Joint].Dof)];
        _springs = [.. parts.Joints.Index().Skip(1).Where(pair => pair.Item.Stiffness != 0)];
        _baseCentre = parts.Bodies[0].Centre;
        Damping = [.. tree.DofJoint.Select(joint => parts.Joints[joint].Damping)];
    }

    /// <summary>For each dof.</summary>
    public double[] Damping { get; }

    /// <summary>Adds them all to one number for each dof. The push is a wrench at the base's centre of mass.</summary>
    public void Add(
        Kinematics kinematics,
        ReadOnlySpan<double> q,
        ReadOnlySpan<double> v,
        ReadOnlySpan<double> torques,
        in Spatial push,
        Span<double> forces)
    {
        for (var i = 0; i < _motorDofs.Length; i++)
        {
            forces[_motorDofs[i]] += torques[i];
        }

        for (var dof = 0; dof < v.Length; dof++)
        {
            forces[dof] -= Damping[dof] * v[dof];
        }

        AddSprings(q, forces);
        if (push != default)
        {
            var wrench = Spatial.Force(kinematics.Poses[0] * _baseCentre, push.Linear);
            kinematics.AddTorques(0, wrench with { Angular = wrench.Angular + push.Angular }, forces);
        }
    }

    private void AddSprings(ReadOnlySpan<double> q, Span<double> forces)
    {
        foreach (var (index, joint) in _springs)
        {
            ref readonly var link = ref _tree.Links[index];
            if (joint.IsScalar)
            {
                forces[link.Dof] -= joint.Stiffness * (q[link.Position] - joint.Rest);
                continue;
            }

            var torque = joint.Stiffness * Quat.Read(q[link.Position..]).ToTurn();
            forces[link.Dof] -= torque.X;
            forces[link.Dof + 1] -= torque.Y;
            forces[link.Dof + 2] -= torque.Z;
        }
    }
}
