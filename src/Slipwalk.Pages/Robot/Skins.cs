namespace Slipwalk.Pages;

/// <summary>A robot's visuals as pieces, with their meshes thinned to what a page can hold and draw.</summary>
internal sealed class Skins
{
    /// <summary>
    /// The most triangles of a whole robot, a mesh counting for each of its uses. They are about a megabyte of the
    /// page, and smaller than a pixel until the view is zoomed in.
    /// </summary>
    public const int TrianglesMax = 150_000;

    public Skins(Tree tree, IReadOnlyList<Visual> visuals)
    {
        var uses = visuals.Select(visual => visual.Mesh).OfType<Mesh>().CountBy(mesh => mesh).ToList();
        var meshes = uses.ConvertAll(use => use.Key);
        var bounds = meshes.ConvertAll(Bounds);
        var shares = Shares(uses);
        Meshes = new PackedMesh[meshes.Count];
        Parallel.For(0, meshes.Count, i =>
            Meshes[i] = PackedMesh.Of(Thinning.Of(meshes[i], shares[i]), bounds[i].Middle, bounds[i].HalfSize));
        Pieces = [.. visuals.Select(visual => PieceOf(visual) with { Colour = visual.Colour })];

        Piece PieceOf(Visual visual)
        {
            var mount = tree.MountOf(visual.Shape);
            if (visual.Mesh is null)
            {
                return new(mount, visual.Shape.Kind, visual.Shape.Size);
            }

            var index = meshes.IndexOf(visual.Mesh);
            var centred = mount with { Offset = mount.Offset * new Pose(bounds[index].Middle, Mat3.Identity) };
            return new(centred, ShapeKind.Box, bounds[index].HalfSize) { Mesh = index };
        }
    }

    public PackedMesh[] Meshes { get; }

    public Piece[] Pieces { get; }

    private static (Vec3 Middle, Vec3 HalfSize) Bounds(Mesh mesh)
    {
        var points = mesh.Vertices;
        var least = new Vec3(points.Min(point => point.X), points.Min(point => point.Y), points.Min(point => point.Z));
        var most = new Vec3(points.Max(point => point.X), points.Max(point => point.Y), points.Max(point => point.Z));
        return (0.5 * (least + most), 0.5 * (most - least));
    }

    /// <summary>
    /// The triangles that each mesh may keep. Its claim grows with its size and with its detail, and what one has no
    /// use for goes to the others.
    /// </summary>
    private static int[] Shares(List<KeyValuePair<Mesh, int>> uses)
    {
        var counts = uses.ConvertAll(use => use.Key.Corners.Length / 3);
        double[] claims = [.. uses.Select((use, i) => Math.Sqrt(counts[i] * Math.Max(use.Key.Area, Vec3.Tiny)))];
        var shares = new int[uses.Count];
        var left = TrianglesMax;
        var modestFirst = Enumerable.Range(0, uses.Count).OrderBy(i => counts[i] / claims[i]).ToList();
        foreach (var (served, i) in modestFirst.Index())
        {
            var claimed = modestFirst.Skip(served).Sum(other => uses[other].Value * claims[other]);
            shares[i] = (int)Math.Min(counts[i], left * (claims[i] / claimed));
            left -= uses[i].Value * shares[i];
        }

        return shares;
    }
}
