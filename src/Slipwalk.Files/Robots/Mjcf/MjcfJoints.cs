namespace Slipwalk.Files;

/// <summary>Reads a &lt;joint&gt; or a &lt;freejoint&gt;.</summary>
internal static class MjcfJoints
{
    public static Joint Read(MjcfFile file, Member member, int body)
    {
        var tag = file.Resolve(member);
        var type = tag.Name == "freejoint" ? "free" : tag.Choice("type", "hinge", "slide", "ball", "free");
        var joint = new Joint
        {
            Name = tag.Label,
            Kind = Enum.Parse<JointKind>(type, ignoreCase: true),
            Body = body,
            Armature = tag.Amount("armature"),
            Damping = Linear(tag, "damping"),
            Friction = tag.Amount("frictionloss"),
            Stiffness = Linear(tag, "stiffness"),
        };
        if (joint.Kind == JointKind.Free)
        {
            return joint;
        }

        var unit = joint.Kind == JointKind.Slide ? 1 : file.Compiler.Radians;
        var range = file.Compiler.Limit(tag, "range", "limited").Times(unit);
        var solver = MjcfSolver.OfJoint(tag, file.Input);
        joint = joint with { Anchor = member.Frame * tag.Vector("pos"), Max = range.Max, Solver = solver };
        if (joint.Kind == JointKind.Ball)
        {
            return range.Min == 0 || range == Bounds.None ? joint : throw tag.Error("range", "must begin with 0");
        }

        return joint with
        {
            Axis = member.Frame.Rotation * Rotations.Direction(tag, "axis", tag.Vector("axis", Vec3.UnitZ)),
            Min = range.Min,
            Reference = unit * tag.Number("ref"),
            Rest = unit * tag.Number("springref"),
        };
    }

    /// <summary>The coefficient of a spring or a damper, which must not have terms of a higher order.</summary>
    public static double Linear(Tag tag, string key) => tag.Numbers(key) switch
    {
        [] => 0,
        [< 0, ..] => throw tag.Error(key, "cannot be negative"),
        [var first, .. var higher] => higher.All(term => term == 0) ? first : throw tag.Unsupported(key),
    };
}
