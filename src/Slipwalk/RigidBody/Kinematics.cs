namespace Slipwalk;

/// <summary>
/// Where a tree's links are and how they move. All is in the world's axes, and points count from <see cref="Origin"/>,
/// so that nothing loses precision far from the world's. It allocates nothing once it is made.
/// </summary>
internal sealed class Kinematics(Tree tree)
{
    private readonly Spatial[] _added = new Spatial[tree.Links.Length];

    public Tree Tree => tree;

    /// <summary>The base's place in the world.</summary>
    public Vec3 Origin { get; private set; }

    /// <summary>Each link's frame.</summary>
    public Pose[] Poses { get; } = new Pose[tree.Links.Length];

    /// <summary>Each dof's motion at unit speed. These are the columns of every Jacobian.</summary>
    public Spatial[] Axes { get; } = new Spatial[tree.DofParent.Length];

    /// <summary>Each link's velocity.</summary>
    public Spatial[] Velocities { get; } = new Spatial[tree.Links.Length];

    /// <summary>Each link's acceleration when no dof accelerates: J' v.</summary>
    public Spatial[] Drifts { get; } = new Spatial[tree.Links.Length];

    /// <summary>Works out the poses and axes. The quaternions need not have unit length.</summary>
    public void Place(ReadOnlySpan<double> q) => Place(q, tree.Links.Length);

    /// <summary>The same for only the first so many links.</summary>
    public void Place(ReadOnlySpan<double> q, int linkCount)
    {
        var (poses, axes) = (Poses, Axes);
        var links = tree.Links.AsSpan(0, linkCount);
        Origin = new(q[0], q[1], q[2]);
        poses[0] = new(default, Quat.Read(q[3..]).ToMatrix());
        axes[0] = new(default, Vec3.UnitX);
        axes[1] = new(default, Vec3.UnitY);
        axes[2] = new(default, Vec3.UnitZ);
        SetBallAxes(3, poses[0]);

        for (var i = 1; i < links.Length; i++)
        {
            ref readonly var link = ref links[i];
            ref readonly var parent = ref poses[link.Parent];
            var anchor = parent * link.Placement.Position;
            var rest = parent.Rotation * link.Placement.Rotation;
            var travel = q[link.Position] - link.Reference;
            if (link.Kind == JointKind.Hinge)
            {
                var (sin, cos) = Math.SinCos(travel);
                poses[i] = new(anchor, new(cos * rest.X + sin * rest.Y, cos * rest.Y - sin * rest.X, rest.Z));
                axes[link.Dof] = Spatial.Turning(anchor, rest.Z);
            }
            else
            {
                PlaceOther(i, new(anchor, rest), q);
            }
        }
    }

    /// <summary>Works out the velocities and drifts, at the last positions.</summary>
    public void Move(ReadOnlySpan<double> v)
    {
        var (links, axes, velocities, drifts) = (tree.Links, Axes, Velocities, Drifts);
        var linear = new Vec3(v[0], v[1], v[2]);
        var angular = Poses[0].Rotation * new Vec3(v[3], v[4], v[5]);
        velocities[0] = new(angular, linear);
        drifts[0] = new(default, linear.Cross(angular));

        for (var i = 1; i < links.Length; i++)
        {
            ref readonly var link = ref links[i];
            var own = v[link.Dof] * axes[link.Dof];
            for (var dof = link.Dof + 1; dof < link.Dof + link.DofCount; dof++)
            {
                own += v[dof] * axes[dof];
            }

            ref readonly var carried = ref velocities[link.Parent];
            velocities[i] = carried + own;
            drifts[i] = drifts[link.Parent] + carried.CrossMotion(own);
        }
    }

    /// <summary>
    /// Gives each of the first links the sum of the axes of the dofs that move it, each times a rate.
    /// </summary>
    public void Sum(ReadOnlySpan<double> rates, Span<Spatial> sums)
    {
        var (links, axes) = (tree.Links, Axes);
        for (var i = 0; i < sums.Length; i++)
        {
            ref readonly var link = ref links[i];
            var sum = i > 0 ? sums[link.Parent] : default;
            for (var dof = link.Dof; dof < link.Dof + link.DofCount; dof++)
            {
                sum += rates[dof] * axes[dof];
            }

            sums[i] = sum;
        }
    }

    /// <summary>Adds what given accelerations of the joints do to the drifts. The base's do not count.</summary>
    public void Accelerate(ReadOnlySpan<double> accelerations)
    {
        var (links, added) = (tree.Links, _added);
        for (var i = 1; i < links.Length; i++)
        {
            ref readonly var link = ref links[i];
            var sum = added[link.Parent];
            for (var dof = link.Dof; dof < link.Dof + link.DofCount; dof++)
            {
                sum += accelerations[dof] * Axes[dof];
            }

            added[i] = sum;
            Drifts[i] += sum;
        }
    }

    public Pose PoseOf(in Mount mount) => Poses[mount.Link] * mount.Offset;

    /// <summary>The acceleration of a link's point when no dof accelerates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 DriftAt(int link, Vec3 point) =>
        Drifts[link].At(point) + Velocities[link].Angular.Cross(Velocities[link].At(point));

    /// <summary>
    /// Adds Jᵀ f for a force on a link to one number for each dof. For a unit force that is a row of a Jacobian.
    /// </summary>
    public void AddTorques(int link, in Spatial force, Span<double> torques)
    {
        for (var dof = tree.LastDof(link); dof >= 0; dof = tree.DofParent[dof])
        {
            torques[dof] += Axes[dof].Dot(force);
        }
    }

    private void PlaceOther(int index, in Pose rest, ReadOnlySpan<double> q)
    {
        ref readonly var link = ref tree.Links[index];
        if (link.Kind == JointKind.Slide)
        {
            Poses[index] = rest with { Position = rest * new Vec3(0, 0, q[link.Position] - link.Reference) };
            Axes[link.Dof] = new(default, rest.Rotation.Z);
        }
        else
        {
            Poses[index] = rest with { Rotation = rest.Rotation * Quat.Read(q[link.Position..]).ToMatrix() };
            SetBallAxes(link.Dof, Poses[index]);
        }
    }

    private void SetBallAxes(int dof, in Pose pose)
    {
        Axes[dof] = Spatial.Turning(pose.Position, pose.Rotation.X);
        Axes[dof + 1] = Spatial.Turning(pose.Position, pose.Rotation.Y);
        Axes[dof + 2] = Spatial.Turning(pose.Position, pose.Rotation.Z);
    }
}
