namespace Slipwalk.SystemTests;

/// <summary>
/// How far a robot as it is read differs from MuJoCo's. Each figure is the greatest difference in a quantity over its
/// greatest size, in the worst of some random states. A difference in counts, names or order makes it infinite.
/// </summary>
internal sealed class Agreement
{
    /// <summary>The difference that counts as agreement.</summary>
    public const double Target = 1e-9;

    /// <summary>MuJoCo finds the principal axes of a full inertia only to this, rad.</summary>
    public const double MujocoRounding = 1.4e-6;

    private const int StateCount = 20;

    /// <summary>Speeds reach this, in rad/s or m/s, so that their forces are as large as gravity's.</summary>
    private const double SpeedMax = 5;

    private readonly RobotModel _model;
    private readonly RandomState[] _states;
    private readonly MujocoAnswer _mujoco;

    private Agreement(RobotModel model, RandomState[] states, MujocoAnswer mujoco) =>
        (_model, _states, _mujoco) = (model, states, mujoco);

    public string Version => _mujoco.Version;

    public double Poses => Worst(_model, (ours, _, theirs) => Relative(
        Parts.Bodies.SelectMany((_, body) => Numbers(InWorld(ours.Kinematics, body))),
        theirs.Poses.SelectMany(pose => pose)));

    public double MassMatrix => MassMatrixOf(_model);

    public double Bias => BiasOf(_model);

    /// <summary>
    /// The worse of those two, with each body's inertia tensor as MuJoCo keeps it. That tells
    /// <see cref="MujocoRounding"/> from a fault.
    /// </summary>
    public double WithItsInertias => Math.Max(MassMatrixOf(Reweighed()), BiasOf(Reweighed()));

    /// <summary>The forces of springs and dampers, and dry friction.</summary>
    public double Passive => Math.Max(
        Worst(_model, (_, state, theirs) => Relative(PassiveForces(state), theirs.Passive)),
        Relative(new Tree(_model).DofJoint.Select(joint => Parts.Joints[joint].Friction), _mujoco.Friction));

    public double Ranges => Relative(Parts.Joints.SelectMany(Range), _mujoco.Ranges.SelectMany(range => range));

    public double Torques => Relative(
        Parts.Motors.SelectMany(motor => new[] { motor.Min, motor.Max }),
        Parts.Motors.SelectMany(motor => _mujoco.Torques[motor.Joint]));

    public double Loops => Worst(_model, (ours, _, theirs) => Relative(
        from loop in Parts.Loops
        from end in new[] { (Body: loop.BodyA, Anchor: loop.AnchorA), (Body: loop.BodyB, Anchor: loop.AnchorB) }
        from number in Numbers(InWorld(ours.Kinematics, end.Body) * end.Anchor)
        select number,
        theirs.Anchors));

    /// <summary>MuJoCo does not read a URDF's mimics, and gives a URDF no actuators.</summary>
    public double Couplings => Relative(
        from coupling in _mujoco.HasActuators ? Parts.Couplings : []
        where coupling.Further.Count == 0
        let coefficients = Enumerable.Range(0, 5).Select(coupling.Coefficients.ElementAtOrDefault)
        from number in coefficients.Prepend(coupling.Leader).Prepend(coupling.Follower)
        select number,
        _mujoco.Couplings.SelectMany(coupling => coupling));

    /// <summary>The gears among three joints or more, each scaled to give its follower a coefficient of 1.</summary>
    public double Gears
    {
        get
        {
            var ours = Parts.Couplings.Where(coupling => coupling.Further.Count > 0).ToList();
            var theirs = _mujoco.Gears.Zip(ours, (gear, own) => gear.Select(x => x / gear[own.Follower]));
            return ours.Count == _mujoco.Gears.Length
                ? Relative(ours.SelectMany(Row), theirs.SelectMany(gear => gear))
                : double.PositiveInfinity;

            IEnumerable<double> Row(Coupling gear) =>
                Coefficients([new(gear.Follower, -1), new(gear.Leader, gear.Coefficients[1]), .. gear.Further])
                    .Select(coefficient => -coefficient)
                    .Append(gear.Coefficients[0]);
        }
    }

