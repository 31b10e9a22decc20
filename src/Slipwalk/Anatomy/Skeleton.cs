namespace Slipwalk;

/// <summary>A model with its two legs found, and with plain shapes in place of meshes.</summary>
internal sealed class Skeleton
{
    /// <exception cref="SettingException">The model is no biped.</exception>
    public Skeleton(RobotModel model, (string Left, string Right)? feet, (double Length, double Width)? sole)
    {
        var figure = new Figure(model);
        var (left, right) = FootFinder.Find(figure, feet);
        int[] bodies = [left, right];
        var links = Array.ConvertAll(bodies, body => figure.Tree.Bodies[body].Link);
        var fork = figure.Fork(links[0], links[1]);
        var facing = FootFinder.Facing(figure.Anchor(links[0]), figure.Anchor(links[1]));
        var finders = Array.ConvertAll(bodies, body => new SoleFinder(figure, body, fork, facing));
        Require.That(!finders[0].IsWheel(), "robot.file", "is no walking biped: its legs end in wheels");
        var fits = Array.ConvertAll(finders, finder => finder.Find(sole));

        var shapes = model.Parts.Shapes.Select(Plain).OfType<Shape>().ToList();
        shapes.AddRange(fits.Select(fit => fit.Substitute).OfType<Shape>());
        Tree = new(new(model.Parts with { Shapes = shapes }));
        Drivetrain = figure.Drivetrain;
        Positions = figure.Positions;
        Upright = new Mat3(facing.Forward, facing.Left, Vec3.UnitZ).Transposed * figure.Kinematics.Poses[0].Rotation;
        SoleLength = fits.Min(fit => fit.Length);
        SoleWidth = fits.Min(fit => fit.Width);
        SoleIsGuessed = !figure.ShapesOf(links[0]).Any() && fits[0].Substitute is not null;
        Legs = [MakeLeg(0), MakeLeg(1)];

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
            var own = Enumerable.Range(0, shapes.Count).Where(shape => Tree.Carries(chain[0], LinkOf(shape))).ToArray();
            return new()
            {
                Body = bodies[side],
                Sole = new(link, figure.Kinematics.Poses[link].Inverse * fit.Pose),
                Radius = fit.Radius,
                Chain = chain,
                Motors = [.. Drivetrain.MotorsMoving(link).Except(Drivetrain.MotorsMoving(links[1 - side]))],
                Shapes = own,
                FootShapes = [.. own.Where(shape => IsAnkle(side, LinkOf(shape)) || HasTheBall(shapes[shape]))],
            };

            bool HasTheBall(Shape shape) => fit.Radius > 0 && Outline.Of(shape, figure.BodyPose(shape.Body))
                .Any(bead => (bead.Centre - fit.Pose.Position).Length < 0.5 * fit.Radius);
        }

        int LinkOf(int shape) => Tree.Bodies[shapes[shape].Body].Link;
    }

    /// <summary>The tree of the model that walks. None of its shapes is a hull, and each foot has one.</summary>
    public Tree Tree { get; }

    public RobotModel Model => Tree.Model;

    public Drivetrain Drivetrain { get; }

    /// <summary>The left leg and the right.</summary>
    public Leg[] Legs { get; }

    /// <summary>The positions in which its file poses it.</summary>
    public double[] Positions { get; }

    /// <summary>The base's rotation when it stands upright and faces along x.</summary>
    public Mat3 Upright { get; }

    /// <summary>The length over which a foot can press, m. It is 0 for a point foot.</summary>
    public double SoleLength { get; }

    /// <summary>The width over which it can press, m. It is 0 for a line or point foot.</summary>
    public double SoleWidth { get; }

    /// <summary>Whether a spring lies between a leg's motors and its foot.</summary>
    public bool HasLegSprings => Drivetrain.Roles.Index().Any(
        joint => joint.Item == Role.Held && Legs.Any(leg => Tree.Carries(leg.Chain[0], joint.Index)));

    /// <summary>Whether the feet have no shapes, so that theirs are guessed from their inertia.</summary>
    public bool SoleIsGuessed { get; }
}
