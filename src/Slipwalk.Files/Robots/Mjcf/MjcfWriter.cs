using System.Text;
using System.Xml;
using System.Xml.Linq;
using static Slipwalk.Files.MjcfAttributes;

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

    private static XElement Document(RobotParts parts)
    {
        var bodies = MjcfElements.Nest(parts, (body, _) => Body(body), (joint, _) => Joint(joint), Geom);
        XElement[] equalities =
        [
            .. parts.Loops.Select((loop, index) => MjcfElements.Connect(loop, index, bodies)),
            .. parts.Couplings.Select(coupling => MjcfElements.Coupling(coupling, JointName)),
        ];
        return new(
            "mujoco",
            Text("model", parts.Name),
            new XElement("compiler", Text("angle", "radian")),
            Section("asset", parts.Shapes.Select(Mesh)),
            new XElement("worldbody", bodies[0]),
            Section("equality", equalities),
            Section("actuator", parts.Motors.Select(motor => Motor(motor, JointName("joint", motor.Joint)))),
            Section("custom", parts.Joints.Select(SpeedLimit)),
            Section("keyframe", parts.Keyframes.Select(Key)));

        XAttribute JointName(string attribute, int index) => Text(attribute, parts.Joints[index].Name);
    }

    private static XAttribute Name(string name) => Text("name", name);

    private static XElement? Section(string name, IEnumerable<XElement?> entries) =>
        new XElement(name, entries) is { HasElements: true } section ? section : null;

    private static XAttribute Vectors(string name, params IEnumerable<Vec3> vectors) =>
        Numbers(name, vectors.SelectMany(v => new[] { v.X, v.Y, v.Z }));

    /// <summary>A rotation stands as two of its axes, since a quaternion would not give back the same bits.</summary>
    private static XAttribute?[] Place(in Pose pose) =>
    [
        pose.Position == default ? null : Vector("pos", pose.Position),
        pose.Rotation == Mat3.Identity ? null : Vectors("xyaxes", pose.Rotation.X, pose.Rotation.Y),
    ];

    private static XElement Body(Body body) =>
        new("body", Name(body.Name), Place(body.Pose), MjcfElements.Inertial(body.Mass, body.Centre, body.Inertia));

    private static XElement Joint(Joint joint) => MjcfElements.Joint(joint, Name(joint.Name), double.PositiveInfinity);

    private static XElement Geom(Shape shape, int index)
    {
        var form = shape.Kind == ShapeKind.Hull
            ? [Text("type", "mesh"), Text("mesh", MeshName(index))]
            : MjcfElements.Form(shape.Kind, shape.Size);
        return new("geom", form, Place(shape.Pose));
    }

    private static string MeshName(int shape) => Invariant($"hull{shape}");

    private static XElement? Mesh(Shape shape, int index) =>
        shape.Kind == ShapeKind.Hull ? new("mesh", Name(MeshName(index)), Vectors("vertex", shape.Points)) : null;

    private static XElement Motor(Motor motor, XAttribute joint) =>
        new("motor", Name(motor.Name), joint, Numbers("ctrlrange", motor.Min, motor.Max));

    private static XElement? SpeedLimit(Joint joint) => double.IsFinite(joint.SpeedMax)
        ? new("numeric", Name(MjcfReader.SpeedPrefix + joint.Name), Numbers("data", joint.SpeedMax))
        : null;

    private static XElement Key(Keyframe key) => new("key", Name(key.Name), Numbers("qpos", key.Positions));
}