    /// <summary>The tendons that limit a sum over several joints.</summary>
    public double Tendons => Relative(
        Parts.Tendons.SelectMany(tendon => Coefficients(tendon.Terms).Append(tendon.Min).Append(tendon.Max)),
        _mujoco.Tendons.SelectMany(tendon => tendon));

    /// <summary>How many more shapes there are than geoms that MuJoCo's floor meets.</summary>
    public int ExtraShapes => Parts.Shapes.Count - _mujoco.MeetsFloor.Count(meets => meets);

    /// <summary>Each plain shape's place, size and axes, against the nearest of MuJoCo's geoms.</summary>
    public double Shapes => Worst(_model, (ours, _, theirs) => Parts.Shapes
        .Where(shape => shape.Kind != ShapeKind.Hull)
        .Select(shape => (shape, Numbers: Numbers(InWorld(ours.Kinematics, shape.Body) * shape.Pose)))
        .Select(own => (own.shape.Kind, Extent: Extent(own.shape.Kind, [.. own.Numbers, .. Size(own.shape)])))
        .Select(own => theirs.Shapes.Min(geom => Relative(own.Extent, Extent(own.Kind, geom))))
        .Append(0)
        .Max());

    /// <summary>Each keyframe against the nearest of MuJoCo's, which has unit quaternions.</summary>
    public double Keyframes => Parts.Keyframes
        .Select(key => _mujoco.Keyframes.Min(theirs => Relative(Normalised(key.Positions), theirs)))
        .Append(0)
        .Max();

    /// <summary>The figures that MuJoCo's rounding does not touch, by name.</summary>
    public (string Name, double Figure)[] Exact =>
    [
        ("Poses", Poses), ("With its inertias", WithItsInertias), ("Passive", Passive), ("Ranges", Ranges),
        ("Torques", Torques), ("Loops", Loops), ("Couplings", Couplings), ("Shapes", Shapes), ("Keyframes", Keyframes),
        ("Gears", Gears), ("Tendons", Tendons),
    ];

    private RobotParts Parts => _model.Parts;

    /// <summary>Null if MuJoCo does not open the file, or does not give its base a free joint.</summary>
    public static Agreement? Of(string file, RobotModel model)
    {
        var states = States(model);
        var answer = MujocoAnswer.Ask(file, model.Parts.Bodies[0].Name, states);
        return answer is null ? null : new(model, states, answer);
    }

    /// <summary>The same states each time: the base anywhere within a metre, and every joint at any angle.</summary>
    public static RandomState[] States(RobotModel model)
    {
        var random = new Random(1);
        var tree = new Tree(model);
        return [.. Enumerable.Range(0, StateCount).Select(_ => Draw())];

        double[] Uniform(double most) =>
            [.. Enumerable.Range(0, model.VelocityCount).Select(_ => most * (2 * random.NextDouble() - 1))];

        RandomState Draw()
        {
            var q = model.ReferencePose();
            var move = Uniform(Math.PI);
            (move[0], move[1], move[2]) = (move[0] / Math.PI, move[1] / Math.PI, move[2] / Math.PI);
            tree.Integrate(q, move, 1);
            return new(q, Uniform(SpeedMax));
        }
    }

    public static Dynamics In(RobotModel model, RandomState state)
    {
        var dynamics = new Dynamics(new(new(model)));
        dynamics.Update(state.Q, state.V);
        return dynamics;
    }

    public static Pose InWorld(Kinematics kinematics, int body) =>
        new Pose(kinematics.Origin, Mat3.Identity) * kinematics.PoseOf(kinematics.Tree.Bodies[body]);

    public static double[] Numbers(Pose pose)
    {
        var rows = pose.Rotation.Transposed;
        return [.. new[] { pose.Position, rows.X, rows.Y, rows.Z }.SelectMany(Numbers)];
    }

    public static double Relative(IEnumerable<double> ours, IEnumerable<double> theirs)
    {
        double[] a = [.. ours], b = [.. theirs];
        var difference = a.Zip(b, (x, y) => Math.Abs(x - y)).Aggregate(0.0, Math.Max);
        if (a.Length != b.Length || double.IsNaN(difference))
        {
            return double.PositiveInfinity;
        }

        return difference == 0 ? 0 : difference / b.Max(Math.Abs);
    }

