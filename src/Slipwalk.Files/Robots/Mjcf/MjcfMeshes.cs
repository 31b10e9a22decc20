namespace Slipwalk.Files;

/// <summary>Finds the &lt;mesh&gt; that a geom names.</summary>
internal sealed class MjcfMeshes(MjcfFile file)
{
    private readonly MeshLoader _loader = new(file.Input);

    private readonly ILookup<string, Tag> _assets = file.Entries("asset").Where(tag => tag.Name == "mesh")
        .ToLookup(tag => tag["name"] ?? Path.GetFileNameWithoutExtension(NamedFile.Leaf(tag["file"] ?? "")));

    /// <summary>A geom's mesh, or null with a remark if it cannot be had.</summary>
    public Mesh? TryLoad(Tag geom) => _loader.TryLoad(Find(geom));

    /// <summary>The mass of a geom's mesh, at unit density.</summary>
    public Lump Weigh(Tag geom) => _loader.Weigh(Find(geom), geom).Mass;

    /// <summary>The plain shape that a geom fits to its mesh, or null with a remark if that cannot be had.</summary>
    /// <param name="geom">The geom.</param>
    /// <param name="shape">Its body, kind and frame.</param>
    public Shape? TryFit(Tag geom, Shape shape) =>
        _loader.TryWeigh(Find(geom)) is { } weighed ? Fitted(geom, shape, weighed) : null;

    /// <summary>The same, for a body that has no other source of its mass.</summary>
    public Shape Fit(Tag geom, Shape shape) => Fitted(geom, shape, _loader.Weigh(Find(geom), geom));

    /// <summary>As in MuJoCo, a path counts from meshdir, or failing that from the file that has it.</summary>
    public MeshSource Find(Tag geom)
    {
        var entry = _assets[geom.Required("mesh")].FirstOrDefault() ?? throw geom.Error("mesh", "names no mesh");
        var tag = file.Defaults.Apply(entry, "mesh");
        var name = file.Compiler.StripsPaths && tag["file"] is { } whole ? NamedFile.Leaf(whole) : tag["file"];
        var (meshes, beside) = (file.Compiler.MeshFolder, Path.GetDirectoryName(tag.File) ?? "");
        string[] folders = [Path.Combine(file.Input.Folder, meshes), Path.Combine(beside, meshes), beside];

        // Beside the main file is no place for a mesh that has a meshdir.
        var stated = tag.File == file.Input.Path ? folders[..1] : folders;
        var rule = Enum.Parse<MeshInertia>(tag.Choice("inertia", "legacy", "exact", "convex", "shell"), true);
        return new(tag, name, Within(stated, name))
        {
            Namesakes = Within(folders, name).Concat(Within(folders, NamedFile.Leaf(name ?? ""))),
            Reference = new(tag.Vector("refpos"), Rotations.Quaternion(tag, "refquat")),
            Inertia = rule == MeshInertia.Legacy ? file.Compiler.MeshInertia : rule,
        };
    }

    private static IEnumerable<string> Within(string[] folders, string? name) =>
        folders.Select(folder => Path.Combine(folder, name ?? ""));

    private Shape Fitted(Tag geom, Shape shape, (Mesh Mesh, Lump Mass) weighed)
    {
        var (pose, size) = MeshFit.Of(shape.Kind, weighed.Mesh, weighed.Mass, file.Compiler.FitsBounds);
        size = geom.Amount("fitscale", 1) * size;
        return RobotBuilder.IsSolid(size)
            ? shape with { Pose = shape.Pose * pose, Size = size }
            : throw geom.Error("mesh", $"has no {Spelling.Of(shape.Kind)} that fits it; give {geom} type=\"mesh\"");
    }
}
