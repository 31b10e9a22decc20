namespace Slipwalk;

/// <summary>An end of a joint's range: its indices in q and v, that end, and 1 for the upper one or else -1.</summary>
internal readonly record struct JointStop(int Position, int Dof, double End, int Sense);

/// <summary>
/// Where a biped's hips and ankles are. They are found from how each drive moves the sole in the standing pose, so a
/// leg may have any order of joints, and an ankle may be driven through a linkage.
/// </summary>
internal sealed class LegGeometry
{
    /// <summary>A drive is an ankle's if it tilts the sole about an axis within this share of the leg of it.</summary>
    private const double AnkleShare = 0.25;

    /// <summary>An axis is about vertical from this cosine on.</summary>
    private const double UprightCosine = 0.8;

    /// <summary>A point foot takes so many motors to place.</summary>
    private const int PointFreedoms = 3;

    public LegGeometry(Skeleton skeleton, double[] standing, double[] tallest)
    {
        var (tree, kinematics) = (skeleton.Tree, new Kinematics(skeleton.Tree));
        var gearing = new LoopClosureJacobian(skeleton, kinematics);
        kinematics.Place(standing);
        gearing.Place(standing);
        var (left, right) = (HipOf(skeleton.Legs[0], kinematics), HipOf(skeleton.Legs[1], kinematics));
        Pelvis = kinematics.Poses[0].ToLocal(0.5 * (left + right));
        HipWidth = left.Y - right.Y;
        PelvisHeight = HeightAboveSoles();

        var ankles = skeleton.Legs
            .SelectMany(leg => leg.Motors.Select(joint => (leg, joint, Motion: Move(leg, joint))))
            .Where(IsAnkle)
            .ToList();
        AnkleJoints = [.. ankles.Select(ankle => ankle.joint)];
        PlacingJoints = [.. skeleton.Legs.Select(leg => leg.Motors.Where(joint => !IsSpare(leg, joint)).ToArray())];
        var own = ankles.Where(ankle => ankle.leg == skeleton.Legs[0]).ToList();
        PitchReach = own.Sum(ankle => Reach(ankle.joint, ankle.Motion.Angular, Vec3.UnitY));
        RollReach = own.Sum(ankle => Reach(ankle.joint, ankle.Motion.Angular, Vec3.UnitX));
        var pitching = Pitching(skeleton.Legs[0]).Motion;
        AnkleAhead = pitching.Angular.Y != 0 ? pitching.Linear.Z / pitching.Angular.Y : 0;
        AnkleStops = [.. skeleton.Legs.Select(StopOf)];

        kinematics.Place(tallest);
        LegLength = HeightAboveSoles();

        double HeightAboveSoles() => (kinematics.Poses[0] * Pelvis - skeleton.Legs[0].Foot(kinematics)).Z;

        (int Joint, Spatial Motion) Pitching(Leg leg) => ankles
            .Where(ankle => ankle.leg == leg)
            .Select(ankle => (ankle.joint, ankle.Motion))
            .DefaultIfEmpty()
            .MaxBy(ankle => Math.Abs(ankle.Motion.Angular.Y));

        JointStop? StopOf(Leg leg)
        {
            var (model, (index, motion)) = (tree.Model, Pitching(leg));
            var (joint, sense) = (model.Parts.Joints[index], -Math.Sign(motion.Angular.Y));
            var end = sense > 0 ? joint.Max : joint.Min;
            return sense == 0 ? null : new(model.PositionOf(index), model.VelocityOf(index), end, sense);
        }

        Spatial Move(Leg leg, int joint)
        {
            var motions = new Spatial[gearing.DriveDofs.Length];
            gearing.FindMotions(leg.Sole.Link, motions);
            var motion = motions[gearing.DriveOf(joint)];
            return motion with { Linear = motion.At(leg.Foot(kinematics)) };
        }

        bool IsAnkle((Leg, int, Spatial Motion) drive) =>
            drive.Motion.Linear.Length < AnkleShare * PelvisHeight * drive.Motion.Angular.Horizontal.Length;

        bool IsSpare(Leg leg, int joint) => skeleton.SoleLength == 0
            && leg.Motors.Length > PointFreedoms
            && Math.Abs(Move(leg, joint).Angular.Unit().Z) > UprightCosine;

        double Reach(int joint, Vec3 turn, Vec3 axis)
        {
            var motor = tree.Model.Parts.Motors.First(motor => motor.Joint == joint);
            var moment = Math.Min(-motor.Min, motor.Max) * Math.Abs(turn.Dot(axis)) / turn.Dot(turn);
            return moment / (tree.Model.Mass * Physics.Gravity);
        }
    }

    /// <summary>The point between the hips, in the base's frame, m.</summary>
    public Vec3 Pelvis { get; }

    /// <summary>The distance between the hips, m.</summary>
    public double HipWidth { get; }

    /// <summary>The hips' height above the soles in the standing pose, m.</summary>
    public double PelvisHeight { get; }

    /// <summary>Their greatest such height, m.</summary>
    public double LegLength { get; }

    /// <summary>The joints whose motors tilt a sole and hardly move it.</summary>
    public int[] AnkleJoints { get; }

    /// <summary>
    /// For each leg, the motors' joints that place its foot. One that only spins a point foot's leg is none.
    /// </summary>
    public int[][] PlacingJoints { get; }

    /// <summary>
    /// For each leg, the stop that its ankle meets as the shin leans forwards; null without an ankle.
    /// </summary>
    public JointStop?[] AnkleStops { get; }

    /// <summary>How far an ankle is ahead of the middle of its sole, m. It is usually behind.</summary>
    public double AnkleAhead { get; }

    /// <summary>How far ahead of itself, and how far aside, an ankle's motors can carry the whole weight, m.</summary>
    public double PitchReach { get; }

    /// <inheritdoc cref="PitchReach"/>
    public double RollReach { get; }

    /// <summary>The anchor of a leg's first joint that pitches it, or else of its first.</summary>
    private static Vec3 HipOf(Leg leg, Kinematics placed) => placed.Poses[
        leg.Chain.FirstOrDefault(link => Math.Abs(placed.Poses[link].Rotation.Z.Y) > Math.Sqrt(0.5), leg.Chain[0])
    ].Position;
}
