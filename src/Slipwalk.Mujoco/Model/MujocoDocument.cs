using System.Xml.Linq;
using static Slipwalk.Mujoco.MjcfAttributes;

namespace Slipwalk.Mujoco;

/// <summary>
/// A robot as plain MJCF that every version reads. Its parts are named by their indices, and its shapes collide with
/// the ground alone. Their settings outrank the ground's, so a contact is as soft as the robot's file says.
/// </summary>
internal sealed class MujocoDocument(PlantSetup setup, bool isLegacy)
{
    /// <summary>The longest step for <see cref="ContactModel.Hard"/>, s.</summary>
    public const double HardStep = 0.0005;

    /// <summary>The time in which a hard contact or stop gives way and recovers, s. It takes six steps.</summary>
    private const double TimeConstant = 0.003;

    /// <summary>
    /// The same for a loop or a coupling, s. It must hold against the stops, and needs over two steps.
    /// </summary>
    private const double LoopTimeConstant = 0.0012;

    /// <summary>The share of its error that a hard constraint removes. It keeps a light foot within 1 mm.</summary>
    private const double Impedance = 0.98;

    /// <summary>
    /// How much harder friction then is than the normal force, so that a standing sole does not creep.
    /// </summary>
    private const double FrictionHardness = 50;

    /// <summary>
    /// The dimensions of a contact with sliding friction alone. A floor has them, so no contact has fewer.
    /// </summary>
    private const int Sliding = 3;

    /// <summary>
    /// Room for contacts: for any robot, for each of its own shapes, and for each further piece into which its soles
    /// are cut. A box has up to eight with another.
    /// </summary>
    private const int Contacts = 200, ContactsPerShape = 8, ContactsPerPiece = 30;

    /// <summary>The most room in 2.2.2, whose memory grows with the square of it.</summary>
    private const int LegacyContactsMax = 1200;

    /// <summary>The memory of later versions: the least, MB, and the contacts that each MB serves.</summary>
    private const int MegabytesMin = 64, ContactsPerMegabyte = 10;

    /// <summary>
    /// MuJoCo refuses a moving body without mass or inertia, so each has at least these, kg and kg m².
    /// </summary>
    private const double MassMin = 1e-9, InertiaMin = 1e-12;

    /// <summary>Stands for the open end of a range, rad or m.</summary>
    private const double Endless = 1e6;

    /// <summary>A loop that is open by less than this in the reference pose is closed there, m.</summary>
    private const double GapMax = 1e-6;

    private readonly RobotParts _parts = PartsOf(setup);

    private bool IsHard => setup.Contact == ContactModel.Hard;

    /// <summary>The robot's parts with the settings that are to hold.</summary>
    public static RobotParts PartsOf(PlantSetup setup) =>
        setup.Contact == ContactModel.Hard ? setup.Model.Parts.WithoutSolver() : setup.Model.Parts;

    /// <summary>The whole file.</summary>
    /// <param name="shapes">The robot's.</param>
    /// <param name="ground">The sections that hold the ground.</param>
    public XElement Write(IReadOnlyList<Shape> shapes, IEnumerable<XElement> ground)
    {
        var bodies = MjcfElements.Nest(_parts with { Shapes = shapes }, Body, Joint, Geom);
        var own = Math.Max(Contacts, ContactsPerShape * _parts.Shapes.Count);
        var contacts = own + ContactsPerPiece * (shapes.Count - _parts.Shapes.Count);
        return new(
            "mujoco",
            Header(isLegacy ? Math.Min(contacts, LegacyContactsMax) : contacts),
            ground,
            new XElement("asset", shapes.Select(MjcfElements.Mesh)),
            new XElement("worldbody", bodies[0]),
            new XElement("tendon", MjcfElements.Tendons(_parts, JointName, Endless)),
            new XElement("equality", Loops(bodies), _parts.Couplings.Select(Coupling)),
            new XElement("actuator", _parts.Motors.Select(Motor)));
    }

    private static XAttribute BodyName(string attribute, int index) => Text(attribute, Invariant($"body{index}"));

    private static XAttribute JointName(string attribute, int index) => Text(attribute, Invariant($"joint{index}"));

