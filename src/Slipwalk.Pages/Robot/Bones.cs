namespace Slipwalk.Pages;

/// <summary>
/// What shows a robot's links beyond their collision shapes, of which many have none: thin rods from joint to joint,
/// knobs, soles and the trunk's bulk. They are hidden wherever a shape covers them.
/// </summary>
internal sealed class Bones(Biped biped)
{
    /// <summary>A rod's radius, over the walker's height.</summary>
    private const double RodRadius = 0.016;

    /// <summary>The radius of the knob at a motor's joint, and at any other, over the height.</summary>
    private const double MotorRadius = 0.04, PivotRadius = 0.024;

    /// <summary>A bare link of the trunk gets a bulk if it has over this share of the robot's mass.</summary>
    private const double HeavyShare = 0.1;

    private readonly Skeleton _skeleton = biped.Skeleton;
    private readonly Tree _tree = biped.Skeleton.Tree;
    private readonly double _radius = RodRadius * biped.Height;

    public IEnumerable<Piece> All() => Enumerable.Range(0, _tree.Links.Length).SelectMany(OfLink);

    private static Piece Bone(Mount mount, ShapeKind kind, Vec3 size) => new(mount, kind, size, IsBone: true);

    private static List<Vec3> PlacesOn(int link, IEnumerable<Mount> mounts) =>
        [.. mounts.Where(mount => mount.Link == link).Select(mount => mount.Offset.Position)];

    private IEnumerable<Piece> OfLink(int index)
    {
        // A shape that is thinner than a rod, such as a ball at a sole's corner, does not show its link.
        var showing = _tree.Model.Parts.Shapes.Where(shape => new Solid(shape).Bound > _radius);
        var shapes = PlacesOn(index, showing.Select(_tree.MountOf));
        if (shapes.Count > 0)
        {
            return Rods(index, shapes);
        }

        if (Array.Find(_skeleton.Legs, leg => leg.Sole.Link == index) is { } foot)
        {
            var sole = Sole(foot);
            return [Knob(index), sole, Rod(index, default, sole.Mount.Offset.Position)];
        }

        var isInALeg = _skeleton.Legs.Any(leg => _tree.Carries(leg.Chain[0], index));
        var isHeavy = !isInALeg && _tree.Links[index].Mass > HeavyShare * _tree.Model.Mass;
        return Rods(index, []).Append(isHeavy ? Bulk(index) : Knob(index));
    }

    private IEnumerable<Piece> Rods(int index, List<Vec3> shapes)
    {
        var link = _tree.Links[index];
        var ends = PlacesOn(index, Attachments()).FindAll(end => end.Length > _radius);
        var centre = link.Mass > 0 ? link.Centre : default;
        if (shapes.Count + ends.Count == 0)
        {
            // The last link of a limb reaches as far beyond its centre of mass as that is from its joint.
            ends.Add(2 * centre);
        }

        // A link that has more to join than its two ends branches at its centre of mass.
        var hub = shapes.Count > 0 || ends.Count > 1 ? centre : default;
        Vec3[] joined = [default, .. ends, .. shapes];
        return joined.Where(end => (end - hub).Length > _radius).Select(end => Rod(index, hub, end));
    }

    /// <summary>Where links hold other links: at their children's joints, and where they close loops.</summary>
    private IEnumerable<Mount> Attachments()
    {
        var joints = _tree.Links.Select(link => new Mount(link.Parent, link.Placement));
        var loops = _tree.Model.Parts.Loops;
        var first = loops.Select(loop => At(loop.BodyA, loop.AnchorA));
        return joints.Concat(first).Concat(loops.Select(loop => At(loop.BodyB, loop.AnchorB)));

        Mount At(int body, Vec3 anchor) =>
            _tree.Bodies[body] with { Offset = new(_tree.Bodies[body].Offset * anchor, Mat3.Identity) };
    }

    private Piece Rod(int link, Vec3 from, Vec3 to)
    {
        var half = 0.5 * (to - from).Length;
        var pose = new Pose(0.5 * (from + to), half > 0 ? Mat3.FromZ((to - from).Unit()) : Mat3.Identity);
        return Bone(new(link, pose), ShapeKind.Capsule, new(_radius, _radius, half));
    }

    private Piece Knob(int link)
    {
        var kind = _tree.Links[link].Kind == JointKind.Hinge ? ShapeKind.Cylinder : ShapeKind.Sphere;
        var hasMotor = _tree.Model.Parts.Motors.Any(motor => motor.Joint == link);
        var size = (hasMotor ? MotorRadius : PivotRadius) * biped.Height;
        return Bone(new(link, Pose.Identity), kind, new(size, size, size));
    }

    /// <summary>A plate as thick as a rod, which lies on the sole.</summary>
    private Piece Sole(Leg leg)
    {
        var raised = leg.Sole.Offset * new Pose(_radius * Vec3.UnitZ, Mat3.Identity);
        var (length, width) = (0.5 * _skeleton.SoleLength, 0.5 * _skeleton.SoleWidth);
        var size = new Vec3(Math.Max(length, _radius), Math.Max(width, _radius), _radius);
        return Bone(leg.Sole with { Offset = raised }, ShapeKind.Box, size);
    }

    /// <summary>The solid ellipsoid that has a link's mass, and its moments of inertia about its own axes.</summary>
    private Piece Bulk(int index)
    {
        var link = _tree.Links[index];
        var (x, y, z) = (link.Inertia.X.X, link.Inertia.Y.Y, link.Inertia.Z.Z);
        var size = new Vec3(Radius(y + z - x), Radius(z + x - y), Radius(x + y - z));
        return Bone(new(index, new(link.Centre, Mat3.Identity)), ShapeKind.Ellipsoid, size);

        // Its moment about x is m (b² + c²) / 5.
        double Radius(double moments) => Math.Sqrt(Math.Max(5 * moments / (2 * link.Mass), _radius * _radius));
    }
}
