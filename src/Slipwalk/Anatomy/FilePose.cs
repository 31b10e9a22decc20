namespace Slipwalk;

/// <summary>
/// A model in one of the poses that its file gives, from which its limbs are measured. Its joints are inside their
/// ranges. Places count from the base's origin, which may be anywhere, and so is itself no measure of anything.
/// </summary>
internal sealed class FilePose
{
    /// <summary>A keyframe is upright if the cosine of its base's tilt from this pose's is above this.</summary>
    private const double UprightCosine = 0.95;

    /// <summary>A keyframe sits or crouches if its centre of mass is lower than this share of this pose's.</summary>
    private const double StandingShare = 0.7;

    /// <summary>The reference pose.</summary>
    public FilePose(RobotModel model)
        : this(new(model), model.ReferencePose(), drivetrain: null)
    {
    }

    private FilePose(Tree tree, double[] positions, Drivetrain? drivetrain)
    {
        Tree = tree;
        Kinematics = new(tree);
        Positions = positions;
        MoveIntoRanges();
        Kinematics.Place(Positions);
        var dynamics = new Dynamics(Kinematics);
        dynamics.Weigh();
        Centre = dynamics.Centre;
        Size = Limbs.Select(link => (Anchor(link) - Centre).Length).Append(Vec3.Tiny).Max();
        Drivetrain = drivetrain ?? new(tree, Size);
    }

    public Tree Tree { get; }

    public RobotParts Parts => Tree.Model.Parts;

    public Kinematics Kinematics { get; }

    public Drivetrain Drivetrain { get; }

    public double[] Positions { get; }

    /// <summary>Its centre of mass.</summary>
    public Vec3 Centre { get; }

    /// <summary>How far its farthest joint is from that, m.</summary>
    public double Size { get; }

    /// <summary>The base's rotation.</summary>
    public Mat3 Rotation => Kinematics.Poses[0].Rotation;

    /// <summary>The links after the base.</summary>
    public IEnumerable<int> Limbs => Enumerable.Range(1, Tree.Links.Length - 1);

    /// <summary>The keyframes, each with the base as it turns it.</summary>
    public IEnumerable<FilePose> Keyframes =>
        Parts.Keyframes.Select(key => new FilePose(Tree, [.. key.Positions], Drivetrain));

    /// <summary>The keyframes that stand as this pose does, each with this pose's base.</summary>
    public IEnumerable<FilePose> StandingKeyframes => Keyframes
        .Where(key => (key.Rotation * Rotation.ToLocal(Vec3.UnitZ)).Z > UprightCosine)
        .Where(key => key.Height > StandingShare * Height)
        .Select(key => key.WithBaseOf(this));

    /// <summary>That of the centre of mass above the lowest joint, m.</summary>
    private double Height => Limbs.Select(link => Centre.Z - Anchor(link).Z).DefaultIfEmpty().Max();

    /// <summary>This pose with its base turned as another's is.</summary>
    public FilePose WithBaseOf(FilePose other) =>
        new(Tree, [.. Positions[..3], .. other.Positions[3..7], .. Positions[7..]], Drivetrain);

    /// <summary>This pose turned as a whole, so that some axes come to lie along the world's.</summary>
    public FilePose Along(in Mat3 axes)
    {
        if (axes == Mat3.Identity)
        {
            return this;
        }

        double[] q = [.. Positions];
        Quat.From(axes.Transposed * Rotation).Write(q.AsSpan(3));
        return new(Tree, q, Drivetrain);
    }

    /// <summary>A hinge's or slide's axis.</summary>
    public Vec3 Axis(int link) => Kinematics.Poses[link].Rotation.Z;

    public Vec3 Anchor(int link) => Kinematics.Poses[link].Position;

    /// <summary>The indices of the shapes that are fixed to a link.</summary>
    public IEnumerable<int> ShapesOf(int link) =>
        Enumerable.Range(0, Parts.Shapes.Count).Where(shape => Tree.Bodies[Parts.Shapes[shape].Body].Link == link);

    public Pose BodyPose(int body) => Kinematics.PoseOf(Tree.Bodies[body]);

    public IEnumerable<Bead> Beads(int shape) => Outline.Of(Parts.Shapes[shape], BodyPose(Parts.Shapes[shape].Body));

    /// <summary>A link's lowest point: of its shapes, or of what else is known to be inside it.</summary>
    public Vec3 Lowest(int link)
    {
        var bodies = Enumerable.Range(0, Parts.Bodies.Count).Where(body => Tree.Bodies[body].Link == link);
        Vec3[] points =
        [
            Anchor(link),
            .. bodies.Select(body => BodyPose(body) * Parts.Bodies[body].Centre),
            .. ShapesOf(link).SelectMany(Beads).Select(bead => bead.Centre - bead.Radius * Vec3.UnitZ),
        ];
        return points.MinBy(point => point.Z);
    }

    /// <summary>The nearest link from which two others both hang.</summary>
    public int Fork(int a, int b)
    {
        while (!Tree.Carries(a, b))
        {
            a = Tree.Links[a].Parent;
        }

        return a;
    }

    /// <summary>The links after a fork, down to a link that hangs from it.</summary>
    public int[] Chain(int fork, int link) => [.. Limbs.Where(i => i > fork && Tree.Carries(i, link))];

    /// <summary>For each of two links, its chain from their fork.</summary>
    public (int[] A, int[] B) Chains(int a, int b) => (Chain(Fork(a, b), a), Chain(Fork(a, b), b));

    private void MoveIntoRanges()
    {
        foreach (var link in Limbs.Where(link => Parts.Joints[link].IsScalar))
        {
            ref var position = ref Positions[Tree.Links[link].Position];
            position = Math.Clamp(position, Parts.Joints[link].Min, Parts.Joints[link].Max);
        }
    }
}