    private static XElement Body(Body body, int index) => new(
        "body",
        BodyName("name", index),
        Placed(body.Pose),
        MjcfElements.Inertial(Math.Max(body.Mass, MassMin), body.Centre, body.Inertia + InertiaMin * Mat3.Identity));

    private static XElement Joint(Joint joint, int index) =>
        MjcfElements.Joint(joint, JointName("name", index), Endless);

    private static XElement Motor(Motor motor) => new("motor", JointName("joint", motor.Joint));

    private static XElement Coupling(Coupling coupling, int index) => MjcfElements.Coupling(coupling, index, JointName);

    private static string? Setting(Shape shape, string name) =>
        Settings(shape.Solver).FirstOrDefault(setting => setting.Name == name)?.Value;

    private static int Dimensions(Shape shape) => Setting(shape, "condim") switch { "4" => 4, "6" => 6, _ => Sliding };

    private XAttribute[] Hardness(string suffix, double time = TimeConstant) =>
        IsHard ? [Numbers("solref" + suffix, time, 1), Numbers("solimp" + suffix, Impedance, Impedance, 0.001)] : [];

    private XElement Geom(Shape shape, int index)
    {
        var geom = new XElement(
            "geom",
            MjcfElements.Form(shape with { Size = shape.Size with { Z = Math.Max(shape.Size.Z, GapMax) } }, index),
            Text("contype", "1"),
            Text("conaffinity", "0"),
            Text("priority", "1"),
            Placed(shape.Pose),
            Settings(shape.Solver));

        // The friction of sliding is the scenario's. Those of twisting and rolling, which follow it, stay the file's.
        var others = Setting(shape, "friction")?.Split(' ').Skip(1) ?? [];
        geom.SetAttributeValue("friction", string.Join(' ', others.Prepend(Numbers("_", setup.Friction).Value)));
        geom.SetAttributeValue("condim", Dimensions(shape));
        return geom;
    }

    private XElement[] Header(int contacts)
    {
        // A contact has a row for each edge of its pyramid. A dof may have friction and a stop, and a loop has three.
        var edges = 2 * (_parts.Shapes.Select(Dimensions).DefaultIfEmpty(Sliding).Max() - 1);
        var ties = _parts.Loops.Count + _parts.Couplings.Count + _parts.Tendons.Count;
        var rows = edges * contacts + 3 * (setup.Model.VelocityCount + ties);
        XAttribute[] room = isLegacy
            ? [Numbers("nconmax", contacts), Numbers("njmax", rows)]
            : [Text("memory", Invariant($"{Math.Max(MegabytesMin, contacts / ContactsPerMegabyte)}M"))];

        // A thread of MuJoCo's own would pass its messages by, and its meshes are too small to need one.
        XAttribute[] masses = [Text("inertiafromgeom", "false"), Text("balanceinertia", "true")];
        return
        [
            new("compiler", Text("angle", "radian"), masses, Text("usethread", "false")),
            new("size", room),
            new(
                "option",
                Numbers("timestep", setup.Step),
                Numbers("gravity", 0, 0, -Physics.Gravity),
                Text("cone", setup.IsFrictionRound ? "elliptic" : "pyramidal"),
                IsHard ? Numbers("impratio", FrictionHardness) : null,
                Settings(_parts.Solver),
                new XElement("flag", Text("multiccd", "enable"))),
            new(
                "default",
                new XElement("geom", Text("contype", "0"), Numbers("friction", setup.Friction), Hardness("")),
                new XElement("joint", Hardness("limit"), Hardness("friction")),
                new XElement("tendon", Hardness("limit")),
                new XElement("equality", Hardness("", LoopTimeConstant))),
        ];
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
        foreach (var (index, loop) in _parts.Loops.Index())
        {
            var (a, anchorA, b, anchorB) = loop;
            var isClosed = (frames[a] * anchorA - frames[b] * anchorB).Length < GapMax;
            var solver = Settings(loop.Solver);
            loops.Add(isClosed || isLegacy
                ? new("connect", BodyName("body1", a), BodyName("body2", b), Vector("anchor", anchorA), solver)
                : MjcfElements.Connect(loop, index, bodies));
        }

        return loops;
    }
}
