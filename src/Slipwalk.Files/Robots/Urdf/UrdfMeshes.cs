using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>Says where a URDF's mesh may be, by the rules of MuJoCo, of ROS and of Gazebo.</summary>
internal sealed partial class UrdfMeshes(RobotInput input, Compiler compiler)
{
    /// <summary>In how many folders, from the file's upwards, its package is looked for.</summary>
    private const int PackageLevels = 5;

    /// <summary>The variables that list the folders in which ROS and Gazebo keep packages and models.</summary>
    private static readonly string[] Variables =
        ["ROS_PACKAGE_PATH", "AMENT_PREFIX_PATH", "GZ_SIM_RESOURCE_PATH", "GAZEBO_MODEL_PATH"];

    private IEnumerable<string> Ancestors => Enumerable.Range(0, PackageLevels)
        .Select(level => Path.Combine([input.Folder, .. Enumerable.Repeat("..", level)]));

    private string MeshFolder => Path.Combine(input.Folder, compiler.MeshFolder);

    public MeshSource Source(Tag mesh)
    {
        var name = mesh.Required("filename").Trim().Replace('\\', '/');

        // A percent sign is a URI's escape, unless a file has it in its name.
        string[] spellings = [.. new[] { name, Uri.UnescapeDataString(name).Replace('\0', ' ') }.Distinct()];
        return new(mesh, name, spellings.SelectMany(Stated))
        {
            Namesakes = spellings.SelectMany(Namesakes),
            Inertia = compiler.MeshInertia,
        };
    }

    private static string WithoutScheme(string name) => name.Split("://")[^1];

    private static IEnumerable<string> Installed(string package) =>
        from variable in Variables
        from root in (Environment.GetEnvironmentVariable(variable) ?? "").Split(Path.PathSeparator)
        where root != ""
        from place in (string[])["", "share", ".."]
        select Path.Combine(root, place, package);

    private IEnumerable<string> Stated(string name)
    {
        // MuJoCo looks in meshdir alone, and by the last part of a path where it strips them.
        var (leaf, match) = (NamedFile.Leaf(name), InPackage().Match(name));
        var path = WithoutScheme(name);
        string[] ofMujoco = compiler.MeshFolder == "" && !compiler.StripsPaths ? []
            : compiler.StripsPaths || match.Success ? [Path.Combine(MeshFolder, leaf)]
            : [Path.Combine(MeshFolder, path)];
        if (!match.Success)
        {
            return [.. ofMujoco, Path.Combine(input.Folder, path)];
        }

        // A package lies in or above the file's folder, perhaps under another name, or else where it is installed.
        var (package, within) = (match.Groups["package"].Value, match.Groups["path"].Value);
        var packages = Ancestors.Select(folder => Path.Combine(folder, package))
            .Concat(Ancestors.Where(folder => MayBe(folder, package)))
            .Concat(Installed(package));
        var ofRos = packages.Select(folder => Path.Combine(folder, within));
        return compiler.StripsPaths ? ofMujoco.Concat(ofRos) : ofRos.Concat(ofMujoco);
    }

    /// <summary>A package may have been copied only in part, so ever less of the path is asked for.</summary>
    private IEnumerable<string> Namesakes(string name)
    {
        var match = InPackage().Match(name);
        var parts = match.Groups["path"].Value.Split('/');
        var partial =
            from skipped in Enumerable.Range(0, Math.Min(parts.Length - 1, PackageLevels))
            from folder in Ancestors
            select Path.Combine([folder, .. parts[skipped..]]);
        string[] usual = [MeshFolder, Path.Combine(input.Folder, "meshes"), Path.Combine(input.Folder, "..", "meshes")];
        return partial.Concat(usual.Select(folder => Path.Combine(folder, NamedFile.Leaf(name))));
    }

    /// <summary>False for a folder whose manifest gives it the name of another package.</summary>
    private static bool MayBe(string folder, string package)
    {
        var manifest = Path.Combine(folder, "package.xml");
        if (!File.Exists(manifest) || NamedFile.Length(manifest) == 0)
        {
            return true;
        }

        try
        {
            var named = PackageName().Match(TextEncoding.Decode(InputFile.ReadAll(manifest, RobotLimits.TextBytes)));
            return !named.Success || named.Groups[1].Value == package;
        }
        catch (InputException)
        {
            // A manifest that cannot be read says nothing against it.
            return true;
        }
    }

    [GeneratedRegex(
        @"^((package|model)://(?<package>[^/]+)"
        + @"|(file://)?\$\(find(-pkg-share)?\s+(?<package>[^\s)]+)\s*\))/+(?<path>.*)")]
    private static partial Regex InPackage();

    [GeneratedRegex(@"<name>\s*([^<\s]+)")]
    private static partial Regex PackageName();
}
