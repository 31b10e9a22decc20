namespace Slipwalk.Files;

/// <summary>Reads a URDF's joints. Each hinge or slide has a motor, unless it mimics another.</summary>
internal sealed class UrdfJoints(RobotInput input, RobotBuilder robot)
{
    private static readonly string[] Types =
        ["revolute", "continuous", "prismatic", "fixed", "spherical", "floating", "planar"];

    private readonly List<(Tag Mimic, int Follower)> _mimics = [];
    private readonly HashSet<string> _fixed = [];

    public void Add(Tag tag, int body, bool carriesMass)
    {
        tag.Required("type");
        var type = tag.Choice("type", Types);
        if (type == "fixed" || !carriesMass)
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
            var leader = _fixed.Contains(name)
                ? -1
                : robot.JointNames.Find(name) ?? throw robot.JointNames.Unknown(tag, "joint");
            robot.AddCoupling(tag, follower, leader, [tag.Number("offset"), tag.Number("multiplier", 1)]);
        }
    }

    /// <summary>A limit on effort or velocity. Exporters write zero for none, and some write -1.</summary>
    private static double Greatest(Tag joint, string key) =>
        joint.Child("limit")?.Limits(key, 1) is [> 0 and var most] ? most : double.PositiveInfinity;

    private void Fix(Tag tag)
    {
        _fixed.Add(tag.Label);
        if (tag["type"] != "fixed")
        {
            input.Remark(tag, $"{tag} moves no mass, so it was taken as fixed");
        }
    }

    private Joint Aim(Joint joint, Tag tag, bool hasRange)
    {
        var range = hasRange ? Range(tag) : Bounds.None;
        return joint with
        {
            Axis = tag.Child("axis") is { } axis ? Rotations.Direction(axis, "xyz", axis.Vector("xyz")) : Vec3.UnitX,
            Min = range.Min,
            Max = range.Max,
            SpeedMax = Greatest(tag, "velocity"),
        };
    }

    private Bounds Range(Tag joint)
    {
        var limit = joint.Child("limit");
        if (limit?.Limits("lower", 1) is [var lower] && limit.Limits("upper", 1) is [var upper] && lower < upper)
        {
            return new(lower, upper);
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
