namespace Slipwalk;

/// <summary>
/// A model with its two legs found, as the controller pictures it: with plain shapes in place of meshes.
/// </summary>
internal sealed class Skeleton
{
    /// <exception cref="SettingException">The model is no biped.</exception>
    public Skeleton(
        RobotModel model,
        (string Left, string Right)? feet,
        (double Length, double Width)? sole,
        IEnumerable<KeyValuePair<string, double>>? posture = null)
    {
        var picture = Gears.WithoutPlay(model);
        var finder = new StanceFinder(picture, feet);
        var (figure, bodies, links) = (finder.Stance.Figure, finder.Stance.Bodies, finder.Stance.Links);
        var (fork, finders) = (figure.Fork(links[0], links[1]), finder.Stance.Finders);
        Require.That(!finders[0].IsWheel(), "robot.file", "is no walking biped: its legs end in wheels");
        var fits = Array.ConvertAll(finders, own => own.Find(sole));

        var shapes = model.Parts.Shapes.Select(Plain).OfType<Shape>().ToList();
        shapes.AddRange(fits.Select(fit => fit.Substitute).OfType<Shape>());
        Tree = new(new(picture.Parts with { Shapes = shapes, Joints = [.. model.Parts.Joints.Select(Governed)] }));
        Drivetrain = figure.Drivetrain;
        Positions = [.. figure.Positions];
        Upright = figure.Rotation;
        Doubts = finder.Doubts;
        SoleLength = fits.Min(fit => fit.Length);
        SoleWidth = fits.Min(fit => fit.Width);
        SoleHasPads = fits[0].HasPads;
        SoleIsGuessed = !figure.ShapesOf(links[0]).Any() && fits[0].Substitute is not null;
        EdgeOffset = SoleEdges.Offset(finder.Stance, fits);
        Legs = [MakeLeg(0), MakeLeg(1)];
        Physique = RealShapes();
        foreach (var (joint, position) in UpperBodyPose.Resolve(this, "robot.posture", posture ?? []))
        {
            Positions[model.PositionOf(joint)] = position;
        }

        Joint Governed(Joint joint, int index) => model.Parts.Motors.FirstOrDefault(motor => motor.Joint == index)
            is { } own ? joint with { SpeedMax = Math.Min(joint.SpeedMax, own.SpeedMax) } : joint;

        Shape? Plain(Shape shape)
        {
            var link = figure.Tree.Bodies[shape.Body].Link;
            var side = Array.FindIndex(links, foot => figure.Fork(foot, link) != figure.Fork(fork, link));
            var isReplaced = side >= 0 && fits[side].Substitute?.Kind == ShapeKind.Box && IsAnkle(side, link);
            return shape.Kind != ShapeKind.Hull ? shape
                : isReplaced ? null
                : side >= 0 ? HullFit.Capsule(shape) : HullFit.Ellipsoid(shape);
        }

        bool IsAnkle(int side, int link) => finders[side].Ankles.Any(ankle => figure.Tree.Carries(ankle, link));

        Leg MakeLeg(int side)
        {
            var (link, fit) = (links[side], fits[side]);
            var chain = figure.Chain(fork, link);
            var own = Enumerable.Range(0, shapes.Count).Where(shape => IsOfLeg(side, shapes[shape])).ToArray();
            var edge = EdgeOffset with { Y = ((Side)side).Sign() * EdgeOffset.Y };
            var line = edge == default ? fit.Pose : fit.Pose with { Position = fit.Pose * edge };
            return new()
            {
                Body = bodies[side],
                Sole = new(link, figure.Kinematics.Poses[link].Inverse * line),
                Radius = fit.Radius,
                SoleSize = (fit.Length, fit.Width),
                LevelLength = finders[side].LevelLength(),
                Chain = chain,
                Motors = [.. Drivetrain.MotorsMoving(link).Except(Drivetrain.MotorsMoving(links[1 - side]))],
                Shapes = own,
                FootShapes = [.. own.Where(shape => IsOfFoot(side, shapes[shape]))],
            };
        }

        CollisionModel RealShapes()
        {
            var guessed = fits.Where((_, side) => !figure.ShapesOf(links[side]).Any()).Select(fit => fit.Substitute);
            Shape[] real = [.. model.Parts.Shapes, .. guessed.OfType<Shape>()];
            return new(new(model.Parts with { Shapes = real }), SidesOf(IsOfLeg), SidesOf(IsOfFoot));

            Side?[] SidesOf(Func<int, Shape, bool> belongs) => Array.ConvertAll<Shape, Side?>(
                real, shape => belongs(0, shape) ? Side.Left : belongs(1, shape) ? Side.Right : null);
        }

        bool IsOfLeg(int side, Shape shape) => Tree.Carries(figure.Chain(fork, links[side])[0], LinkOf(shape));

        bool IsOfFoot(int side, Shape shape) =>
            IsOfLeg(side, shape) && (IsAnkle(side, LinkOf(shape)) || HasTheBall(fits[side], shape));

        // A mesh or a box that ends a leg has its lowest points below the centre of the ball that is fitted to it.
        bool HasTheBall(SoleFit fit, Shape shape)
        {
            var near = (shape.Kind == ShapeKind.Hull ? 2 : 0.5) * fit.Radius;
            var beads = Outline.Of(shape, figure.BodyPose(shape.Body));
            var isFitted = fit.Substitute?.Kind == ShapeKind.Sphere;
            return beads.Any(bead =>
                (bead.Centre - fit.Pose.Position).Length < near || (isFitted && bead.Centre.Z < fit.Pose.Position.Z));
        }

        int LinkOf(Shape shape) => Tree.Bodies[shape.Body].Link;
    }

