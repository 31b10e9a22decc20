namespace Slipwalk;

/// <summary>What moves a joint, as the controller sees it.</summary>
internal enum Role
{
    /// <summary>It is the base's.</summary>
    Floating,

    /// <summary>Its own motor does.</summary>
    Driven,

    /// <summary>A loop or coupling makes it follow the driven ones.</summary>
    Following,

    /// <summary>Nothing does: it is a stiff spring or a loose part, and is taken to stay as it is.</summary>
    Held,
}

/// <summary>Sorts a model's joints by what moves them.</summary>
internal sealed class Drivetrain
{
    /// <summary>
    /// A spring is stiff if a radian takes more than this share of the robot's weight times its size. A softer one
    /// would fold under the weight, so the rest of its loop must carry that.
    /// </summary>
    private const double StiffShare = 0.5;

    private readonly Tree _tree;

    /// <summary>Sorts the joints of a robot whose links reach so far from its base, m.</summary>
    public Drivetrain(Tree tree, double size)
    {
        _tree = tree;
        var parts = tree.Model.Parts;
        var closures = new Closures(new(tree));
        var closed = closures.Dofs.SelectMany(dofs => dofs).Select(dof => tree.DofJoint[dof]).ToHashSet();
        var motors = parts.Motors.Select(motor => motor.Joint).ToHashSet();

        // Of two coupled joints that both have motors, the leader's drives them.
        var led = parts.Couplings.Where(coupling => coupling.Leader < 0 || motors.Contains(coupling.Leader));
        motors.ExceptWith([.. led.Select(coupling => coupling.Follower)]);
        var weight = tree.Model.Mass * Physics.Gravity;
        Roles = [.. parts.Joints.Select(RoleOf)];
        Groups = FindGroups(closures);

        Role RoleOf(Joint joint, int index)
        {
            var stiff = StiffShare * (joint.Kind == JointKind.Slide ? weight / size : weight * size);
            var follows = closed.Contains(index) && joint.Stiffness < stiff;
            return index == 0 ? Role.Floating
                : motors.Contains(index) ? Role.Driven
                : follows ? Role.Following : Role.Held;
        }
    }

    /// <summary>For each joint.</summary>
    public Role[] Roles { get; }

    /// <summary>The sets of closures that must be solved together.</summary>
    public ClosureGroup[] Groups { get; }

    public Role RoleOfDof(int dof) => Roles[_tree.DofJoint[dof]];

    /// <summary>The driven joints that move a link: those that carry it, and those that do so through a loop.</summary>
    public int[] MotorsMoving(int link)
    {
        var carrying = Enumerable.Range(0, Roles.Length).Where(joint => _tree.Carries(joint, link)).ToList();
        var throughLoops =
            from set in Groups
            where set.Following.Any(dof => carrying.Contains(_tree.DofJoint[dof]))
            from dof in set.Driven
            select _tree.DofJoint[dof];
        return [.. carrying.Where(joint => Roles[joint] == Role.Driven).Union(throughLoops).Order()];
    }

    /// <summary>Joins the rows that share a following dof.</summary>
    private ClosureGroup[] FindGroups(Closures closures)
    {
        List<ClosureGroup> groups = [];
        for (var row = 0; row < closures.Count; row++)
        {
            var own = new ClosureGroup([row], With(Role.Following), With(Role.Driven));
            foreach (var other in groups.Where(group => group.Following.Intersect(own.Following).Any()).ToList())
            {
                groups.Remove(other);
                own = other.With(own);
            }

            groups.Add(own);

            int[] With(Role role) => [.. closures.Dofs[row].Where(dof => RoleOfDof(dof) == role)];
        }

        return [.. groups.Where(group => group.Following.Length > 0)];
    }
}

/// <summary>
/// Rows of the <see cref="Closures"/>, the dofs that they make follow, and the dofs that drive those.
/// </summary>
internal sealed record ClosureGroup(int[] Rows, int[] Following, int[] Driven)
{
    public ClosureGroup With(ClosureGroup other) =>
        new([.. Rows, .. other.Rows], [.. Following.Union(other.Following)], [.. Driven.Union(other.Driven)]);
}
