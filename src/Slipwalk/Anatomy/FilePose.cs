namespace Slipwalk;

/// <summary>
/// A model as its file poses it, from which its limbs are measured. That is its first upright keyframe, or else its
/// reference pose with the joints inside their ranges. Places count from the base.
/// </summary>
internal sealed class FilePose
{
    /// <summary>A keyframe is upright if the cosine of its base's tilt from the reference is above this.</summary>
    private const double UprightCosine = 0.95;

    /// <summary>A keyframe sits or crouches if its feet are nearer than this share of the reference pose's.</summary>
    private const double StandingShare = 0.7;

    public FilePose(RobotModel model)
    {
        Tree = new(model);
        Kinematics = new(Tree);
        var reference = model.ReferencePose();
        var up = Quat.Read(reference.AsSpan(3)).ToMatrix().ToLocal(Vec3.UnitZ);
        var depth = Depth(reference);
        var keyframe = model.Parts.Keyframes.Select(key => key.Positions.ToArray()).FirstOrDefault(Stands);
        Positions = keyframe ?? reference;
        reference.AsSpan(3, 4).CopyTo(Positions.AsSpan(3));
        MoveIntoRanges();
        Kinematics.Place(Positions);
        Size = Math.Max(Kinematics.Poses.Max(pose => pose.Position.Length), Vec3.Tiny);
        Drivetrain = new(Tree, Size);

        bool Stands(double[] q) =>
            (Quat.Read(q.AsSpan(3)).ToMatrix() * up).Z > UprightCosine && Depth(q) > StandingShare * depth;
    }

    public Tree Tree { get; }

    public RobotParts Parts => Tree.Model.Parts;

    public Kinematics Kinematics { get; }

    public Drivetrain Drivetrain { get; }

    public double[] Positions { get; }

    /// <summary>How far its farthest joint is from the base, m.</summary>
    public double Size { get; }

    public IEnumerable<int> Links => Enumerable.Range(0, Tree.Links.Length);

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
    public int[] Chain(int fork, int link) => [.. Links.Where(i => i > fork && Tree.Carries(i, link))];

    private double Depth(double[] q)
    {
        Kinematics.Place(q);
        return -Kinematics.Poses.Min(pose => pose.Position.Z);
    }

    private void MoveIntoRanges()
    {
        foreach (var link in Links.Where(link => Parts.Joints[link].IsScalar))
        {
            ref var position = ref Positions[Tree.Links[link].Position];
            position = Math.Clamp(position, Parts.Joints[link].Min, Parts.Joints[link].Max);
        }
    }
}
