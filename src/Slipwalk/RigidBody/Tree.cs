namespace Slipwalk;

/// <summary>
/// What one joint moves, with the bodies that are fixed to it. Its frame is at the joint's anchor, with z along a
/// hinge's or slide's axis.
/// </summary>
internal struct Link
{
    /// <summary>An earlier link, or -1 for the base.</summary>
    public int Parent;

    public JointKind Kind;

    /// <summary>The index of its joint's first position.</summary>
    public int Position;

    /// <summary>The index of its joint's first velocity, and their number.</summary>
    public int Dof, DofCount;

    public double Reference;

    /// <summary>Its frame in its parent's, at the joint's reference.</summary>
    public Pose Placement;

    public double Mass;

    /// <summary>Its centre of mass in its own frame, and its inertia about that.</summary>
    public Vec3 Centre;

    /// <inheritdoc cref="Centre"/>
    public Mat3 Inertia;
}

/// <summary>A frame that is fixed to a link.</summary>
internal readonly record struct Mount(int Link, Pose Offset);

/// <summary>
/// A model as the algorithms want it: one link for each joint, in the joints' order. It never changes. A degree of
/// freedom, or dof, is an index into the velocities.
/// </summary>
internal sealed class Tree
{
    /// <summary>The base's dofs, which come first.</summary>
    public const int BaseDofs = 6;

    /// <summary>The base's positions: its place and its quaternion.</summary>
    public const int BasePositions = 7;

    public Tree(RobotModel model)
    {
        Model = model;
        Links = new Link[model.Parts.Joints.Count];
        Bodies = new Mount[model.Parts.Bodies.Count];
        DofParent = new int[model.VelocityCount];
        DofJoint = new int[model.VelocityCount];
        MountBodies();
        GatherMasses();
        Armature = [.. DofJoint.Select(joint => model.Parts.Joints[joint].Armature)];
    }

    public RobotModel Model { get; }

    public Link[] Links { get; }

    /// <summary>Where each body is.</summary>
    public Mount[] Bodies { get; }

    /// <summary>For each dof the next one towards the base, or -1.</summary>
    public int[] DofParent { get; }

    /// <summary>For each dof its joint, which is also its link.</summary>
    public int[] DofJoint { get; }

    /// <summary>For each dof.</summary>
    public double[] Armature { get; }

    /// <summary>The dof that begins the chain of those that move a link. <see cref="DofParent"/> goes on.</summary>
    public int LastDof(int link) => Links[link].Dof + Links[link].DofCount - 1;

    /// <summary>Where a shape is.</summary>
    public Mount MountOf(Shape shape) => Bodies[shape.Body] with { Offset = Bodies[shape.Body].Offset * shape.Pose };

    /// <summary>Where a site is.</summary>
    public Mount MountOf(Site site) => Bodies[site.Body] with { Offset = Bodies[site.Body].Offset * site.Pose };

    /// <summary>Whether a link is another one or hangs from it.</summary>
    public bool Carries(int ancestor, int link)
    {
        while (link > ancestor)
        {
            link = Links[link].Parent;
        }

        return link == ancestor;
    }

    /// <summary>Moves positions on by a velocity for a time, exactly if that velocity stays as it is.</summary>
    public void Integrate(Span<double> q, ReadOnlySpan<double> v, double time)
    {
        foreach (ref readonly var link in Links.AsSpan())
        {
            var isScalar = link.Kind is JointKind.Hinge or JointKind.Slide;
            var straight = isScalar ? 1 : link.DofCount - 3;
            for (var i = 0; i < straight; i++)
            {
                q[link.Position + i] += time * v[link.Dof + i];
            }

            if (!isScalar)
            {
                var rotation = q[(link.Position + straight)..];
                var spin = v[(link.Dof + straight)..];
                var turn = Quat.Turn(time * new Vec3(spin[0], spin[1], spin[2]));
                (Quat.Read(rotation) * turn).Unit().Write(rotation);
            }
        }
    }

    private void MountBodies()
    {
        var (bodies, joints) = (Model.Parts.Bodies, Model.Parts.Joints);
        Bodies[0] = new(0, Pose.Identity);
        AddLink(0, parent: -1, Pose.Identity);

        var next = 1;
        for (var i = 1; i < bodies.Count; i++)
        {
            var parent = Bodies[bodies[i].Parent];
            var mount = parent with { Offset = parent.Offset * bodies[i].Pose };
            for (; next < joints.Count && joints[next].Body == i; next++)
            {
                var joint = joints[next];
                var frame = new Pose(joint.Anchor, joint.IsScalar ? Mat3.FromZ(joint.Axis) : Mat3.Identity);
                AddLink(next, mount.Link, mount.Offset * frame);
                mount = new(next, frame.Inverse);
            }

            Bodies[i] = mount;
        }
    }

    private void AddLink(int index, int parent, in Pose placement)
    {
        var joint = Model.Parts.Joints[index];
        var dof = Model.VelocityOf(index);
        Links[index] = new()
        {
            Parent = parent,
            Kind = joint.Kind,
            Position = Model.PositionOf(index),
            Dof = dof,
            DofCount = joint.VelocityCount,
            Reference = joint.Reference,
            Placement = placement,
        };
        for (var i = 0; i < joint.VelocityCount; i++)
        {
            DofJoint[dof + i] = index;
            DofParent[dof + i] = i > 0 || parent < 0 ? dof + i - 1 : LastDof(parent);
        }
    }

    private void GatherMasses()
    {
        var sums = new Inertia[Links.Length];
        foreach (var (body, mount) in Model.Parts.Bodies.Zip(Bodies))
        {
            sums[mount.Link] += Inertia.Of(body.Mass, mount.Offset * body.Centre, mount.Offset.Rotation, body.Inertia);
        }

        for (var i = 0; i < Links.Length; i++)
        {
            Links[i].Mass = sums[i].Mass;
            Links[i].Centre = sums[i].Centre;
            Links[i].Inertia = sums[i].Central;
        }
    }
}
