namespace Slipwalk;

/// <summary>A ball, or with no radius a point, on the outside of a shape.</summary>
internal readonly record struct Bead(Vec3 Centre, double Radius)
{
    /// <summary>How far it reaches along a unit direction.</summary>
    public double Reach(Vec3 direction) => Centre.Dot(direction) + Radius;
}

/// <summary>Describes any shape as the convex hull of a few beads, which is all that measuring a robot needs.</summary>
internal static class Outline
{
    /// <summary>Points on a cylinder's rim. They keep its radius to 2%.</summary>
    private const int RimPoints = 16;

    /// <summary>The pieces of a line between two beads. On a shin they are a centimetre or two long.</summary>
    private const int LinePoints = 16;

    /// <summary>The beads of a shape whose body is at a pose.</summary>
    public static IEnumerable<Bead> Of(Shape shape, Pose body)
    {
        var pose = body * shape.Pose;
        return Local(shape).Select(bead => bead with { Centre = pose * bead.Centre });
    }

    /// <summary>Beads along the lines between each two of a shape's own, which so cover its sides.</summary>
    public static IEnumerable<Bead> Filled(Bead[] beads) =>
        from first in beads.Index()
        from second in beads.Skip(first.Index)
        from step in Enumerable.Range(0, LinePoints + 1)
        let way = (double)step / LinePoints * (second.Centre - first.Item.Centre)
        select first.Item with { Centre = first.Item.Centre + way };

    /// <summary>The least and the greatest coordinate of some beads' centres along a direction.</summary>
    public static (double Least, double Most) Span(IEnumerable<Bead> beads, Vec3 direction)
    {
        var along = beads.Select(bead => bead.Centre.Dot(direction)).ToList();
        return (along.Min(), along.Max());
    }

    /// <summary>The height of the lowest point of some beads along a unit direction.</summary>
    public static double Bottom(IEnumerable<Bead> beads, Vec3 up) => -beads.Max(bead => bead.Reach(-up));

    private static IEnumerable<Bead> Local(Shape shape)
    {
        var size = shape.Size;
        int[] signs = [-1, 1];
        var rim = Enumerable.Range(0, RimPoints).Select(i => Frame.At(Math.Tau * i / RimPoints).Forward);
        var least = Math.Min(size.X, Math.Min(size.Y, size.Z));
        return shape.Kind switch
        {
            ShapeKind.Sphere => [new(default, size.X)],
            ShapeKind.Capsule => signs.Select(z => new Bead(new(0, 0, z * size.Z), size.X)),
            ShapeKind.Cylinder =>
                from z in signs from spoke in rim select new Bead((size.X * spoke) with { Z = z * size.Z }, 0),
            ShapeKind.Box =>
                from x in signs
                from y in signs
                from z in signs
                select new Bead(new(x * size.X, y * size.Y, z * size.Z), 0),
            ShapeKind.Ellipsoid =>
                from sign in signs
                from axis in new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ }
                select new Bead(sign * (size.Dot(axis) - least) * axis, least),
            _ => shape.Points.Select(point => new Bead(point, 0)),
        };
    }
}
