using static System.FormattableString;

namespace Slipwalk;

/// <summary>Finds where a biped's legs are not each other's mirror images, which is nearly always a slip.</summary>
internal sealed class LegComparison
{
    /// <summary>Masses, torques and soles differ if one is below this share of its twin.</summary>
    private const double AlikeShare = 0.9;

    /// <summary>Lengths differ if one is below this share.</summary>
    private const double LengthShare = 0.98;

    /// <summary>Ranges differ if an end is this far from its twin's, rad.</summary>
    private const double RangeGap = 0.1;

    private readonly Skeleton _skeleton;
    private readonly RobotParts _parts;
    private readonly double[] _pose;
    private readonly Kinematics _kinematics;

    public LegComparison(Biped biped)
    {
        (_skeleton, _parts, _pose) = (biped.Skeleton, biped.Skeleton.Model.Parts, biped.StandingPose);
        _kinematics = new(_skeleton.Tree);
        _kinematics.Place(_pose);
    }

    /// <summary>Each difference as "file:line: what differs".</summary>
    public IEnumerable<string> Differences()
    {
        var (left, right) = (_skeleton.Legs[0], _skeleton.Legs[1]);
        string?[] ofLegs =
        [
            Compare("have", leg => leg.Motors.Length, "motors", share: 1),
            Compare("weigh", Mass, "kg", AlikeShare),
            Compare("are", Length, "m long", LengthShare),
            Compare("have soles", leg => leg.SoleSize.Length, "m long", AlikeShare),
            Compare("have soles", leg => leg.SoleSize.Width, "m wide", AlikeShare),
        ];
        var twins = left.Motors.Length == right.Motors.Length ? left.Motors : [];
        return ofLegs.Concat(twins.Select(CompareWithTwin)).OfType<string>();

        string? Compare(string verb, Func<Leg, double> of, string unit, double share) =>
            AreAlike(of(left), of(right), share) ? null : $"{_parts.Bodies[right.Body].Source}: its legs differ: "
                + Invariant($"the left and the right {verb} {of(left):0.###} and {of(right):0.###} {unit}");
    }

    private static bool AreAlike(double a, double b, double share) =>
        Math.Min(a, b) >= share * Math.Max(a, b) - Vec3.Tiny;

    private static Vec3 Mirrored(Vec3 way) => way with { Y = -way.Y };

    private double Mass(Leg leg) => _skeleton.Tree.Links.Where((_, link) => _skeleton.Tree.Carries(leg.Chain[0], link))
        .Sum(link => link.Mass);

    /// <summary>From the first joint to the sole, as the file poses it.</summary>
    private double Length(Leg leg)
    {
        var drawn = new Kinematics(_skeleton.Tree);
        drawn.Place(_skeleton.Positions);
        return (drawn.Poses[leg.Chain[0]].Position - leg.Foot(drawn)).Length;
    }

    /// <summary>
    /// The right leg's motors whose joints lie most like the mirror image of one of the left leg's. A linkage may have
    /// several on one axis.
    /// </summary>
    private IEnumerable<int> TwinsOf(int joint)
    {
        var (left, right) = (_skeleton.Legs[0], _skeleton.Legs[1]);
        var (place, axes) = _kinematics.Poses[joint];
        var image = right.Foot(_kinematics) + Mirrored(place - left.Foot(_kinematics));
        var nearest = right.Motors.Min(Distance);
        return right.Motors.Where(twin => Distance(twin) < nearest + (1 - LengthShare));

        double Distance(int twin) => (_kinematics.Poses[twin].Position - image).Length / Length(left)
            + _kinematics.Poses[twin].Rotation.Z.Cross(Mirrored(axes.Z)).Length;
    }

    /// <summary>How a joint differs from its twin; null if any that may be its twin is like it.</summary>
    private string? CompareWithTwin(int joint)
    {
        var differences = TwinsOf(joint).Select(twin => CompareJoints(joint, twin)).ToList();
        return differences.Contains(null) ? null : differences[0];
    }

    private string? CompareJoints(int left, int right)
    {
        var (own, twin) = (_parts.Joints[left], _parts.Joints[right]);
        var lead = $"{twin.Source}: its legs differ: \"{own.Name}\" and \"{twin.Name}\"";
        if (!AreAlike(Strength(left), Strength(right), AlikeShare))
        {
            return Invariant($"{lead} have up to {Strength(left):0.###} and {Strength(right):0.###} {own.EffortUnit}");
        }

        // A mirror reverses a turn about the image of an axis, and keeps a slide along it.
        var along = _kinematics.Poses[right].Rotation.Z.Dot(Mirrored(_kinematics.Poses[left].Rotation.Z)) > 0;
        var (below, above) = Room(right);
        (below, above) = along == (own.Kind == JointKind.Slide) ? (below, above) : (above, below);
        return Math.Abs(Room(left).Below - below) > RangeGap || Math.Abs(Room(left).Above - above) > RangeGap
            ? Invariant($"{lead} have ranges of {own.Min:0.##} to {own.Max:0.##} and {twin.Min:0.##} to ")
                + Invariant($"{twin.Max:0.##} {own.Unit}, which are no mirror images")
            : null;
    }

    private double Strength(int joint) => _parts.Motors.First(motor => motor.Joint == joint).Strength;

    /// <summary>How far a joint can go each way from the standing pose, up to half a turn.</summary>
    private (double Below, double Above) Room(int index)
    {
        var (joint, position) = (_parts.Joints[index], _pose[_skeleton.Model.PositionOf(index)]);
        return (Math.Min(position - joint.Min, Math.PI), Math.Min(joint.Max - position, Math.PI));
    }
}
