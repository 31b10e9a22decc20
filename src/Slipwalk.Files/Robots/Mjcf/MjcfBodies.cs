namespace Slipwalk.Files;

/// <summary>Reads the robot's tree of bodies, with their joints, masses, shapes and sites.</summary>
internal sealed class MjcfBodies(MjcfFile file, RobotBuilder robot)
{
    /// <summary>The degrees of freedom of a rigid body.</summary>
    private const int Freedoms = 6;

    private static readonly string[] Understood =
        ["body", "joint", "freejoint", "inertial", "geom", "site", "camera", "light"];

    private readonly MjcfGeoms _geoms = new(file);
    private readonly List<(int Body, Member Member)> _allGeoms = [];

    /// <summary>The base's joints as the file has them. In the model one free joint stands for them.</summary>
    public List<Joint> BaseJoints { get; } = [];

    /// <summary>The sites by their names, each with its body.</summary>
    public Dictionary<string, (int Body, Member Member)> Sites { get; } = [];

    public void Read(MjcfScene scene)
    {
        Read(scene.Robot, parent: -1);
        if (file.Compiler.TotalMass is { } total)
        {
            // As in MuJoCo, the total is that of all bodies in the scene.
            robot.ScaleMass(total, scene.Others.Sum(other => MassOf(other, isFixed: true)));
        }

        var floor = new MjcfFloor(file, scene);
        new MjcfShapes(file, _geoms, floor, robot).Add(_allGeoms);

        var visuals = new MjcfVisuals(file, _geoms, floor);
        var bodies = _allGeoms.GroupBy(geom => geom.Body, geom => geom.Member);
        file.Input.Outfits.AddRange(bodies.Select(geoms => visuals.Of(geoms.Key, [.. geoms])));
    }

    private void Read(Member member, int parent)
    {
        var tag = member.Tag;
        MjcfSchema.Check(tag);
        if (tag.Number("gravcomp") != 0)
        {
            throw tag.Unsupported("gravcomp");
        }

        var body = robot.AddBody(tag, parent, member.Frame * file.Compiler.PoseOf(tag));
        var members = file.Members(tag, member.Class);
        if (members.Find(other => !Understood.Contains(other.Tag.Name)) is { } unknown)
        {
            throw unknown.Tag.Unsupported();
        }

        AddJoints(body, members.FindAll(other => MjcfScene.IsJoint(other.Tag)));
        robot.SetMass(body, file.Compiler.Settle(Weigh(tag, members), tag));
        Named(members, "site").ForEach(site => Sites.TryAdd(site.Tag.Label, (body, site)));
        _allGeoms.AddRange(Named(members, "geom").Select(geom => (body, geom)));
        Named(members, "body").ForEach(child => Read(child, body));
    }

    /// <summary>The mass of an element outside the robot, with all that hangs from it.</summary>
    /// <param name="member">The element.</param>
    /// <param name="isFixed">Whether no joint lies between it and the world.</param>
    private double MassOf(Member member, bool isFixed)
    {
        if (MjcfScene.IsGenerator(member.Tag))
        {
            throw member.Tag.Error($"the mass of {member.Tag} is not known, but counts in settotalmass; remove either");
        }

        if (member.Tag.Name != "body")
        {
            return 0;
        }

        var members = file.Members(member.Tag, member.Class);
        isFixed &= !members.Exists(other => MjcfScene.IsJoint(other.Tag));
        var isWorld = isFixed && file.Compiler.FusesStatic;
        var own = isWorld ? 0 : Math.Max(Weigh(member.Tag, members).Mass, file.Compiler.MassMin);
        return own + members.Sum(other => MassOf(other, isFixed));
    }

    private static List<Member> Named(List<Member> members, string name) =>
        members.FindAll(member => member.Tag.Name == name);

    private void AddJoints(int body, List<Member> members)
    {
        List<(Tag Tag, Joint Joint)> joints =
            [.. members.Select(member => (WithClass(member), MjcfJoints.Read(file, member, body)))];
        if (body == 0)
        {
            BaseJoints.AddRange(joints.Select(entry => entry.Joint));
            FreeBase(joints.ConvertAll(entry => entry.Tag));
            return;
        }

        foreach (var (tag, joint) in joints)
        {
            robot.AddJoint(tag, joint.Kind != JointKind.Free ? joint : throw tag.Error("only the base can be free"));
        }

        var ball = joints.FindIndex(entry => entry.Joint.Kind == JointKind.Ball);
        if (ball >= 0 && joints.Skip(ball + 1).Any(entry => entry.Joint.Kind != JointKind.Slide))
        {
            throw joints[ball].Tag.Error("no joint that turns can follow a ball joint in the same body");
        }
    }

    /// <summary>A member's element with its defaults, which names the class that they come from.</summary>
    private Tag WithClass(Member member)
    {
        var tag = file.Resolve(member);
        tag.Set("class", tag["class"] ?? member.Class);
        return tag;
    }

    private void FreeBase(List<Tag> tags)
    {
        var body = robot.BodyNames[0];
        if (BaseJoints is [{ Kind: JointKind.Free } free])
        {
            robot.AddJoint(tags[0], free.Stiffness == 0 ? free : throw tags[0].Unsupported("stiffness"));
            return;
        }

        if (BaseJoints.Sum(joint => joint.VelocityCount) is not (0 or Freedoms))
        {
            throw tags[0].Error($"{tags[0]} ties the base to the world; give {body} a <freejoint> and no other joint");
        }

        robot.FreeBase(body);
        var instead = tags.Count > 0 ? " in place of its own joints" : "";
        file.Input.Remark(body, $"{body} was given a free joint{instead}");
    }

    private Lump Weigh(Tag body, List<Member> members)
    {
        var inertials = Named(members, "inertial");
        if (inertials.Count > 1)
        {
            throw inertials[1].Tag.Error($"{body} has a second <inertial>");
        }

        var geoms = file.Compiler.WeighsGeoms(inertials.Count > 0) ? Named(members, "geom") : [];
        var ofGeoms = Lump.Sum(geoms.Select(_geoms.Weigh));
        return ofGeoms.Mass > 0 || inertials.Count == 0 ? ofGeoms : inertials[0].Frame * Stated(inertials[0].Tag);
    }

    private Lump Stated(Tag inertial)
    {
        MjcfSchema.Check(inertial);
        inertial.Required("mass");
        var (mass, pose) = (inertial.Amount("mass"), file.Compiler.PoseOf(inertial));
        if (inertial.Numbers("fullinertia", 6) is not { } full)
        {
            return pose * new Lump(mass, default, Mat3.Diagonal(inertial.Vector("diaginertia")));
        }

        if (inertial.Has("diaginertia") || pose.Rotation != Mat3.Identity)
        {
            throw inertial.Error("fullinertia", "is in the body's axes, and takes no diaginertia and no orientation");
        }

        return new(mass, pose.Position, Lump.Tensor(full[0], full[1], full[2], full[3], full[4], full[5]));
    }
}
