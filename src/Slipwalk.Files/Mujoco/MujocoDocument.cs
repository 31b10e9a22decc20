using System.Xml.Linq;
using static Slipwalk.Files.MjcfAttributes;

namespace Slipwalk.Files;

/// <summary>
/// A robot as plain MJCF that every version reads. Its parts are named by their indices, and its shapes collide with
/// the ground alone.
/// </summary>
internal sealed class MujocoDocument(PlantSetup setup, bool isLegacy)
{
    /// <summary>The time in which a contact or a stop gives way and recovers, s. It takes six steps.</summary>
    private const double TimeConstant = 0.003;

    /// <summary>
    /// The same for a loop or a coupling, s. It must hold against the stops, and needs over two steps.
    /// </summary>
    private const double LoopTimeConstant = 0.0012;

    /// <summary>The share of its error that a constraint removes. It keeps a light foot within a millimetre.</summary>
    private const double Impedance = 0.98;

    /// <summary>How much harder friction is than the normal force, so that a standing sole does not creep.</summary>
    private const double FrictionHardness = 50;

    /// <summary>
    /// Room for contacts: for any robot, for each further piece into which its soles are cut, and at most. The memory
    /// of 2.2.2 grows with the square of this.
    /// </summary>
    private const int Contacts = 200, ContactsPerPiece = 30, ContactsMax = 800;

    /// <summary>
    /// MuJoCo refuses a moving body without mass or inertia, so each has at least these, kg and kg m².
    /// </summary>
    private const double MassMin = 1e-9, InertiaMin = 1e-12;

    /// <summary>Stands for the open end of a range, rad or m.</summary>
    private const double Endless = 1e6;

    /// <summary>A loop that is open by less than this in the reference pose is closed there, m.</summary>
    private const double GapMax = 1e-6;

    private readonly RobotParts _parts = setup.Model.Parts;

    /// <summary>The whole file.</summary>
    /// <param name="step">s.</param>
    /// <param name="shapes">The robot's.</param>
    /// <param name="ground">The sections that hold the ground.</param>
    public XElement Write(double step, IReadOnlyList<Shape> shapes, IEnumerable<XElement> ground)
    {
        var bodies = Bodies(shapes);
        return new(
            "mujoco",
            Settings(step, Math.Min(Contacts + ContactsPerPiece * (shapes.Count - _parts.Shapes.Count), ContactsMax)),
            ground,
            new XElement("worldbody", bodies[0]),
            new XElement("equality", Loops(bodies), _parts.Couplings.Select(Coupling)),
            new XElement("actuator", _parts.Motors.Select(Motor)));
    }

    private static XAttribute BodyName(string attribute, int index) => Text(attribute, Invariant($"body{index}"));

    private static XAttribute JointName(string attribute, int index) => Text(attribute, Invariant($"joint{index}"));

    private static XAttribute[] Hardness(string suffix, double time = TimeConstant) =>
        [Numbers("solref" + suffix, time, 1), Numbers("solimp" + suffix, Impedance, Impedance, 0.001)];

    private static XElement Inertial(Body body)
    {
        var (x, y, z) = body.Inertia + InertiaMin * Mat3.Identity;
        return new(
            "inertial",
            Vector("pos", body.Centre),
            Numbers("mass", Math.Max(body.Mass, MassMin)),
            Numbers("fullinertia", x.X, y.Y, z.Z, y.X, z.X, z.Y));
    }

    private static XElement Joint(Joint joint, int index)
    {
        var isLimited = double.IsFinite(joint.Max) || (joint.IsScalar && double.IsFinite(joint.Min));
        var range = Numbers("range", joint.IsScalar ? Math.Max(joint.Min, -Endless) : 0, Math.Min(joint.Max, Endless));
        XAttribute[] scalar =
            [Vector("axis", joint.Axis), Numbers("ref", joint.Reference), Numbers("springref", joint.Rest)];
        return new(
            "joint",
            JointName("name", index),
            Text("type", joint.Kind.ToString().ToLowerInvariant()),
            Vector("pos", joint.Anchor),
            joint.IsScalar ? scalar : null,
            isLimited ? new[] { Text("limited", "true"), range } : null,
            Numbers("armature", joint.Armature),
            Numbers("damping", joint.Damping),
            Numbers("frictionloss", joint.Friction),
            Numbers("stiffness", joint.Stiffness));
    }

