namespace Slipwalk;

/// <summary>A robot's shapes where some kinematics has them. It allocates nothing once it is made.</summary>
internal sealed class PlacedSolids
{
    private readonly Kinematics _kinematics;
    private readonly (Solid Solid, Mount Mount)[] _shapes;
    private readonly OverlapSearch _search = new();

    public PlacedSolids(Kinematics kinematics)
    {
        _kinematics = kinematics;
        _shapes =
        [
            .. from shape in kinematics.Tree.Model.Parts.Shapes
               let solid = new Solid(shape)
               select (solid, solid.MountOn(kinematics.Tree.Bodies[shape.Body])),
        ];
    }

    public int Link(int shape) => _shapes[shape].Mount.Link;

    /// <summary>How far a shape reaches from its link's origin, m.</summary>
    public double Reach(int shape) => _shapes[shape].Mount.Offset.Position.Length + _shapes[shape].Solid.Bound;

    /// <summary>Two shapes' overlap, as <see cref="OverlapSearch.Find"/> gives it.</summary>
    public double Overlap(int first, int second, double enough, ref Vec3 direction)
    {
        ref readonly var a = ref _shapes[first];
        ref readonly var b = ref _shapes[second];
        var apart = Centre(b.Mount) - Centre(a.Mount);
        var ofBalls = a.Solid.Bound + b.Solid.Bound - apart.Length;
        return ofBalls <= enough ? ofBalls : _search.Find(Placed(first), Placed(second), enough, ref direction);
    }

    /// <summary>Whether a shape comes within a distance of a point.</summary>
    public bool IsNear(int shape, Vec3 point, double distance)
    {
        var ball = new Solid(new(0, ShapeKind.Sphere, Pose.Identity, new(distance, distance, distance)));
        var direction = Vec3.UnitZ;
        return _search.Find(Placed(shape), (ball, Pose.Identity with { Position = point }), 0, ref direction) > 0;
    }

    private Vec3 Centre(in Mount mount) => _kinematics.Poses[mount.Link] * mount.Offset.Position;

    private (Solid, Pose) Placed(int shape) => (_shapes[shape].Solid, _kinematics.PoseOf(_shapes[shape].Mount));
}
