namespace Slipwalk.Files;

/// <summary>Finds the &lt;mesh&gt; that a geom names.</summary>
internal sealed class MjcfMeshes(MjcfFile file)
{
    private readonly MeshLoader _loader = new(file.Input);

    private readonly ILookup<string, Tag> _assets = file.Entries("asset").Where(tag => tag.Name == "mesh")
        .ToLookup(tag => tag["name"] ?? Path.GetFileNameWithoutExtension(NamedFile.Leaf(tag["file"] ?? "")));

    /// <summary>A geom's mesh, or null with a remark if it cannot be had.</summary>
    public Mesh? TryLoad(Tag geom) => _loader.TryLoad(Find(geom));

    /// <summary>A geom's mesh as a solid of unit density.</summary>
    public Lump Solid(Tag geom)
    {
        if (geom["type"] != "mesh")
        {
            throw geom.Error("mesh", "fits a shape, whose mass is not supported; give the body an <inertial>");
        }

        var source = Find(geom);
        var method = source.At.Choice("inertia", "legacy", "exact", "convex", "shell");
        return method is "legacy" or "exact"
            ? _loader.Solid(source, geom, isExact: method == "exact" || file.Compiler.HasExactMeshInertia)
            : throw source.At.Error("inertia", "is not supported; give the body an <inertial>");
    }

    public MeshSource Find(Tag geom)
    {
        var entry = _assets[geom.Required("mesh")].FirstOrDefault() ?? throw geom.Error("mesh", "names no mesh");
        var tag = file.Defaults.Apply(entry, "mesh");
        var name = tag["file"];
        string[] folders =
            [Path.Combine(file.Input.Folder, file.Compiler.MeshFolder), Path.GetDirectoryName(tag.File) ?? ""];
        string[] names = name is null ? [] : [name, NamedFile.Leaf(name)];
        return new(tag, name, [.. names.SelectMany(part => folders.Select(folder => Path.Combine(folder, part)))])
        {
            Reference = new(tag.Vector("refpos"), Rotations.Quaternion(tag, "refquat")),
        };
    }
}
