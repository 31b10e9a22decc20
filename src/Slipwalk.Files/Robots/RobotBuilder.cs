using System.Xml;

namespace Slipwalk.Files;

/// <summary>
/// Gathers a robot's parts from either format. It keeps them within the limits, puts their numbers in their
/// <see cref="Canonical"/> forms, and names those that have no name.
/// </summary>
internal sealed class RobotBuilder(RobotInput input)
{
    private readonly List<Body> _bodies = [];
    private readonly List<(Pose Pose, int Depth)> _places = [];
    private readonly List<Shape> _shapes = [];
    private readonly List<Loop> _loops = [];
    private readonly List<Coupling> _couplings = [];
    private readonly List<TendonLimit> _tendons = [];
    private readonly List<Keyframe> _keyframes = [];
    private readonly PartNames _keyframeNames = new("keyframe");

    public PartNames BodyNames { get; } = new("body");

    public PartNames JointNames { get; } = new("joint");

    /// <summary>The joints so far. What a file says of one elsewhere is added by replacing it.</summary>
    public List<Joint> Joints { get; } = [];

    public MotorList Motors { get; } = new(input);

    /// <summary>Whether a shape of this size has any thickness.</summary>
    public static bool IsSolid(Vec3 size) => size is { X: > Vec3.Tiny, Y: > Vec3.Tiny, Z: > Vec3.Tiny };

    /// <summary>A body's frame in the world, with every joint at its reference.</summary>
    public Pose WorldPose(int body) => _places[body].Pose;

    /// <summary>The nearest of a body and its ancestors that has a joint. The two move as one.</summary>
    public int LinkOf(int body) =>
        body == 0 || Joints.Exists(joint => joint.Body == body) ? body : LinkOf(_bodies[body].Parent);

    /// <summary>Adds a body, depth first, and returns its index.</summary>
    public int AddBody(Tag at, int parent, in Pose pose)
    {
        var (outer, depth) = parent < 0 ? (Pose.Identity, 0) : _places[parent];
        RobotLimits.Check(_bodies.Count + 1, RobotLimits.Bodies, "bodies", at);
        RobotLimits.Check(depth + 1, RobotLimits.Chain, "bodies in one chain", at);
        BodyNames.Add(at.Label, at);
        _places.Add((outer * pose, depth + 1));
        _bodies.Add(new() { Name = at.Label, Parent = parent, Pose = Canonical.Of(pose), Source = at.Source });
        return _bodies.Count - 1;
    }

    public void SetMass(int body, in Lump lump) => _bodies[body] = _bodies[body] with
    {
        Mass = lump.Mass,
        Centre = Canonical.Of(lump.Centre),
        Inertia = Canonical.Of(lump.Inertia),
    };

    public void AddJoint(Tag at, Joint joint)
    {
        RobotLimits.Check(Joints.Count + 1, RobotLimits.Joints, "joints", at);
        JointNames.Add(joint.Name, at);
        Joints.Add(joint with
        {
            Anchor = Canonical.Of(joint.Anchor),
            Axis = Canonical.Unit(joint.Axis),
            Source = at.Source,
        });
    }

    /// <summary>Gives the base the free joint that its file does not.</summary>
    public void FreeBase(Tag at, string name = "") =>
        AddJoint(at, new() { Name = name, Kind = JointKind.Free, Body = 0 });

    public void AddShape(Tag at, Shape shape)
    {
        RobotLimits.Check(_shapes.Count + 1, RobotLimits.Shapes, "collision shapes", at);
        _shapes.Add(shape with { Pose = Canonical.Of(shape.Pose) });
    }

    /// <summary>Notes that a body's mesh could not be read.</summary>
    public void LackMesh(int body) => _bodies[body] = _bodies[body] with { LacksMesh = true };

    public void AddLoop(Tag at, Loop loop)
    {
        CountConstraint(at);
        _loops.Add(loop with { AnchorA = Canonical.Of(loop.AnchorA), AnchorB = Canonical.Of(loop.AnchorB) });
    }

