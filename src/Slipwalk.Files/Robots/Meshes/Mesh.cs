namespace Slipwalk.Files;

/// <summary>MuJoCo's rules for the mass of a mesh.</summary>
internal enum MeshInertia
{
    /// <summary>Every triangle counts as facing outwards, which overrates a hollow.</summary>
    Legacy,

    Exact,

    /// <summary>That of its convex hull.</summary>
    Convex,

    /// <summary>That of its surface.</summary>
    Shell,
}

/// <summary>A surface of triangles.</summary>
/// <param name="Vertices">Its points.</param>
/// <param name="Corners">Three indices of vertices for each triangle.</param>
internal sealed record Mesh(Vec3[] Vertices, int[] Corners)
{
    /// <summary>Whether all its points lie in one plane, as fewer than four do.</summary>
    public bool IsFlat
    {
        get
        {
            Vec3[] offsets = [default, .. Vertices.Select(vertex => vertex - Vertices[0])];
            var along = offsets.MaxBy(offset => offset.Length);
            var normal = offsets.Select(along.Cross).MaxBy(product => product.Length).Unit();
            return offsets.All(offset => Math.Abs(normal.Dot(offset)) <= Vec3.Tiny);
        }
    }

    public double Area => Triangles(default).Sum(AreaOf);

    /// <summary>The surface of the convex hull of some points.</summary>
    public static Mesh Around(IReadOnlyList<Vec3> points)
    {
        var hull = Polytope.Of(points);
        var corners = hull.Facets.ToArray().SelectMany(facet => new[] { facet.A, facet.B, facet.C });
        return new([.. hull.Points], [.. corners]);
    }

    /// <summary>Its mass at unit density, which is not positive if it encloses nothing.</summary>
    public Lump Weigh(MeshInertia rule)
    {
        // As in MuJoCo, points without faces stand for their hull.
        var mesh = rule == MeshInertia.Convex || Corners.Length == 0 ? Around(Vertices) : this;
        return rule == MeshInertia.Shell ? mesh.Shell() : mesh.Solid(isExact: rule != MeshInertia.Legacy);
    }

    private static double AreaOf((Vec3 A, Vec3 B, Vec3 C) t) => 0.5 * (t.B - t.A).Cross(t.C - t.A).Length;

    private static Mat3 Square(Vec3 v) => new(v.X * v, v.Y * v, v.Z * v);

    private IEnumerable<(Vec3 A, Vec3 B, Vec3 C)> Triangles(Vec3 origin) =>
        Corners.Chunk(3).Select(t => (Vertices[t[0]] - origin, Vertices[t[1]] - origin, Vertices[t[2]] - origin));

    private static Mat3 InertiaOf(Mat3 second) => (second.X.X + second.Y.Y + second.Z.Z) * Mat3.Identity + -1 * second;

    /// <summary>The centroid of its surface.</summary>
    private Vec3 Middle()
    {
        var area = Area;
        var shares = Triangles(default).Select(t => AreaOf(t) / (3 * area) * (t.A + t.B + t.C));
        return shares.Aggregate(default(Vec3), (sum, share) => sum + share);
    }

    private Lump Solid(bool isExact)
    {
        var middle = Middle();
        var centre = middle + Cones(middle, isExact).Centre;
        var cones = Cones(centre, isExact);
        var solid = new Lump(cones.Mass, centre, cones.Inertia);

        // A mirror, or a mesh that is wound the other way, makes every volume negative.
        return Math.CopySign(1, solid.Mass) * solid;
    }

    private Lump Shell()
    {
        var (centre, second) = (Middle(), default(Mat3));
        foreach (var (a, b, c) in Triangles(centre))
        {
            second += AreaOf((a, b, c)) / 12 * (Square(a) + Square(b) + Square(c) + Square(a + b + c));
        }

        return new(Area, centre, InertiaOf(second));
    }

    /// <summary>
    /// The tetrahedra from an apex to each triangle: their volume, and its centre and inertia from there.
    /// </summary>
    private (double Mass, Vec3 Centre, Mat3 Inertia) Cones(Vec3 apex, bool isExact)
    {
        var (volume, first, second) = (0.0, default(Vec3), default(Mat3));
        foreach (var (a, b, c) in Triangles(apex))
        {
            var signed = a.Dot(b.Cross(c)) / 6;
            var own = isExact ? signed : Math.Abs(signed);
            volume += own;
            first += own / 4 * (a + b + c);
            second += own / 20 * (Square(a) + Square(b) + Square(c) + Square(a + b + c));
        }

        return (volume, 1 / volume * first, InertiaOf(second));
    }
}
