namespace Slipwalk;

/// <summary>
/// A robot of rigid bodies, as its MJCF or URDF file describes it. It never changes, and may be shared between threads.
/// Its positions and velocities have the order and conventions of MuJoCo's <c>qpos</c> and <c>qvel</c>.
/// </summary>
public sealed class RobotModel
{
    private readonly int[] _firstPosition;
    private readonly int[] _firstVelocity;

    internal RobotModel(RobotParts parts)
    {
        Parts = parts;
        Mass = parts.Bodies.Sum(body => body.Mass);
        MotorNames = [.. parts.Motors.Select(motor => motor.Name)];
        BodyNames = [.. parts.Bodies.Select(body => body.Name)];
        BodyParents = [.. parts.Bodies.Select(body => body.Parent)];
        _firstPosition = new int[parts.Joints.Count];
        _firstVelocity = new int[parts.Joints.Count];
        for (var i = 0; i < parts.Joints.Count; i++)
        {
            _firstPosition[i] = PositionCount;
            _firstVelocity[i] = VelocityCount;
            PositionCount += parts.Joints[i].PositionCount;
            VelocityCount += parts.Joints[i].VelocityCount;
        }

        JointNames = [.. parts.Joints.Skip(1).Select(joint => joint.Name)];
        JointPositionIndices = [.. _firstPosition.Skip(1)];
        JointVelocityIndices = [.. _firstVelocity.Skip(1)];
        MotorJoints = [.. parts.Motors.Select(motor => motor.Joint - 1)];
        TorqueLimits = [.. parts.Motors.Select(motor => (motor.Min, motor.Max))];
        var springs = parts.Joints.Skip(1).Index().Where(joint => joint.Item is { IsScalar: true, Stiffness: > 0 });
        EncoderJoints = [.. MotorJoints.Union(springs.Select(joint => joint.Index))];
    }

    /// <summary>The name that its file gives it.</summary>
    public string Name => Parts.Name;

    /// <summary>The mass of all its bodies, kg.</summary>
    public double Mass { get; }

    /// <summary>The length of q: 7 for the base, 4 for each ball joint and 1 for each other joint.</summary>
    public int PositionCount { get; }

    /// <summary>The length of v: 6 for the base, 3 for each ball joint and 1 for each other joint.</summary>
    public int VelocityCount { get; }

    /// <summary>The joints after the base's, in the order of q.</summary>
    public IReadOnlyList<string> JointNames { get; }

    /// <summary>Where each of <see cref="JointNames"/> begins in q.</summary>
    public IReadOnlyList<int> JointPositionIndices { get; }

    /// <summary>Where each begins in v.</summary>
    public IReadOnlyList<int> JointVelocityIndices { get; }

    /// <summary>The motors, in the order of the torques.</summary>
    public IReadOnlyList<string> MotorNames { get; }

    /// <summary>The joint that each motor drives, as an index into <see cref="JointNames"/>.</summary>
    public IReadOnlyList<int> MotorJoints { get; }

    /// <summary>Each motor's least and greatest torque at its joint, after any gear, N m or N.</summary>
    public IReadOnlyList<(double Min, double Max)> TorqueLimits { get; }

    /// <summary>
    /// The joints that a <see cref="Reading"/> measures, as indices into <see cref="JointNames"/>: the motors' in their
    /// order, and then the other hinges and slides that have a spring.
    /// </summary>
    public IReadOnlyList<int> EncoderJoints { get; }

    /// <summary>The bodies: the base, and then the others depth first.</summary>
    public IReadOnlyList<string> BodyNames { get; }

    /// <summary>Each body's parent, as an index into <see cref="BodyNames"/>. The base's is -1.</summary>
    public IReadOnlyList<int> BodyParents { get; }

    internal RobotParts Parts { get; }

    /// <summary>The index in q of a joint's first position.</summary>
    internal int PositionOf(int joint) => _firstPosition[joint];

    /// <summary>The index in v of a joint's first velocity.</summary>
    internal int VelocityOf(int joint) => _firstVelocity[joint];

    /// <summary>Where each of <see cref="EncoderJoints"/> is in q and in v.</summary>
    internal (int Position, int Dof)[] EncoderIndices() =>
        [.. EncoderJoints.Select(joint => (JointPositionIndices[joint], JointVelocityIndices[joint]))];

    /// <summary>q with every body where its file puts it.</summary>
    internal double[] ReferencePose()
    {
        var q = new double[PositionCount];
        var (place, rotation) = Parts.Bodies[0].Pose;
        (q[0], q[1], q[2]) = place;
        Quat.From(rotation).Write(q.AsSpan(3));
        for (var i = 1; i < Parts.Joints.Count; i++)
        {
            q[PositionOf(i)] = Parts.Joints[i].IsScalar ? Parts.Joints[i].Reference : Quat.Identity.W;
        }

        return q;
    }
}

/// <summary>All that a model holds. Parts refer to each other by their indices.</summary>
internal sealed record RobotParts
{
    public string Name { get; init; } = "";

    /// <summary>The base, and then the others depth first.</summary>
    public required IReadOnlyList<Body> Bodies { get; init; }

    /// <summary>The base's free joint, and then the others in the order of their bodies.</summary>
    public required IReadOnlyList<Joint> Joints { get; init; }

    public IReadOnlyList<Motor> Motors { get; init; } = [];

    public IReadOnlyList<Shape> Shapes { get; init; } = [];

    public IReadOnlyList<Loop> Loops { get; init; } = [];

    public IReadOnlyList<Coupling> Couplings { get; init; } = [];

    public IReadOnlyList<TendonLimit> Tendons { get; init; } = [];

    public IReadOnlyList<Keyframe> Keyframes { get; init; } = [];

    public IReadOnlyList<Site> Sites { get; init; } = [];

    /// <summary>Pairs of bodies that the file excludes from colliding with each other.</summary>
    public IReadOnlyList<(int A, int B)> Exclusions { get; init; } = [];

    /// <summary>Whether the file asks for elliptic friction cones.</summary>
    public bool IsFrictionRound { get; init; }

    /// <summary>The time step that the file asks of MuJoCo, s.</summary>
    public double? TimeStep { get; init; }

    /// <summary>
    /// What the file tells MuJoCo's solver of it, such as <c>solref=0.005 1;condim=4</c>. Only MuJoCo reads it.
    /// </summary>
    public string Solver { get; init; } = "";

    /// <summary>The same parts with nothing to tell MuJoCo's solver.</summary>
    public RobotParts WithoutSolver() => this with
    {
        Joints = [.. Joints.Select(joint => joint with { Solver = "" })],
        Shapes = [.. Shapes.Select(shape => shape with { Solver = "" })],
        Loops = [.. Loops.Select(loop => loop with { Solver = "" })],
        Couplings = [.. Couplings.Select(coupling => coupling with { Solver = "" })],
        Tendons = [.. Tendons.Select(tendon => tendon with { Solver = "" })],
        IsFrictionRound = false,
        TimeStep = null,
        Solver = "",
    };
}
