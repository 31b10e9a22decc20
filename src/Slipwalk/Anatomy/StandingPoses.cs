namespace Slipwalk;

/// <summary>A robot standing on level ground at the origin, facing along x.</summary>
/// <param name="Goal">Where its soles and centre of mass are.</param>
/// <param name="Positions">The positions that put them there.</param>
internal sealed record Posture(PoseGoal Goal, double[] Positions)
{
    /// <summary>The height of the centre of mass, m.</summary>
    public double Height => Goal.Centre.Z;

    /// <summary>The distance between the soles, m.</summary>
    public double Width => Goal.Left.Position.Y - Goal.Right.Position.Y;
}

/// <summary>Poses a skeleton to find how high and low it can stand, and how far its feet reach.</summary>
internal sealed class StandingPoses
{
    /// <summary>A pose is reached if no error is above this share of the leg's length.</summary>
    private const double Tolerance = 0.002;

    /// <summary>A limit is felt for in steps of this share of the leg's length, and then halved in on.</summary>
    private const double Stride = 0.04;

    /// <summary>Those halvings, which find it to within the tolerance.</summary>
    private const int Halvings = 4;

    /// <summary>A leg is bent if a joint is this share of its length ahead of its hip or behind it.</summary>
    private const double BentShare = 0.2;

    /// <summary>A straight knee is first bent by this, rad, so that it goes on bending the right way.</summary>
    private const double FirstBend = 0.5;

    /// <summary>
    /// The reach is measured at this share of the greatest height, where the knees end it and not the ankles.
    /// </summary>
    private const double SteppingShare = 0.94;

    /// <summary>A knee opens no further than it does at this share of the greatest height.</summary>
    private const double TallShare = 0.99;

    /// <summary>A foot that is lifted comes forwards by this share of that, as it does on stairs.</summary>
    private const double LiftSlant = 0.5;

    /// <summary>A hip is no higher than this many times the centre of mass of all that the legs carry.</summary>
    private const double HipShareMax = 1.4;

    /// <summary>A joint within this share of its range from an end has been posed as far as it may be.</summary>
    private const double StopShare = 0.025;

    /// <summary>The shares of the file's height at which a first pose is tried, until one is reached.</summary>
    private static readonly double[] FirstCrouches = [0.92, 0.97, 0.85, 1, 0.75];

    private readonly Skeleton _skeleton;
    private readonly double _length;
    private readonly Posture _first;

    /// <exception cref="SettingException">It cannot stand.</exception>
    public StandingPoses(Skeleton skeleton)
    {
        _skeleton = skeleton;
        Poser = new(skeleton);
        var kinematics = Poser.Dynamics.Kinematics;
        double[] seed = [.. skeleton.Positions];
        Quat.From(skeleton.Upright).Write(seed.AsSpan(3));
        kinematics.Place(seed);
        Poser.Dynamics.Weigh();

        var (left, right) = (skeleton.Legs[0].Foot(kinematics), skeleton.Legs[1].Foot(kinematics));
        var height = Poser.Dynamics.Centre.Z - left.Z;
        var hip = kinematics.Poses[skeleton.Legs[0].Chain[0]].Position;
        _length = (hip - left).Length;
        Require.That(
            hip.Z - left.Z < HipShareMax * Math.Max(CarriedHeight() - left.Z, height),
            "robot.file",
            "is no biped: its two lowest limbs hang from far above its centre of mass, as arms do");
        FileWidth = left.Y - right.Y;
        (seed[0], seed[1], seed[2]) = -0.5 * (left + right);
        foreach (var leg in skeleton.Legs)
        {
            BendKnee(leg, kinematics, seed);
        }

        _first = FirstCrouches.Select(share => Reach(seed, PoseGoal.Standing(share * height, FileWidth)))
            .FirstOrDefault(posture => posture is not null)
            ?? throw new SettingException(
                "robot.file",
                "has no standing pose: its joints' ranges do not let both soles lie flat under its centre of mass"
                    + Stops(Poser.Nearest(seed, PoseGoal.Standing(FirstCrouches[0] * height, FileWidth))));
        HeightMax = _first.Height + Farthest(_first, rise => PoseGoal.Standing(_first.Height + rise, FileWidth));
        HeightMin = _first.Height - Farthest(_first, drop => PoseGoal.Standing(_first.Height - drop, FileWidth));
    }

    public InverseKinematics Poser { get; }

    /// <summary>The distance between the soles as the file poses them, m.</summary>
    public double FileWidth { get; }

    /// <summary>The greatest height of the centre of mass above flat soles, m.</summary>
    public double HeightMax { get; }

    /// <summary>The least such height, m.</summary>
    public double HeightMin { get; }

    /// <summary>Standing at a height and width; null if that is out of reach.</summary>
    public Posture? Stand(double height, double width) => Reach(_first.Positions, PoseGoal.Standing(height, width));

    /// <summary>The positions at which it stands at its greatest height.</summary>
    public double[] Tallest() => Poser.Nearest(_first.Positions, PoseGoal.Standing(HeightMax, FileWidth));

    /// <summary>The greatest distance from the centre of mass to both feet in a step, flat on the ground, m.</summary>
    public double StepReach(Posture standing)
    {
        var goal = PoseGoal.Standing(SteppingShare * HeightMax, standing.Width);
        var halfStep = Farthest(standing, way => goal.Moved(way * Vec3.UnitX, -way * Vec3.UnitX));
        return double.Hypot(goal.Centre.Z, halfStep);
    }

