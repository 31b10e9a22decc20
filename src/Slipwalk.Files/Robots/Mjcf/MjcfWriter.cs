using System.Text;
using System.Xml;
using System.Xml.Linq;
using static Slipwalk.Mujoco.MjcfAttributes;

namespace Slipwalk.Files;

/// <summary>
/// Writes a robot as one MJCF text that needs no other file, and that MuJoCo 3 opens too. A robot that was read from a
/// file is read back from it equal in every bit, but for the lines that its parts come from.
/// </summary>
internal static class MjcfWriter
{
    private static readonly XmlWriterSettings Layout =
        new() { Indent = true, OmitXmlDeclaration = true, NewLineChars = "\n" };

    public static string Write(RobotModel model)
    {
        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, Layout))
        {
            Document(model.Parts).WriteTo(writer);
        }

        return text.Append('\n').ToString();
    }

    /// <summary>The text that format 1 had for a robot, by which a sweep of that format knows it.</summary>
    public static string WriteFirstFormat(RobotModel model) => Write(new(model.Parts.WithoutSolver() with
    {
        Bodies = [.. model.Parts.Bodies.Select(body => body with { LacksMesh = false })],
        Sites = [],
        Exclusions = [],
    }));

    private static XElement Document(RobotParts parts)
    {
        var bodies = MjcfElements.Nest(parts, (body, _) => Body(body), (joint, _) => Joint(joint), Geom);
        foreach (var site in parts.Sites)
        {
            bodies[site.Body].Add(new XElement("site", Name(site.Name), Place(site.Pose)));
        }

        XElement[] equalities =
        [
            .. parts.Loops.Select((loop, index) => MjcfElements.Connect(loop, index, bodies)),
            .. parts.Couplings.Select((coupling, index) => MjcfElements.Coupling(coupling, index, JointName)),
        ];
        XElement?[] numerics =
        [
            .. parts.Joints.Select(SpeedLimit),
            .. parts.Motors.Select(motor => Curve(motor, parts.Joints[motor.Joint])),
            .. parts.Bodies.Select(Lack),
        ];
        return new(
            "mujoco",
            Text("model", parts.Name),
            new XElement("compiler", Text("angle", "radian")),
            Option(parts),
            Section("asset", parts.Shapes.Select(MjcfElements.Mesh)),
            new XElement("worldbody", bodies[0]),
            Section("contact", parts.Exclusions.Select(Exclude)),
            Section("tendon", MjcfElements.Tendons(parts, JointName, double.PositiveInfinity)),
            Section("equality", equalities),
            Section("actuator", parts.Motors.Select(motor => Motor(motor, JointName("joint", motor.Joint)))),
            Section("sensor", parts.Sites.Select(Gyro)),
            Section("custom", numerics),
            Section("keyframe", parts.Keyframes.Select(Key)));

        XAttribute JointName(string attribute, int index) => Text(attribute, parts.Joints[index].Name);

        XElement Exclude((int A, int B) pair) =>
            new("exclude", Text("body1", parts.Bodies[pair.A].Name), Text("body2", parts.Bodies[pair.B].Name));
    }

    private static XAttribute Name(string name) => Text("name", name);

    private static XElement? Section(string name, IEnumerable<XElement?> entries) =>
        new XElement(name, entries) is { HasElements: true } section ? section : null;

    /// <summary>A rotation stands as two of its axes, since a quaternion would not give back the same bits.</summary>
    private static XAttribute?[] Place(in Pose pose) =>
    [
        pose.Position == default ? null : Vector("pos", pose.Position),
        pose.Rotation == Mat3.Identity ? null : Vectors("xyaxes", pose.Rotation.X, pose.Rotation.Y),
    ];

    private static XElement Body(Body body) =>
        new("body", Name(body.Name), Place(body.Pose), MjcfElements.Inertial(body.Mass, body.Centre, body.Inertia));

    private static XElement Joint(Joint joint) => MjcfElements.Joint(joint, Name(joint.Name), double.PositiveInfinity);

    private static XElement Geom(Shape shape, int index) =>
        new("geom", MjcfElements.Form(shape, index), Place(shape.Pose), Settings(shape.Solver));

    private static XElement? Option(RobotParts parts)
    {
        var step = parts.TimeStep is { } given ? Numbers("timestep", given) : null;
        var cone = parts.IsFrictionRound ? Text("cone", "elliptic") : null;
        var option = new XElement("option", step, cone, Settings(parts.Solver));
        return option.HasAttributes ? option : null;
    }

    private static XElement? Lack(Body body) =>
        body.LacksMesh ? new("numeric", Name(MjcfReader.LackPrefix + body.Name), Numbers("data", 1)) : null;

    private static XElement? Gyro(Site site) => site.IsImu ? new("gyro", Text("site", site.Name)) : null;

    private static XElement Motor(Motor motor, XAttribute joint) =>
        new("motor", Name(motor.Name), joint, Numbers("ctrlrange", motor.Min, motor.Max));

    private static XElement? SpeedLimit(Joint joint) => double.IsFinite(joint.SpeedMax)
        ? new("numeric", Name(MjcfReader.SpeedPrefix + joint.Name), Numbers("data", joint.SpeedMax))
        : null;

    private static XElement? Curve(Motor motor, Joint joint) => double.IsFinite(motor.SpeedMax)
        ? new("numeric", Name(MjcfReader.CurvePrefix + joint.Name), Numbers("data", motor.CornerSpeed, motor.SpeedMax))
        : null;

    private static XElement Key(Keyframe key) => new("key", Name(key.Name), Numbers("qpos", key.Positions));
}