    /// <summary>The ends of a range as MuJoCo keeps them, with zero for none.</summary>
    public static IEnumerable<double> Range(Joint joint) =>
        new[] { joint.Min, joint.Max }.Select(end => double.IsFinite(end) ? end : 0);

    private static double[] Numbers(Vec3 v) => [v.X, v.Y, v.Z];

    /// <summary>From a quaternion and three principal moments.</summary>
    private static Mat3 Tensor(double[] principal)
    {
        var axes = Quat.Read(principal).ToMatrix();
        return axes * Mat3.Diagonal(new(principal[4], principal[5], principal[6])) * axes.Transposed;
    }

    private static bool Match(string[] theirs, IEnumerable<string> ours) =>
        theirs.Length == ours.Count()
        && theirs.Zip(ours).All(names => names.First == "" || names.First == names.Second);

    private static double[] Size(Shape shape) => shape.Kind switch
    {
        ShapeKind.Sphere => [shape.Size.X],
        ShapeKind.Capsule or ShapeKind.Cylinder => [shape.Size.X, shape.Size.Z],
        _ => Numbers(shape.Size),
    };

    /// <summary>
    /// A shape's place, and its half sizes as a tensor in the world, from its pose and its size as MuJoCo has that. A
    /// turn that leaves the shape as it is does not change them.
    /// </summary>
    private static double[] Extent(ShapeKind kind, double[] n)
    {
        Vec3 half = kind switch
        {
            ShapeKind.Sphere => new(n[12], n[12], n[12]),
            ShapeKind.Capsule or ShapeKind.Cylinder => new(n[12], n[12], n[13]),
            _ => new(n[12], n[13], n[14]),
        };
        var rows = new Mat3(new(n[3], n[4], n[5]), new(n[6], n[7], n[8]), new(n[9], n[10], n[11]));
        return Numbers(new Pose(new(n[0], n[1], n[2]), rows.Transposed * Mat3.Diagonal(half) * rows));
    }

    private IEnumerable<double> Coefficients(IReadOnlyList<JointTerm> terms) =>
        Parts.Joints.Select((_, joint) => terms.Where(term => term.Joint == joint).Sum(term => term.Gain));

    private double MassMatrixOf(RobotModel model) =>
        Worst(model, (ours, _, theirs) => Relative(ours.MassMatrix, theirs.MassMatrix));

    private double BiasOf(RobotModel model) => Worst(model, (ours, _, theirs) => Relative(ours.Bias, theirs.Bias));

    private double Worst(RobotModel model, Func<Dynamics, RandomState, MujocoState, double> difference) =>
        Match(_mujoco.Joints[1..], model.JointNames) && Match(_mujoco.Bodies, Parts.Bodies.Select(body => body.Name))
            ? _states.Zip(_mujoco.States, (state, theirs) => difference(In(model, state), state, theirs)).Max()
            : double.PositiveInfinity;

    private double[] Normalised(IEnumerable<double> positions)
    {
        double[] q = [.. positions];
        new Tree(_model).Integrate(q, new double[_model.VelocityCount], 0);
        return q;
    }

    private IEnumerable<double> PassiveForces(RandomState state) =>
        from entry in Parts.Joints.Index()
        let joint = entry.Item
        let q = state.Q[_model.PositionOf(entry.Index)..]
        let stretches = joint.Kind switch
        {
            JointKind.Free => new double[joint.VelocityCount],
            JointKind.Ball => Numbers(Quat.Read(q).ToTurn()),
            _ => [q[0] - joint.Rest],
        }
        from dof in Enumerable.Range(0, joint.VelocityCount)
        select -joint.Stiffness * stretches[dof] - joint.Damping * state.V[_model.VelocityOf(entry.Index) + dof];

    private RobotModel Reweighed() => new(Parts with
    {
        Bodies = [.. Parts.Bodies.Zip(_mujoco.Inertias, (body, n) => body with { Inertia = Tensor(n) })],
    });
}
