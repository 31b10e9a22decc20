namespace Slipwalk;

/// <summary>
/// The geometry of one of a robot's shapes. Its frame has the shape's axes, and its origin is the middle of the shape's
/// bounding box, from which a mesh's own origin may lie far.
/// </summary>
internal sealed class Solid
{
    /// <summary>A point that is this little outside a hull's other faces still lies over one, m.</summary>
    private const double OverFace = 1e-6;

    public Solid(Shape shape)
    {
        Kind = shape.Kind;
        Hull = Kind == ShapeKind.Hull ? Hull.Of(shape.Points) : null;
        Size = Hull?.HalfSize ?? shape.Size;
        Pose = Hull is null ? shape.Pose : shape.Pose with { Position = shape.Pose * Hull.Centre };
        Bound = Hull?.Radius ?? Kind switch
        {
            ShapeKind.Sphere => Size.X,
            ShapeKind.Capsule => Size.X + Size.Z,
            ShapeKind.Cylinder => new Vec3(Size.X, 0, Size.Z).Length,
            ShapeKind.Ellipsoid => Math.Max(Size.X, Math.Max(Size.Y, Size.Z)),
            _ => Size.Length,
        };
    }

    public ShapeKind Kind { get; }

    /// <summary>Null for a plain shape.</summary>
    public Hull? Hull { get; }

    /// <summary>A plain shape's own, and half a hull's bounding box, m.</summary>
    public Vec3 Size { get; }

    /// <summary>Its frame in its body's.</summary>
    public Pose Pose { get; }

    /// <summary>The radius of a ball about its origin that holds it, m.</summary>
    public double Bound { get; }

    /// <summary>Where it is in a tree, given its body.</summary>
    public Mount MountOn(in Mount body) => body with { Offset = body.Offset * Pose };

    /// <summary>Its furthest point along a unit direction.</summary>
    public Vec3 Furthest(Vec3 direction)
    {
        var end = new Vec3(0, 0, Math.CopySign(Size.Z, direction.Z));
        return Kind switch
        {
            ShapeKind.Sphere => Size.X * direction,
            ShapeKind.Capsule => end + Size.X * direction,
            ShapeKind.Cylinder => end + Size.X * direction.Horizontal.Unit(),
            ShapeKind.Ellipsoid => Mat3.Diagonal(Size) * (Mat3.Diagonal(Size) * direction).Unit(),
            ShapeKind.Box => new(Math.CopySign(Size.X, direction.X), Math.CopySign(Size.Y, direction.Y), end.Z),
            _ => Hull!.Furthest(direction) - Hull.Centre,
        };
    }

    /// <summary>How far it reaches from its origin along a unit direction.</summary>
    public double Reach(Vec3 direction) => direction.Dot(Furthest(direction));

    /// <summary>A quick bound on <see cref="Reach"/>, which for a hull is its box's.</summary>
    public double ReachAtMost(Vec3 direction) => Hull is null
        ? Reach(direction)
        : Size.X * Math.Abs(direction.X) + Size.Y * Math.Abs(direction.Y) + Size.Z * Math.Abs(direction.Z);

    /// <summary>
    /// The face of a box, a cylinder or a hull that a point is least deep behind, and how far outside it is. That is
    /// infinite where the point is beyond an edge.
    /// </summary>
    public (double Distance, Vec3 Outward) NearestFace(Vec3 point)
    {
        if (Hull is not null)
        {
            var face = Hull.NearestFace(point + Hull.Centre);
            var isOver = face.Distance <= 0
                || Hull.NearestFace(point + Hull.Centre - face.Distance * face.Outward).Distance < OverFace;
            return isOver ? face : (double.PositiveInfinity, default);
        }

        var isBox = Kind == ShapeKind.Box;
        var x = isBox ? Math.Abs(point.X) - Size.X : point.Horizontal.Length - Size.X;
        var y = isBox ? Math.Abs(point.Y) - Size.Y : double.NegativeInfinity;
        var z = Math.Abs(point.Z) - Size.Z;
        var facesOutside = (x > 0 ? 1 : 0) + (y > 0 ? 1 : 0) + (z > 0 ? 1 : 0);
        return facesOutside > 1 ? (double.PositiveInfinity, default)
            : z >= x && z >= y ? (z, new(0, 0, Math.CopySign(1, point.Z)))
            : y >= x ? (y, new(0, Math.CopySign(1, point.Y), 0))
            : (x, isBox ? new(Math.CopySign(1, point.X), 0, 0) : point.Horizontal.Unit());
    }
}