    public void AddCoupling(Tag at, int follower, int leader, double[] coefficients, string solver = "")
    {
        CountConstraint(at);
        if (follower == leader || !Joints[follower].IsScalar || (leader >= 0 && !Joints[leader].IsScalar))
        {
            throw at.Error($"{at} must tie one hinge or slide to another");
        }

        var terms = Math.Max(2, Array.FindLastIndex(coefficients, coefficient => coefficient != 0) + 1);
        _couplings.Add(new(follower, leader, coefficients[..terms]) { Solver = solver });
    }

    /// <summary>
    /// Keeps a sum over joints' distances from their references at a constant. Call it once the motors are there: a
    /// joint without one follows the others.
    /// </summary>
    public void AddGear(Tag at, JointTerm[] terms, double constant, string solver)
    {
        CountConstraint(at);
        var follower = terms.MinBy(
            term => (Motors.Drives(term.Joint), _couplings.Exists(coupling => coupling.Follower == term.Joint)));
        _couplings.Add(Coupling.Gear(terms, constant, follower) with { Solver = solver });
    }

    public void AddTendon(Tag at, TendonLimit tendon)
    {
        CountConstraint(at);
        _tendons.Add(tendon);
    }

    public void AddKeyframe(Tag at, IEnumerable<double> positions)
    {
        RobotLimits.Check(_keyframes.Count + 1, RobotLimits.Keyframes, "keyframes", at);
        _keyframeNames.Add(at.Label, at);
        _keyframes.Add(new(at.Label, [.. positions.Select(Canonical.Of)]));
    }

    /// <summary>Scales every body, so that the robot and some other mass, scaled alike, have a given total.</summary>
    public void ScaleMass(double? total, double others = 0)
    {
        var mass = _bodies.Sum(body => body.Mass) + others;
        for (var i = 0; i < _bodies.Count && total is not null && mass > 0; i++)
        {
            SetMass(i, total.Value / mass * new Lump(_bodies[i].Mass, _bodies[i].Centre, _bodies[i].Inertia));
        }
    }

    /// <summary>The dynamics of the bodies and joints so far, at rest with every joint at its reference.</summary>
    public Dynamics AtRest()
    {
        var model = new RobotModel(new() { Bodies = _bodies, Joints = Joints });
        var dynamics = new Dynamics(new(new(model)));
        dynamics.Update(model.ReferencePose(), new double[model.VelocityCount]);
        CheckMasses(dynamics);
        return dynamics;
    }

    /// <param name="name">The robot's name, if its file gives one.</param>
    /// <param name="limitAdvice">Where this format puts a torque limit.</param>
    public RobotModel Build(string? name, string limitAdvice)
    {
        var rest = AtRest();
        Joint[] joints = [.. Joints.Select((joint, i) => joint with { Name = JointNames.Complete(i, joint.Name) })];
        return new(new()
        {
            Name = name ?? string.Concat(Path.GetFileNameWithoutExtension(input.Path).Where(XmlConvert.IsXmlChar)),
            Bodies = [.. _bodies.Select((body, i) => body with { Name = BodyNames.Complete(i, body.Name) })],
            Joints = joints,
            Motors = Motors.Complete(joints, rest, BodyNames[0], limitAdvice),
            Shapes = [.. _shapes],
            Loops = [.. _loops],
            Couplings = [.. _couplings],
            Tendons = [.. _tendons],
            Keyframes = [.. _keyframes.Select((key, i) => key with { Name = _keyframeNames.Complete(i, key.Name) })],
        });
    }

    private void CountConstraint(Tag at)
    {
        var count = _loops.Count + _couplings.Count + _tendons.Count;
        RobotLimits.Check(count + 1, RobotLimits.Constraints, "loops and couplings", at);
    }

    /// <summary>A joint that moves nothing would have no bound on its acceleration.</summary>
    private void CheckMasses(Dynamics rest)
    {
        for (var dof = 0; dof < rest.Size; dof++)
        {
            if (rest.MassMatrix[dof * rest.Size + dof] is not > 0)
            {
                var body = BodyNames[Joints[rest.Kinematics.Tree.DofJoint[dof]].Body];
                throw body.Error($"{body} can move, but has no mass or no inertia; give it an <inertial>");
            }
        }
    }
}
