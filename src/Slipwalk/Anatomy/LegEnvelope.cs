namespace Slipwalk;

/// <summary>
/// Measures how far a standing robot sticks out: its left leg towards the other and towards a riser, and all of it
/// towards a wall.
/// </summary>
internal sealed class LegEnvelope(Skeleton skeleton, InverseKinematics poser, Posture standing)
{
    /// <summary>What lies within this share of the way from the hip to the foot hardly moves with that foot.</summary>
    private const double HipShare = 0.1;

    /// <summary>The radius of a leg's bones over the height, which counts where its shapes are missing.</summary>
    private const double BoneShare = 0.04;

    /// <summary>The profile is that of a foot up to this share of the height behind the body, as on stairs.</summary>
    private const double ProfileWay = 0.2;

    /// <summary>And that of one which has landed below a riser: the first share ahead, and the second lower.</summary>
    private const double LandingWay = 0.14, LandingDrop = 0.05;

    /// <summary>
    /// And that of one on a step up which the body is climbing: the first share behind, the second higher.
    /// </summary>
    private const double ClimbingWay = 0.1, ClimbingRise = 0.1;

    /// <summary>The spacing of the profile's heights, over the robot's.</summary>
    private const double ProfileSpacing = 0.04;

    /// <summary>Their number. They span the tallest step.</summary>
    private const int ProfileHeights = 9;

    /// <summary>Towards a wall it is measured in layers of this share of its height: about the tallest step.</summary>
    private const double LayerShare = 0.25;

    private readonly Leg _leg = skeleton.Legs[0];
    private readonly Kinematics _kinematics = poser.Dynamics.Kinematics;

    /// <summary>The distance between the soles at which the legs' shapes would meet, m.</summary>
    public double TouchingWidth()
    {
        _kinematics.Place(standing.Positions);
        var (hip, foot) = (_kinematics.Poses[_leg.Chain[0]].Position, _leg.Foot(_kinematics));
        var middle = foot.Y - 0.5 * standing.Width;

        // As a foot moves inwards, each part of its leg follows by its share of the way from the hip.
        var room =
            from bead in Shapes(_leg.Shapes).SelectMany(beads => beads)
            let share = (hip.Z - bead.Centre.Z) / (hip.Z - foot.Z)
            let gap = bead.Centre.Y - bead.Radius - middle
            where share > HipShare && gap > 0
            select gap / share;
        return standing.Width - 2 * room.DefaultIfEmpty(0.5 * standing.Width).Min();
    }

    /// <summary>How far the leg sticks out ahead and behind while its foot passes under the body.</summary>
    public LegProfile Profile()
    {
        List<Bead> beads = [];
        Vec3[] places =
            [new(-ProfileWay, 0, 0), new(-ClimbingWay, 0, ClimbingRise), default, new(LandingWay, 0, -LandingDrop)];
        foreach (var share in places)
        {
            var way = standing.Height * share;
            poser.Nearest(standing.Positions, standing.Goal.Moved(way, -way));
            var foot = _leg.Foot(_kinematics);
            var surface = Shapes(_leg.Shapes).Concat(Bones()).SelectMany(Outline.Filled);
            beads.AddRange(surface.Select(bead => bead with { Centre = bead.Centre - foot }));
        }

        var spacing = ProfileSpacing * standing.Height;
        return new(spacing, Reaches(1), Reaches(-1));

        double[] Reaches(int sense) =>
            [.. Enumerable.Range(1, ProfileHeights).Select(i => beads.Max(bead => Reach(bead, i * spacing, sense)))];
    }

    /// <summary>The layers that stick out further from the centre of mass than all below them.</summary>
    public Bulge[] Bulges()
    {
        _kinematics.Place(standing.Positions);
        var thickness = LayerShare * standing.Height;
        var layers = Shapes(Enumerable.Range(0, skeleton.Model.Parts.Shapes.Count)).SelectMany(Outline.Filled)
            .Select(bead => bead with { Centre = bead.Centre + _kinematics.Origin })
            .GroupBy(bead => Math.Max((int)((bead.Centre.Z - bead.Radius) / thickness), 1))
            .Select(beads => new Bulge(beads.Key * thickness, beads.Max(Radius)))
            .ToList();
        return [.. layers.Where(own => !layers.Any(other => other.Above < own.Above && other.Radius >= own.Radius))];

        static double Radius(Bead bead) => bead.Centre.Horizontal.Length + bead.Radius;
    }

    /// <summary>
    /// How far the part of a bead that is below a height reaches forwards or backwards; 0 if none is.
    /// </summary>
    private static double Reach(Bead bead, double top, int sense)
    {
        var above = Math.Max(bead.Centre.Z - top, 0);
        return above > bead.Radius ? 0 : sense * bead.Centre.X + Math.Sqrt(bead.Radius * bead.Radius - above * above);
    }

    private IEnumerable<Bead[]> Shapes(IEnumerable<int> indices) =>
        from index in indices
        let shape = skeleton.Model.Parts.Shapes[index]
        select Outline.Of(shape, _kinematics.PoseOf(skeleton.Tree.Bodies[shape.Body])).ToArray();

    private IEnumerable<Bead[]> Bones()
    {
        var joints = _leg.Chain.Select(link => new Bead(_kinematics.Poses[link].Position, BoneShare * standing.Height));
        return joints.Zip(joints.Skip(1), (upper, lower) => new[] { upper, lower });
    }
}
