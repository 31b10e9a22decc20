namespace Slipwalk;

/// <summary>Geometry of the plain shapes, in their own frames.</summary>
internal static class Solids
{
    /// <summary>The radius of the least ball about its centre that holds a shape.</summary>
    public static double Bound(this Shape shape) => shape.Kind switch
    {
        ShapeKind.Sphere => shape.Size.X,
        ShapeKind.Capsule => shape.Size.X + shape.Size.Z,
        ShapeKind.Cylinder => new Vec3(shape.Size.X, 0, shape.Size.Z).Length,
        ShapeKind.Ellipsoid => Math.Max(shape.Size.X, Math.Max(shape.Size.Y, shape.Size.Z)),
        _ => shape.Size.Length,
    };

    /// <summary>A shape's furthest point along a unit direction.</summary>
    public static Vec3 Furthest(this Shape shape, Vec3 direction)
    {
        var size = shape.Size;
        var end = new Vec3(0, 0, Math.CopySign(size.Z, direction.Z));
        return shape.Kind switch
        {
            ShapeKind.Sphere => size.X * direction,
            ShapeKind.Capsule => end + size.X * direction,
            ShapeKind.Cylinder => end + size.X * direction.Horizontal.Unit(),
            ShapeKind.Ellipsoid => Mat3.Diagonal(size) * (Mat3.Diagonal(size) * direction).Unit(),
            _ => new(Math.CopySign(size.X, direction.X), Math.CopySign(size.Y, direction.Y), end.Z),
        };
    }

    /// <summary>How far a shape reaches from its centre along a unit direction.</summary>
    public static double Reach(this Shape shape, Vec3 direction) => direction.Dot(shape.Furthest(direction));

    /// <summary>
    /// The face of a box or cylinder that a point is least deep behind, and how far outside it is. That is infinite
    /// where the point is beyond an edge.
    /// </summary>
    public static (double Distance, Vec3 Outward) NearestFace(this Shape shape, Vec3 point)
    {
        var isBox = shape.Kind == ShapeKind.Box;
        var x = isBox ? Math.Abs(point.X) - shape.Size.X : point.Horizontal.Length - shape.Size.X;
        var y = isBox ? Math.Abs(point.Y) - shape.Size.Y : double.NegativeInfinity;
        var z = Math.Abs(point.Z) - shape.Size.Z;
        var facesOutside = (x > 0 ? 1 : 0) + (y > 0 ? 1 : 0) + (z > 0 ? 1 : 0);
        return facesOutside > 1 ? (double.PositiveInfinity, default)
            : z >= x && z >= y ? (z, new(0, 0, Math.CopySign(1, point.Z)))
            : y >= x ? (y, new(0, Math.CopySign(1, point.Y), 0))
            : (x, isBox ? new(Math.CopySign(1, point.X), 0, 0) : point.Horizontal.Unit());
    }
}
