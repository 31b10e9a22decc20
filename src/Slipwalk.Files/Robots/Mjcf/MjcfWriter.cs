using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Slipwalk.Files;

/// <summary>
/// Writes a robot as one MJCF text that needs no other file, and that MuJoCo 3 opens too. A robot that was read from a
/// file is read back from it equal in every bit, but for the lines that its parts come from.
/// </summary>
internal static class MjcfWriter
{
    public static string Write(RobotModel model)
    {
        var parts = model.Parts;
        var root = new XElement(
            "mujoco",
            new XAttribute("model", parts.Name),
            new XElement("compiler", new XAttribute("angle", "radian")),
            Section("asset", parts.Shapes.Index().Where(shape => shape.Item.Kind == ShapeKind.Hull).Select(Mesh)),
            new XElement("worldbody", Bodies(parts)),
            Section("equality", parts.Loops.Select((_, i) => Connect(i)).Concat(Couplings(parts))),
            Section("actuator", parts.Motors.Select(motor => Motor(motor, parts))),
            Section("custom", parts.Joints.Where(joint => double.IsFinite(joint.SpeedMax)).Select(SpeedLimit)),
            Section("keyframe", parts.Keyframes.Select(Key)));

        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new() { Indent = true, OmitXmlDeclaration = true, NewLineChars = "\n" }))
        {
            root.WriteTo(writer);
        }

        return text.Append('\n').ToString();
    }

    /// <summary>An attribute of numbers, each with the digits that read back as itself.</summary>
    public static XAttribute Numbers(string key, params IEnumerable<double> numbers) =>
        new(key, string.Join(' ', numbers.Select(Spell)));

    public static XAttribute Numbers(string key, params IEnumerable<Vec3> vectors) =>
        Numbers(key, vectors.SelectMany(v => new[] { v.X, v.Y, v.Z }));

    private static string Spell(double number) =>
        number.ToString("R", CultureInfo.InvariantCulture).Replace("Infinity", "inf", StringComparison.Ordinal);

    private static XAttribute? NotZero(string key, double number) => number == 0 ? null : Numbers(key, number);

    private static XAttribute Name(string name) => new("name", name);

    private static XElement? Section(string name, IEnumerable<XElement> entries) =>
        new XElement(name, entries) is { HasElements: true } section ? section : null;

    /// <summary>A rotation stands as two of its axes, since a quaternion would not give back the same bits.</summary>
    private static XAttribute?[] Place(in Pose pose) =>
    [
        pose.Position == default ? null : Numbers("pos", pose.Position),
        pose.Rotation == Mat3.Identity ? null : Numbers("xyaxes", pose.Rotation.X, pose.Rotation.Y),
    ];

    /// <summary>The base, with all else inside it.</summary>
    private static XElement Bodies(RobotParts parts)
    {
        XElement[] bodies = [.. parts.Bodies.Select(body => new XElement("body", Name(body.Name), Place(body.Pose), Inertial(body)))];
        foreach (var joint in parts.Joints)
        {
            bodies[joint.Body].Add(Joint(joint));
        }

        foreach (var (index, shape) in parts.Shapes.Index())
        {
            bodies[shape.Body].Add(Geom(shape, index));
        }

        foreach (var (index, loop) in parts.Loops.Index())
        {
            bodies[loop.BodyA].Add(new XElement("site", Name(SiteName(index, 1)), Numbers("pos", loop.AnchorA)));
            bodies[loop.BodyB].Add(new XElement("site", Name(SiteName(index, 2)), Numbers("pos", loop.AnchorB)));
        }

        for (var i = 1; i < bodies.Length; i++)
        {
            bodies[parts.Bodies[i].Parent].Add(bodies[i]);
        }

        return bodies[0];
    }

    private static XElement Inertial(Body body)
    {
        var (x, y, z) = body.Inertia;
        var diagonal = new Vec3(x.X, y.Y, z.Z);
        var inertia = body.Inertia == Mat3.Diagonal(diagonal)
            ? Numbers("diaginertia", diagonal)
            : Numbers("fullinertia", diagonal, new(x.Y, x.Z, y.Z));
        return new("inertial", Numbers("pos", body.Centre), Numbers("mass", body.Mass), inertia);
    }

    private static XElement Joint(Joint joint)
    {
        var isLimited = double.IsFinite(joint.Min) || double.IsFinite(joint.Max);
        return new(
            "joint",
            Name(joint.Name),
            new XAttribute("type", Spelling.Of(joint.Kind)),
            joint.Anchor == default ? null : Numbers("pos", joint.Anchor),
            joint.IsScalar ? Numbers("axis", joint.Axis) : null,
            isLimited ? Numbers("range", joint.IsScalar ? joint.Min : 0, joint.Max) : null,
            NotZero("ref", joint.Reference),
            NotZero("armature", joint.Armature),
            NotZero("damping", joint.Damping),
            NotZero("frictionloss", joint.Friction),
            NotZero("stiffness", joint.Stiffness),
            NotZero("springref", joint.Rest));
    }

    private static XElement Geom(Shape shape, int index) => new(
        "geom",
        new XAttribute("type", shape.Kind == ShapeKind.Hull ? "mesh" : Spelling.Of(shape.Kind)),
        shape.Kind switch
        {
            ShapeKind.Hull => new XAttribute("mesh", MeshName(index)),
            ShapeKind.Sphere => Numbers("size", shape.Size.X),
            ShapeKind.Capsule or ShapeKind.Cylinder => Numbers("size", shape.Size.X, shape.Size.Z),
            _ => Numbers("size", shape.Size),
        },
        Place(shape.Pose));

    private static string MeshName(int shape) => Invariant($"hull{shape}");

    private static XElement Mesh((int Index, Shape Item) hull) =>
        new("mesh", Name(MeshName(hull.Index)), Numbers("vertex", hull.Item.Points));

    private static string SiteName(int loop, int end) => Invariant($"loop{loop}_{end}");

    private static XElement Connect(int loop) =>
        new("connect", new XAttribute("site1", SiteName(loop, 1)), new XAttribute("site2", SiteName(loop, 2)));

    private static IEnumerable<XElement> Couplings(RobotParts parts) => parts.Couplings.Select(coupling => new XElement(
        "joint",
        new XAttribute("joint1", parts.Joints[coupling.Follower].Name),
        coupling.Leader < 0 ? null : new XAttribute("joint2", parts.Joints[coupling.Leader].Name),
        Numbers("polycoef", coupling.Coefficients)));

    private static XElement Motor(Motor motor, RobotParts parts) => new(
        "motor",
        Name(motor.Name),
        new XAttribute("joint", parts.Joints[motor.Joint].Name),
        Numbers("ctrlrange", motor.Min, motor.Max));

    private static XElement SpeedLimit(Joint joint) =>
        new("numeric", Name(MjcfReader.SpeedPrefix + joint.Name), Numbers("data", joint.SpeedMax));

    private static XElement Key(Keyframe key) => new("key", Name(key.Name), Numbers("qpos", key.Positions));
}
