using System.Xml.Linq;
using static Slipwalk.Mujoco.MjcfAttributes;

namespace Slipwalk.Mujoco;

/// <summary>A robot's parts as elements that every version of MuJoCo reads, with angles in radians.</summary>
internal static class MjcfElements
{
    /// <summary>The count of a polycoef's numbers.</summary>
    private const int Terms = 5;

    /// <summary>Each body's element, with its joints and shapes, and within its parent's.</summary>
    public static XElement[] Nest(
        RobotParts parts,
        Func<Body, int, XElement> body,
        Func<Joint, int, XElement> joint,
        Func<Shape, int, XElement> geom)
    {
        XElement[] bodies = [.. parts.Bodies.Select(body)];
        foreach (var (index, part) in parts.Joints.Index())
        {
            bodies[part.Body].Add(joint(part, index));
        }

        foreach (var (index, part) in parts.Shapes.Index())
        {
            bodies[part.Body].Add(geom(part, index));
        }

        for (var i = 1; i < bodies.Length; i++)
        {
            bodies[parts.Bodies[i].Parent].Add(bodies[i]);
        }

        return bodies;
    }

    public static XElement Inertial(double mass, Vec3 centre, in Mat3 inertia)
    {
        var (x, y, z) = inertia;
        var moments = x is { Y: 0, Z: 0 } && y.Z == 0
            ? Numbers("diaginertia", x.X, y.Y, z.Z)
            : Numbers("fullinertia", x.X, y.Y, z.Z, x.Y, x.Z, y.Z);
        return new("inertial", Vector("pos", centre), Numbers("mass", mass), moments);
    }

    /// <param name="joint">The joint.</param>
    /// <param name="name">Its name's attribute.</param>
    /// <param name="endless">What stands for the open end of a range.</param>
    public static XElement Joint(Joint joint, XAttribute name, double endless)
    {
        var isLimited = double.IsFinite(joint.Max) || (joint.IsScalar && double.IsFinite(joint.Min));
        var range = Numbers("range", joint.IsScalar ? Math.Max(joint.Min, -endless) : 0, Math.Min(joint.Max, endless));
        XAttribute?[] scalar =
            [Vector("axis", joint.Axis), NotZero("ref", joint.Reference), NotZero("springref", joint.Rest)];
        return new(
            "joint",
            name,
            Kind(joint.Kind),
            joint.Anchor == default ? null : Vector("pos", joint.Anchor),
            joint.IsScalar ? scalar : null,
            isLimited ? new[] { Text("limited", "true"), range } : null,
            NotZero("armature", joint.Armature),
            NotZero("damping", joint.Damping),
            NotZero("frictionloss", joint.Friction),
            NotZero("stiffness", joint.Stiffness),
            Settings(joint.Solver));
    }

    /// <summary>The type of a shape with its size, or with the <see cref="Mesh"/> of its index.</summary>
    public static XAttribute[] Form(Shape shape, int index) => shape.Kind switch
    {
        ShapeKind.Hull => [Text("type", "mesh"), Text("mesh", MeshName(index))],
        ShapeKind.Capsule or ShapeKind.Cylinder =>
            [Kind(shape.Kind), Numbers("size", shape.Size.X, shape.Size.Z)],
        _ => [Kind(shape.Kind), Vector("size", shape.Size)],
    };

    /// <summary>The asset of a hull; null for any other shape.</summary>
    public static XElement? Mesh(Shape shape, int index) => shape.Kind == ShapeKind.Hull
        ? new("mesh", Text("name", MeshName(index)), Vectors("vertex", shape.Points))
        : null;

    /// <summary>A coupling's equality. One with several leaders holds one of the <see cref="Tendons"/>.</summary>
    /// <param name="coupling">The coupling.</param>
    /// <param name="index">Its index.</param>
    /// <param name="jointName">Makes an attribute that names a joint, from the joint's index.</param>
    public static XElement Coupling(Coupling coupling, int index, Func<string, int, XAttribute> jointName)
    {
        var solver = Settings(coupling.Solver);
        if (coupling.Further.Count > 0)
        {
            return new("tendon", Text("tendon1", GearName(index)), Polynomial([coupling.Coefficients[0]]), solver);
        }

        var leader = coupling.Leader < 0 ? null : jointName("joint2", coupling.Leader);
        return new("joint", jointName("joint1", coupling.Follower), leader, Polynomial(coupling.Coefficients), solver);
    }

    /// <summary>
    /// A fixed tendon for each limit over several joints, and for each coupling with several leaders.
    /// </summary>
    /// <param name="parts">The robot.</param>
    /// <param name="jointName">Makes an attribute that names a joint, from the joint's index.</param>
    /// <param name="endless">What stands for the open end of a range.</param>
    public static IEnumerable<XElement> Tendons(
        RobotParts parts, Func<string, int, XAttribute> jointName, double endless)
    {
        foreach (var (index, coupling) in parts.Couplings.Index().Where(entry => entry.Item.Further.Count > 0))
        {
            var leaders = coupling.Further.Prepend(new(coupling.Leader, coupling.Coefficients[1]));
            var terms = leaders.Select(term => term with { Gain = -term.Gain }).Prepend(new(coupling.Follower, 1));
            yield return new("fixed", Text("name", GearName(index)), terms.Select(Term));
        }

        foreach (var tendon in parts.Tendons)
        {
            var range = Numbers("range", Math.Max(tendon.Min, -endless), Math.Min(tendon.Max, endless));
            var solver = Settings(tendon.Solver);
            yield return new("fixed", Text("limited", "true"), range, solver, tendon.Terms.Select(Term));
        }

        XElement Term(JointTerm term) => new("joint", jointName("joint", term.Joint), Numbers("coef", term.Gain));
    }

    /// <summary>Adds a site to each body of a loop, and gives the equality that joins them. It needs 3.2.3.</summary>
    public static XElement Connect(Loop loop, int index, XElement[] bodies)
    {
        var (first, second) = (Invariant($"loop{index}a"), Invariant($"loop{index}b"));
        bodies[loop.BodyA].Add(new XElement("site", Text("name", first), Vector("pos", loop.AnchorA)));
        bodies[loop.BodyB].Add(new XElement("site", Text("name", second), Vector("pos", loop.AnchorB)));
        return new("connect", Text("site1", first), Text("site2", second), Settings(loop.Solver));
    }

    private static XAttribute Polynomial(IReadOnlyList<double> coefficients) =>
        Numbers("polycoef", Enumerable.Range(0, Terms).Select(coefficients.ElementAtOrDefault));

    private static string GearName(int coupling) => Invariant($"gear{coupling}");

    private static string MeshName(int shape) => Invariant($"hull{shape}");

    private static XAttribute? NotZero(string name, double number) => number == 0 ? null : Numbers(name, number);
}
