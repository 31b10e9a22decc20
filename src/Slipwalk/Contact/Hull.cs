namespace Slipwalk;

/// <summary>The corners, edges and faces of a mesh's convex hull, in its shape's frame. It never changes.</summary>
internal sealed class Hull
{
    /// <summary>Two triangles whose normals have a greater cosine are one face, with no edge between them.</summary>
    private const double FlatCosine = 1 - 1e-10;

    private static readonly ConditionalWeakTable<IReadOnlyList<Vec3>, Hull> Known = [];

    private Hull(IReadOnlyList<Vec3> points)
    {
        var polytope = Polytope.Of(points);
        var (all, facets) = (polytope.Points.ToArray(), polytope.Facets.ToArray());
        var sides = facets.SelectMany(SidesOf).ToLookup(side => side.Ends, side => side.Normal);
        var edges = sides.Where(normals => normals.First().Dot(normals.Last()) < FlatCosine).ToList();
        var corners = edges.SelectMany(edge => new[] { edge.Key.From, edge.Key.To }).Distinct().ToList();
        Corners = facets.Length == 0 ? [.. points] : [.. corners.Select(corner => all[corner])];
        Edges = [.. edges.Select(edge => (corners.IndexOf(edge.Key.From), corners.IndexOf(edge.Key.To)))];
        Faces = [.. facets.Select(facet => (facet.Normal, facet.Normal.Dot(Furthest(facet.Normal))))];

        var (least, most) = (-Extent(-1), Extent(1));
        Centre = 0.5 * (least + most);
        HalfSize = 0.5 * (most - least);
        Radius = Corners.Max(corner => (corner - Centre).Length);

        Vec3 Extent(int sign) => sign * new Vec3(
            Furthest(sign * Vec3.UnitX).X, Furthest(sign * Vec3.UnitY).Y, Furthest(sign * Vec3.UnitZ).Z);
    }

    public Vec3[] Corners { get; }

    /// <summary>Pairs of indices into <see cref="Corners"/>.</summary>
    public (int From, int To)[] Edges { get; }

    /// <summary>The planes normal · x = offset that bound it.</summary>
    public (Vec3 Normal, double Offset)[] Faces { get; }

    /// <summary>The middle of its bounding box.</summary>
    public Vec3 Centre { get; }

    /// <summary>Half of that box's sides.</summary>
    public Vec3 HalfSize { get; }

    /// <summary>How far its furthest corner is from <see cref="Centre"/>.</summary>
    public double Radius { get; }

    /// <summary>The hull of a shape's points, which the walks of a robot share.</summary>
    public static Hull Of(IReadOnlyList<Vec3> points) => Known.GetValue(points, static own => new(own));

    /// <summary>Its furthest corner along a direction.</summary>
    public Vec3 Furthest(Vec3 direction)
    {
        var (corners, best, reach) = (Corners, 0, double.NegativeInfinity);
        for (var i = 0; i < corners.Length; i++)
        {
            var along = direction.Dot(corners[i]);
            if (along > reach)
            {
                (best, reach) = (i, along);
            }
        }

        return corners[best];
    }

    /// <summary>The face that a point is furthest outside or least deep behind, and how far outside it is.</summary>
    public (double Distance, Vec3 Outward) NearestFace(Vec3 point)
    {
        var (distance, outward) = (Faces.Length == 0 ? double.PositiveInfinity : double.NegativeInfinity, Vec3.UnitZ);
        foreach (var (normal, offset) in Faces)
        {
            if (normal.Dot(point) - offset is var own && own > distance)
            {
                (distance, outward) = (own, normal);
            }
        }

        return (distance, outward);
    }

    private static IEnumerable<((int From, int To) Ends, Vec3 Normal)> SidesOf(Facet facet) =>
        from side in new[] { (facet.A, facet.B), (facet.B, facet.C), (facet.C, facet.A) }
        select ((Math.Min(side.Item1, side.Item2), Math.Max(side.Item1, side.Item2)), facet.Normal);
}