    /// <summary>The tree of the controller's model. None of its shapes is a hull, and each foot has one.</summary>
    public Tree Tree { get; }

    public RobotModel Model => Tree.Model;

    /// <summary>The same robot with its real shapes.</summary>
    public CollisionModel Physique { get; }

    public Drivetrain Drivetrain { get; }

    /// <summary>The left leg and the right.</summary>
    public Leg[] Legs { get; }

    /// <inheritdoc cref="StanceFinder.Doubts"/>
    public IReadOnlyList<string> Doubts { get; }

    /// <summary>The positions in which its file and its posture pose it, with the base upright.</summary>
    public double[] Positions { get; }

    /// <summary>The base's rotation when it stands upright and faces along x.</summary>
    public Mat3 Upright { get; }

    /// <summary>The length over which a foot can press, m. It is 0 for a point foot.</summary>
    public double SoleLength { get; }

    /// <summary>The width over which it can press, m. It is 0 for a line or point foot.</summary>
    public double SoleWidth { get; }

    /// <inheritdoc cref="SoleEdges.Offset"/>
    public Vec3 EdgeOffset { get; }

    /// <inheritdoc cref="SoleFit.HasPads"/>
    public bool SoleHasPads { get; }

    /// <summary>1 for each of a sole's roll, pitch and yaw that matters, and else 0.</summary>
    public Vec3 SoleFreedoms => new(Math.Sign(SoleWidth), Math.Sign(SoleLength), Math.Sign(SoleLength));

    /// <summary>Whether a spring lies between a leg's motors and its foot.</summary>
    public bool HasLegSprings => Drivetrain.Roles.Index().Any(
        joint => joint.Item == Role.Held && Legs.Any(leg => Tree.Carries(leg.Chain[0], joint.Index)));

    /// <summary>Whether the feet have no shapes, so that theirs are guessed from their inertia.</summary>
    public bool SoleIsGuessed { get; }

    /// <summary>How far the trunk is from upright when the base has a rotation, rad.</summary>
    public double TiltOf(in Mat3 baseAxes) => Math.Acos(Math.Clamp((baseAxes * Upright.ToLocal(Vec3.UnitZ)).Z, -1, 1));

    /// <summary>Whether a joint is one that a leg's motor drives.</summary>
    public bool IsLegMotor(int joint) => Legs.Any(leg => leg.Motors.Contains(joint));

    /// <summary>Where the trunk faces when the base has a rotation, rad.</summary>
    public double HeadingOf(in Mat3 baseAxes)
    {
        var forward = baseAxes * Upright.ToLocal(Vec3.UnitX);
        return Math.Atan2(forward.Y, forward.X);
    }
}
