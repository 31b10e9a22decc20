namespace Slipwalk;

/// <summary>
/// Judges a place for a foot that has a size: whether the whole sole lies on one plane, and how far the sole is from a
/// drop, and the toe, heel and shin from a riser.
/// </summary>
internal sealed class SoleSurvey(MappedGround ground, Limbs limbs)
{
    /// <summary>The sole counts as this much larger all round, m. That covers its tracking error.</summary>
    private const double Margin = 0.012;

    /// <summary>The least distance between the places that are probed, m, for a sole that has no size.</summary>
    private const double ProbeMin = 0.025;

    /// <summary>Ground this far from the sole's plane is an edge under it, m.</summary>
    private const double EdgeMin = 0.012;

    /// <summary>Ground this far from that plane is flat enough to cost nothing, m.</summary>
    private const double FlatMax = 0.004;

    /// <summary>
    /// Beside the sole, ground this far from its plane is an edge, m. That takes in the foot of a bank, on which a toe
    /// would slide.
    /// </summary>
    private const double CreaseMin = 0.01;

    /// <summary>Such a crease counts as this much further off, m, since a sole that meets it need not trip.</summary>
    private const double CreaseEase = 0.017;

    /// <summary>The cost of ground that is all but an edge: that of a foot 4 cm from one.</summary>
    private const double UnevenCost = 0.002;

    /// <summary>Edges are sought in steps of this, m, which is less than any gap that a foot could slip into.</summary>
    private const double SearchStep = 0.06;

    /// <summary>The halvings that then find an edge's distance, to within a few millimetres.</summary>
    private const int Halvings = 3;

    /// <summary>A riser's height is taken this much further on, m, because a grid's wall leans back.</summary>
    private const double WallLean = 0.04;

    /// <summary>A sole or shin this far from an edge is safe from any likely error of the map, m.</summary>
    private const double Comfort = 0.08;

    /// <summary>A leg that would be further inside a riser than this is sure to strike it, m.</summary>
    private const double StrikeMax = 0.005;

    /// <summary>The cost of having none of that room. It draws a foot to the middle of a tread.</summary>
    private const double CrowdedCost = 0.008;

    /// <summary>
    /// Within the first, m, a small error of the map means a trip, and no room at all costs the second more.
    /// </summary>
    private const double Tight = 0.065, TightCost = 0.035;

    /// <summary>Room beyond that counts by only this share at a shin, which a deep crouch brings nearer.</summary>
    private const double ShinShare = 0.4;

    /// <summary>
    /// The share of the sole that may overhang where the shin needs the room. The ankle hardly presses there.
    /// </summary>
    private const double GiveShare = 0.25;

    /// <summary>
    /// The least room that a tread must leave such a leg in all, m, since its lean varies from step to step.
    /// </summary>
    private const double LeaningRoom = 0.053;

    /// <summary>
    /// The share of that overhang which counts as room once more, so that the shin gets the larger part.
    /// </summary>
    private const double ToeEase = 0.25;

    /// <summary>
    /// A sole that lacks this much roll, rad, still stands on its edge. With less it would tip and slide.
    /// </summary>
    private const double RollSlack = 0.05;

    /// <summary>
    /// Beyond the first share of its ankle's roll, a sole pays the second for each square of that share. The leg's own
    /// lean needs the rest.
    /// </summary>
    private const double EasyRoll = 0.22, AskewCost = 0.04;

    /// <summary>The share of the cost of a tread's best place that is waived.</summary>
    private const double NarrowShare = 0.85;

    private readonly bool _mayLean = limbs.SoleLength > 0 && limbs.ShinLeansOver(double.MaxValue);
    private readonly double _halfLength = Math.Max(0.5 * limbs.SoleLength + Margin, ProbeMin);
    private readonly double _halfWidth = Math.Max(0.5 * limbs.SoleWidth + Margin, ProbeMin);