    private static XElement Motor(Motor motor) => new("motor", JointName("joint", motor.Joint));

    private static XElement Geom(Shape shape) => new(
        "geom",
        Text("type", shape.Kind.ToString().ToLowerInvariant()),
        Text("contype", "1"),
        Text("conaffinity", "0"),
        Placed(shape.Pose),
        shape.Kind is ShapeKind.Capsule or ShapeKind.Cylinder
            ? Numbers("size", shape.Size.X, Math.Max(shape.Size.Z, GapMax))
            : Vector("size", shape.Size));

    private static XElement Coupling(Coupling coupling) => new(
        "joint",
        JointName("joint1", coupling.Follower),
        coupling.Leader < 0 ? null : JointName("joint2", coupling.Leader),
        Numbers("polycoef", Enumerable.Range(0, 5).Select(coupling.Coefficients.ElementAtOrDefault)));

    /// <summary>Adds a site to a body, and gives the attribute that refers to it.</summary>
    private static XAttribute Site(XElement body, string attribute, int loop, Vec3 place)
    {
        var name = Invariant($"loop{loop}{attribute}");
        body.Add(new XElement("site", Text("name", name), Vector("pos", place)));
        return Text(attribute, name);
    }

    private XElement[] Settings(double step, int contacts)
    {
        // A contact has three rows. A dof may have friction and a stop, and a loop or a coupling has up to three.
        var rows = 3 * (contacts + setup.Model.VelocityCount + _parts.Loops.Count + _parts.Couplings.Count);
        XAttribute[] room = isLegacy
            ? [Numbers("nconmax", contacts), Numbers("njmax", rows)]
            : [Text("memory", "64M")];
        return
        [
            new("compiler", Text("angle", "radian"), Text("inertiafromgeom", "false"), Text("balanceinertia", "true")),
            new("size", room),
            new(
                "option",
                Numbers("timestep", step),
                Numbers("gravity", 0, 0, -Physics.Gravity),
                Text("cone", "elliptic"),
                Numbers("impratio", FrictionHardness),
                new XElement("flag", Text("multiccd", "enable"))),
            new(
                "default",
                new XElement("geom", Text("contype", "0"), Numbers("friction", setup.Friction), Hardness("")),
                new XElement("joint", Hardness("limit"), Hardness("friction")),
                new XElement("equality", Hardness("", LoopTimeConstant))),
        ];
    }

    /// <summary>Each body's element, nested in its parent's.</summary>
    private XElement[] Bodies(IReadOnlyList<Shape> shapes)
    {
        var bodies = new XElement[_parts.Bodies.Count];
        foreach (var (index, body) in _parts.Bodies.Index())
        {
            bodies[index] = new("body", BodyName("name", index), Placed(body.Pose), Inertial(body));
            bodies.ElementAtOrDefault(body.Parent)?.Add(bodies[index]);
        }

        foreach (var (index, joint) in _parts.Joints.Index())
        {
            bodies[joint.Body].Add(Joint(joint, index));
        }

        foreach (var shape in shapes)
        {
            bodies[shape.Body].Add(Geom(shape));
        }

        return bodies;
    }

    /// <summary>
    /// MuJoCo finds a loop's second anchor from the reference pose. A loop that is open there needs sites, which came
    /// with 3.2.3; for 2.2.2, <see cref="MujocoWorld"/> sets the anchor.
    /// </summary>
    private List<XElement> Loops(XElement[] bodies)
    {
        var frames = new Pose[bodies.Length];
        foreach (var (index, body) in _parts.Bodies.Index())
        {
            frames[index] = index == 0 ? Pose.Identity : frames[body.Parent] * body.Pose;
        }

        List<XElement> loops = [];
        foreach (var (index, (a, anchorA, b, anchorB)) in _parts.Loops.Index())
        {
            var isClosed = (frames[a] * anchorA - frames[b] * anchorB).Length < GapMax;
            loops.Add(isClosed || isLegacy
                ? new("connect", BodyName("body1", a), BodyName("body2", b), Vector("anchor", anchorA))
                : new("connect", Site(bodies[a], "site1", index, anchorA), Site(bodies[b], "site2", index, anchorB)));
        }

        return loops;
    }
}
