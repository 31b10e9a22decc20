namespace Slipwalk.Files;

/// <summary>A mesh as a robot's file names it.</summary>
/// <param name="At">Its element, which may give a scale, and vertices and faces in place of a file.</param>
/// <param name="Name">Its file's name as it is written, if it has one.</param>
/// <param name="Paths">Where that file may be, the likeliest first.</param>
internal sealed record MeshSource(Tag At, string? Name, IReadOnlyList<string> Paths)
{
    /// <summary>The frame, among the file's own coordinates, from which the vertices are to count.</summary>
    public Pose Reference { get; init; } = Pose.Identity;

    public Vec3 Scale => At.Vector("scale", new(1, 1, 1));
}

/// <summary>Loads the meshes of one robot, within the limits on their size.</summary>
internal sealed class MeshLoader(RobotInput input)
{
    /// <summary>The bytes that a character of an inline mesh counts for, so that all can be read about twice.</summary>
    private const long InlineCost = RobotLimits.AllMeshBytes / (2 * RobotLimits.TextBytes);

    private long _bytes;
    private int _count;

    /// <summary>A mesh for a shape, or null with a remark if it cannot be had.</summary>
    public Mesh? TryLoad(MeshSource source)
    {
        try
        {
            return Load(source);
        }
        catch (InvalidDataException error)
        {
            input.Remark(source.At, $"{Describe(source)} {error.Message}, so its shape was left out");
            return null;
        }
    }

    /// <summary>A mesh as a solid of unit density, for a body that has no other source of its mass.</summary>
    public Lump Solid(MeshSource source, Tag user, bool isExact)
    {
        try
        {
            var solid = Load(source).Solid(isExact);
            return solid.Mass > 0 ? solid : throw new InvalidDataException("has no faces that enclose a volume");
        }
        catch (InvalidDataException error)
        {
            throw user.Error($"the mass of {user} must come from {Describe(source)}, which {error.Message}; "
                + "give its body an <inertial>");
        }
    }

    /// <summary>A mesh to be seen, which may be flat.</summary>
    /// <exception cref="InvalidDataException">It cannot be had.</exception>
    public Mesh Surface(MeshSource source)
    {
        try
        {
            var mesh = LoadAny(source);
            return mesh.Corners.Length > 0 ? mesh : throw new InvalidDataException("has no faces");
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{Describe(source)} {error.Message}");
        }
    }

    private static string Describe(MeshSource source) =>
        $"the mesh {InputException.Quote(source.Name is { } name ? NamedFile.Leaf(name) : source.At.Label)}";

    private static Mesh Inline(Tag tag)
    {
        var numbers = tag.Numbers("vertex");
        if (numbers.Length % 3 != 0)
        {
            throw tag.Error("vertex", "must be three numbers for each point");
        }

        Vec3[] vertices = [.. numbers.Chunk(3).Select(v => new Vec3(v[0], v[1], v[2]))];
        return new(vertices, [.. tag.Numbers("face").Select(index => (int)index)]);
    }

    private static void Check(Mesh mesh)
    {
        var isSound = mesh.Corners.Length % 3 == 0
            && mesh.Corners.All(index => index >= 0 && index < mesh.Vertices.Length)
            && mesh.Vertices.All(vertex => vertex.Size < RobotLimits.Magnitude);
        if (!isSound)
        {
            throw new InvalidDataException("is damaged");
        }
    }

    private Mesh Load(MeshSource source) =>
        LoadAny(source) is { IsFlat: false } mesh ? mesh : throw new InvalidDataException("has no thickness");

    private Mesh LoadAny(MeshSource source)
    {
        // A mesh may be used twice: for a shape and for a mass.
        RobotLimits.Check(++_count, 2 * RobotLimits.Shapes, "uses of meshes", source.At);
        var scale = source.Scale;
        Spend(InlineCost * ((source.At["vertex"]?.Length ?? 0) + (source.At["face"]?.Length ?? 0)));
        var mesh = source.Name is null ? Inline(source.At) : ReadFile(source);
        foreach (ref var vertex in mesh.Vertices.AsSpan())
        {
            var local = source.Reference.ToLocal(vertex);
            vertex = Canonical.Of(new Vec3(scale.X * local.X, scale.Y * local.Y, scale.Z * local.Z));
        }

        Check(mesh);
        return mesh;
    }

    private Mesh ReadFile(MeshSource source)
    {
        var path = NamedFile.Find(source.Paths) ?? throw new InvalidDataException("is missing");
        var extension = Path.GetExtension(path).ToUpperInvariant();
        var length = NamedFile.Length(path);
        if (extension is not (".STL" or ".OBJ") || length == 0)
        {
            throw new InvalidDataException(length == 0 ? "is empty" : "is neither STL nor OBJ");
        }

        Spend(length <= RobotLimits.MeshBytes ? length : 0);
        try
        {
            var bytes = input.Read(path, RobotLimits.MeshBytes);
            if (bytes.StartsWith("version https://git-lfs"u8))
            {
                throw new InvalidDataException("is only a pointer of Git LFS");
            }

            return extension == ".STL" ? MeshFormats.ReadStl(bytes) : MeshFormats.ReadObj(bytes);
        }
        catch (InputException error)
        {
            throw new InvalidDataException($"cannot be read ({error.Cause})");
        }
    }

    private void Spend(long bytes)
    {
        _bytes += bytes;
        if (_bytes > RobotLimits.AllMeshBytes)
        {
            var limit = Invariant($"{RobotLimits.AllMeshBytes >> 20} MB");
            throw new InvalidDataException($"is past the limit of {limit} for all meshes");
        }
    }
}