    /// <summary>The foothold at a place, with the height and tilt at which the sole would rest.</summary>
    public Foothold Inspect(Vec3 at, Frame frame)
    {
        at = OnTheGround(at);
        var give = ToeGive(at, frame);
        var along = give > 0
            ? Lay(OnTheGround(at - 0.5 * give * frame.Forward), frame.Forward, _halfLength - 0.5 * give)
            : Lay(at, frame.Forward, _halfLength);
        var across = Lay(at, frame.Left, _halfWidth);
        var gradient = frame.ToWorld(along.Slope, across.Slope);
        var unevenness = double.MaxNative(along.Unevenness, across.Unevenness);
        if (unevenness > EdgeMin || Math.Abs(across.Slope) > limbs.RollRoom + RollSlack)
        {
            return new(at, gradient, Footing.Forbidden);
        }

        var uneven = double.MaxNative(unevenness - FlatMax, 0) / (EdgeMin - FlatMax);
        var ahead = Clearance(at, gradient, frame.Forward, 0.5 * limbs.SoleLength - give, limbs.Profile.Front);
        var behind = Clearance(at, gradient, -frame.Forward, 0.5 * limbs.SoleLength, limbs.Profile.Back);
        var left = Clearance(at, gradient, frame.Left, 0.5 * limbs.SoleWidth, overhangs: null);
        var right = Clearance(at, gradient, -frame.Left, 0.5 * limbs.SoleWidth, overhangs: null);
        var isTooNarrow = ahead + behind < LeaningRoom && (give > 0 || IsKneeCrowded(at, frame));
        if (isTooNarrow || double.MinNative(ahead, behind) < -StrikeMax)
        {
            return new(at, gradient, Footing.Forbidden);
        }

        // The middle of a narrow tread costs little, or the walker would rather stay where it is.
        ahead += ToeEase * give;
        var lengthways = Cost(ahead) + Cost(behind) - 2 * NarrowShare * Cost(0.5 * (ahead + behind));
        var askew = double.MaxNative(Math.Abs(across.Slope) / (limbs.RollRoom + RollSlack) - EasyRoll, 0);
        var tilted = UnevenCost * uneven * uneven + AskewCost * askew * askew;
        var cost = tilted + lengthways + Cost(double.MinNative(left, right));
        return new(at with { Z = at.Z + double.MaxNative(along.Lift, across.Lift) }, gradient, cost);
    }

    private static double Cost(double clearance)
    {
        var crowded = double.MaxNative(1 - clearance / Comfort, 0);
        var tight = double.MaxNative(1 - clearance / Tight, 0);
        return CrowdedCost * crowded * crowded + TightCost * tight * tight;
    }

    private Vec3 OnTheGround(Vec3 at) => at with { Z = ground.Height(at) };

    private bool IsKneeCrowded(Vec3 at, Frame frame) => limbs.Profile.LeansOver(
        limbs.Profile.Front, ground.Height(at + (limbs.Profile.Front[^1] + Tight) * frame.Forward) - at.Z);

    /// <summary>How far the toe may overhang, m. It may only where a shin that leans back needs the room.</summary>
    private double ToeGive(Vec3 at, Frame frame)
    {
        if (!_mayLean)
        {
            return 0;
        }

        var riser = ground.Height(at - (limbs.Profile.Back[^1] + Tight) * frame.Forward) - at.Z;
        return limbs.ShinLeansOver(riser) ? GiveShare * limbs.SoleLength : 0;
    }

    /// <summary>
    /// Lays a straight edge across a place: its slope, how far the ground is from it, and how high its middle is.
    /// </summary>
    private (double Slope, double Unevenness, double Lift) Lay(Vec3 at, Vec3 axis, double half)
    {
        var ahead = ground.Height(at + half * axis) - at.Z;
        var behind = ground.Height(at - half * axis) - at.Z;
        var (middle, rise) = (0.5 * (ahead + behind), 0.5 * (ahead - behind));
        var unevenness = Math.Abs(middle);
        if (half > 2 * ProbeMin)
        {
            var front = ground.Height(at + 0.5 * half * axis) - at.Z - middle - 0.5 * rise;
            var back = ground.Height(at - 0.5 * half * axis) - at.Z - middle + 0.5 * rise;
            unevenness = double.MaxNative(unevenness, double.MaxNative(Math.Abs(front), Math.Abs(back)));
        }

        return (rise / half, unevenness, double.MaxNative(middle, 0));
    }

    /// <summary>The room between the leg and the first edge in a direction, up to the comfortable one, m.</summary>
    private double Clearance(Vec3 at, Vec3 gradient, Vec3 direction, double half, double[]? overhangs)
    {
        var slope = gradient.Dot(direction);
        var farthest = overhangs?[^1] ?? half;
        var mayMeetARiser =
            farthest > half && ground.Ceiling(at, farthest + 2 * Comfort) > at.Z + MappedGround.RiserMin;
        var sight = Comfort + (mayMeetARiser ? farthest + Comfort : half);
        for (var near = half; near < sight; near += SearchStep)
        {
            var far = double.MinNative(near + SearchStep, sight);
            if (Math.Abs(Above(far)) <= CreaseMin)
            {
                continue;
            }

            for (var i = 0; i < Halvings; i++)
            {
                var middle = 0.5 * (near + far);
                (near, far) = Math.Abs(Above(middle)) > CreaseMin ? (near, middle) : (middle, far);
            }

            var riser = Above(far + WallLean);
            var meetsTheLeg = riser > 0 && overhangs is not null;
            var reach = meetsTheLeg ? limbs.Profile.At(overhangs!, riser + ground.Uncertainty) : half;
            var clearance = 0.5 * (near + far) - reach + (Math.Abs(riser) < MappedGround.RiserMin ? CreaseEase : 0);
            return reach > half + Margin && clearance > Tight ? Tight + ShinShare * (clearance - Tight) : clearance;
        }

        return Comfort;

        double Above(double distance) => ground.Height(at + distance * direction) - at.Z - slope * distance;
    }
}
