namespace Slipwalk.Files;

/// <summary>A mesh as a robot's file names it.</summary>
/// <param name="At">Its element, which may give a scale, and vertices and faces in place of a file.</param>
/// <param name="Name">Its file's name as it is written, if it has one.</param>
/// <param name="Paths">Where that name may put the file, the likeliest first.</param>
internal sealed record MeshSource(Tag At, string? Name, IEnumerable<string> Paths)
{
    /// <summary>Where else a file of that name may be. It may be another mesh, so taking one is remarked on.</summary>
    public IEnumerable<string> Namesakes { get; init; } = [];

    public MeshInertia Inertia { get; init; }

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
            LeaveOut(source, error);
            return null;
        }
    }

    /// <summary>A mesh with its mass at unit density, or null with a remark if it cannot be had.</summary>
    public (Mesh Mesh, Lump Mass)? TryWeigh(MeshSource source)
    {
        try
        {
            return Weighed(source);
        }
        catch (InvalidDataException error)
        {
            LeaveOut(source, error);
            return null;
        }
    }

    /// <summary>The same, for a body that has no other source of its mass.</summary>
    public (Mesh Mesh, Lump Mass) Weigh(MeshSource source, Tag user)
    {
        try
        {
            return Weighed(source);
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
        if (tag["builtin"] is not (null or "none"))
        {
            throw new InvalidDataException("is one that MuJoCo generates");
        }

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

    private void LeaveOut(MeshSource source, InvalidDataException cause) =>
        input.Remark(source.At, $"{Describe(source)} {cause.Message}, so its shape was left out");

    private (Mesh Mesh, Lump Mass) Weighed(MeshSource source)
    {
        var mesh = source.Inertia == MeshInertia.Shell ? LoadAny(source) : Load(source);
        var mass = mesh.Vertices.Length > 0 ? mesh.Weigh(source.Inertia) : default;
        return mass.Mass > 0 ? (mesh, mass) : throw new InvalidDataException("has no faces that enclose a volume");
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
        var path = NamedFile.Find(source.Paths) ?? Namesake(source);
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

    private string Namesake(MeshSource source)
    {
        var path = NamedFile.Find(source.Namesakes) ?? throw new InvalidDataException("is missing");
        var taken = Path.GetRelativePath(Path.GetFullPath(Path.Combine(input.Folder, ".")), path);
        input.Remark(source.At, $"{Describe(source)} is missing where it is said to be, so \"{taken}\" was taken");
        return path;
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