    /// <summary>How high one foot can be lifted, level or not, m.</summary>
    public double FootLift(Posture standing) => Farthest(
        standing, way => standing.Goal.Moved(new(LiftSlant * way, 0, way), default) with { LeftMayDroop = true });

    /// <summary>How far a sole can be turned about an axis, to at most a radian, rad.</summary>
    public double Tilt(Posture standing, Vec3 axis)
    {
        var goal = standing.Goal;
        return Farthest(standing, way => goal with { Left = goal.Left with { Rotation = Turned(way) } }) / _length;

        Mat3 Turned(double way) => Mat3.About(axis, way / _length);
    }

    /// <summary>
    /// The model's joints, with each knee's range ending just before its leg is straight. Beyond that, a little more
    /// reach would take a great deal of motion.
    /// </summary>
    public Joint[] UsableJoints(Posture standing)
    {
        Joint[] joints = [.. _skeleton.Model.Parts.Joints];
        var tallHeight = Math.Max(TallShare * HeightMax, 0.5 * (standing.Height + HeightMax));
        var tall = Poser.Nearest(_first.Positions, PoseGoal.Standing(tallHeight, FileWidth));
        var low = Poser.Nearest(_first.Positions, PoseGoal.Standing(0.5 * (HeightMin + HeightMax), FileWidth));
        foreach (var leg in _skeleton.Legs)
        {
            var knee = leg.Motors.MaxBy(joint => Math.Abs(Change(joint)));
            var end = tall[_skeleton.Model.PositionOf(knee)];
            joints[knee] = Change(knee) > 0 ? joints[knee] with { Max = end } : joints[knee] with { Min = end };
        }

        return joints;

        double Change(int joint) => tall[_skeleton.Model.PositionOf(joint)] - low[_skeleton.Model.PositionOf(joint)];
    }

    /// <summary>The driven joint that is nearest to an end of its range in the deepest crouch.</summary>
    public int CrouchStop()
    {
        var low = Poser.Nearest(_first.Positions, PoseGoal.Standing(HeightMin, FileWidth));
        return _skeleton.Legs.SelectMany(leg => leg.Motors).MinBy(joint => Room(joint, low));
    }

    /// <summary>How far a joint is from its nearer stop, as a share of its range or of half a turn.</summary>
    private double Room(int index, double[] q)
    {
        var joint = _skeleton.Model.Parts.Joints[index];
        return -joint.Excess(q.AsSpan(_skeleton.Model.PositionOf(index))) / Math.Min(joint.Max - joint.Min, Math.PI);
    }

    /// <summary>
    /// Words that name the joints at whose stops a try to stand has ended, in the first leg that has any.
    /// </summary>
    private string Stops(double[] q) => _skeleton.Legs
        .Select(leg => leg.Motors.Where(joint => Room(joint, q) < StopShare))
        .Select(joints => string.Join(", ", joints.Select(joint => $"\"{_skeleton.Model.Parts.Joints[joint].Name}\"")))
        .Where(names => names != "")
        .Select(names => $"; it meets the stops of {names}")
        .FirstOrDefault("");

    /// <summary>The height of the centre of mass without the legs, where the links are placed and weighed.</summary>
    private double CarriedHeight()
    {
        var (whole, legs) = (Poser.Dynamics.Composites[0], _skeleton.Legs.Select(leg => leg.Chain[0]));
        var hanging = legs.Select(hip => Poser.Dynamics.Composites[hip]).ToList();
        var moment = whole.Mass * whole.Centre.Z - hanging.Sum(leg => leg.Mass * leg.Centre.Z);
        return moment / Math.Max(whole.Mass - hanging.Sum(leg => leg.Mass), Vec3.Tiny);
    }

    private Posture? Reach(double[] start, PoseGoal goal)
    {
        double[] q = [.. start];
        return Poser.Reach(q, goal) < Tolerance * _length ? new(goal, q) : null;
    }

    /// <summary>The greatest distance at which a goal is still reached, from a posture near it at 0, m.</summary>
    private double Farthest(Posture start, Func<double, PoseGoal> goal)
    {
        var (reached, stride, halvings) = (0.0, Stride * _length, 0);
        while (halvings <= Halvings && reached < _length)
        {
            var next = Reach(start.Positions, goal(reached + stride));
            if (next is not null)
            {
                start = next;
                reached += stride;
            }

            if (next is null || halvings > 0)
            {
                stride /= 2;
                halvings++;
            }
        }

        return reached;
    }

    /// <summary>Bends a straight knee the way in which it has more range, or else forwards.</summary>
    private void BendKnee(Leg leg, Kinematics placed, double[] q)
    {
        var (poses, joints) = (placed.Poses, _skeleton.Model.Parts.Joints);
        var (hip, foot) = (poses[leg.Chain[0]].Position, leg.Foot(placed));
        var pitching = leg.Chain.Where(link =>
            joints[link].Kind == JointKind.Hinge && Math.Abs(poses[link].Rotation.Z.Y) > Math.Sqrt(0.5)).ToList();
        if (pitching.Count == 0 || pitching.Any(link => Math.Abs(poses[link].Position.X - hip.X) > BentShare * _length))
        {
            return;
        }

        var knee = pitching.MinBy(link => (poses[link].Position - 0.5 * (hip + foot)).Length);
        ref var angle = ref q[_skeleton.Model.PositionOf(knee)];
        var (above, below) = (joints[knee].Max - angle, angle - joints[knee].Min);
        var hasAWay = Math.Abs(above - below) > FirstBend;
        angle += Math.CopySign(FirstBend, hasAWay ? above - below : poses[knee].Rotation.Z.Y);
    }
}
