namespace Slipwalk.Files;

/// <summary>Reads a URDF's joints. Each hinge or slide has a motor, unless it mimics another.</summary>
internal sealed class UrdfJoints(RobotInput input, RobotBuilder robot)
{
    private static readonly string[] Types =
        ["revolute", "continuous", "prismatic", "fixed", "spherical", "floating", "planar"];

    private readonly List<(Tag Mimic, int Follower)> _mimics = [];

    /// <summary>The position of each joint that does not move.</summary>
    private readonly Dictionary<string, double> _fixed = [];

    /// <summary>The frame of a joint's child in its parent's. A locked joint has moved it to where it stays.</summary>
    public static Pose PoseOf(Tag joint)
    {
        var origin = UrdfReader.OriginOf(joint);
        return LockOf(joint) is not { } position ? origin
            : joint["type"] == "prismatic" ? origin * new Pose(position * AxisOf(joint), Mat3.Identity)
            : origin * new Pose(default, Mat3.About(AxisOf(joint), position));
    }

    public void Add(Tag tag, int body, bool carriesMass)
    {
        tag.Required("type");
        var type = tag.Choice("type", Types);
        if (type == "fixed" || !carriesMass || LockOf(tag) is not null)
        {
            Fix(tag);
            return;
        }

        var dynamics = tag.Child("dynamics");
        var joint = new Joint
        {
            Name = tag.Label,
            Kind = type switch
            {
                "revolute" or "continuous" => JointKind.Hinge,
                "prismatic" => JointKind.Slide,
                "spherical" => JointKind.Ball,
                _ => throw tag.Error("type", "is not supported within a robot"),
            },
            Body = body,
            Damping = dynamics?.Amount("damping") ?? 0,
            Friction = dynamics?.Amount("friction") ?? 0,
        };
        robot.AddJoint(tag, joint.IsScalar ? Aim(joint, tag, hasRange: type != "continuous") : joint);
        if (joint.IsScalar)
        {
            Drive(tag, robot.Joints.Count - 1);
        }
    }

    /// <summary>Call it once all joints are there, since a leader may follow its mimic in the file.</summary>
    public void AddMimics()
    {
        foreach (var (tag, follower) in _mimics)
        {
            var name = tag.Required("joint");
            var leader = _fixed.TryGetValue(name, out var position)
                ? -1
                : robot.JointNames.Find(name) ?? throw robot.JointNames.Unknown(tag, "joint");
            var multiplier = tag.Number("multiplier", 1);
            robot.AddCoupling(tag, follower, leader, [tag.Number("offset") + multiplier * position, multiplier]);
        }
    }

    /// <summary>A limit on effort or velocity, of either sign. Exporters write zero for none, and some -1.</summary>
    private static double Greatest(Tag joint, string key) =>
        joint.Child("limit")?.Limits(key, 1) is [not (0 or -1) and var most] ? Math.Abs(most) : double.PositiveInfinity;

    private static Vec3 AxisOf(Tag joint) =>
        joint.Child("axis") is { } axis ? Rotations.Direction(axis, "xyz", axis.Vector("xyz")) : Vec3.UnitX;

    /// <summary>The ends of a range, if either is given. As for urdfdom, the other is then zero.</summary>
    private static Bounds? EndsOf(Tag joint)
    {
        var limit = joint.Child("limit");
        var (lower, upper) = (limit?.Limits("lower", 1), limit?.Limits("upper", 1));
        return (lower ?? upper) is null ? null : new(lower?[0] ?? 0, upper?[0] ?? 0);
    }

    /// <summary>The position of a joint whose range has no width; null for any other, and for a mimic.</summary>
    private static double? LockOf(Tag joint) =>
        joint["type"] is "revolute" or "prismatic" && joint.Child("mimic") is null
        && EndsOf(joint) is { Width: 0, Min: var position } && Math.Abs(position) <= RobotLimits.Magnitude
            ? position
            : null;

    private void Fix(Tag tag)
    {
        _fixed[tag.Label] = LockOf(tag) ?? 0;
        if (LockOf(tag) is { } position)
        {
            input.Suspect(tag, Invariant($"{tag} has equal lower and upper limits, so it is locked at {position}"));
        }
        else if (tag["type"] != "fixed")
        {
            input.Remark(tag, $"{tag} moves no mass, so it was taken as fixed");
        }
    }

    private Joint Aim(Joint joint, Tag tag, bool hasRange)
    {
        var range = hasRange ? Range(tag) : Bounds.None;
        return joint with
        {
            Axis = AxisOf(tag),
            Min = range.Min,
            Max = range.Max,
            SpeedMax = Greatest(tag, "velocity"),
        };
    }

    private Bounds Range(Tag joint)
    {
        if (EndsOf(joint) is { Width: > 0 } range)
        {
            return range;
        }

        input.Remark(joint, $"{joint} has no lower limit below an upper one, so it was given no range");
        return Bounds.None;
    }

    private void Drive(Tag tag, int index)
    {
        if (tag.Child("mimic") is { } mimic)
        {
            _mimics.Add((mimic, index));
            return;
        }

        var effort = Greatest(tag, "effort");
        robot.Motors.Add(tag, index, new(-effort, effort));
    }
}
