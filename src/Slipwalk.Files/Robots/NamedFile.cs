namespace Slipwalk.Files;

/// <summary>Finds a file that another one names, though it was named on a system with other rules for paths.</summary>
internal static class NamedFile
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = true };

    /// <summary>The last part of a name, after either kind of slash.</summary>
    public static string Leaf(string name) => name[(name.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>The first of some paths that is a file, with either kind of slash and in any letter case.</summary>
    public static string? Find(params IEnumerable<string> paths) =>
        paths.Select(path => InAnyCase(path.Replace('\\', '/'))).FirstOrDefault(File.Exists);

    /// <summary>A file's bytes. It is zero for a pipe or a device too, which might never answer.</summary>
    public static long Length(string path)
    {
        var file = new FileInfo(path);
        try
        {
            return (file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file).Length;
        }
        catch (IOException)
        {
            // A link that leads nowhere.
            return 0;
        }
    }

    private static string? InAnyCase(string path)
    {
        if (File.Exists(path))
        {
            return path;
        }

        var found = Path.GetPathRoot(path) ?? "";
        foreach (var part in path[found.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if ((Path.Exists(Path.Combine(found, part)) ? part : Namesake(found, part)) is not { } name)
            {
                return null;
            }

            found = Path.Combine(found, name);
        }

        return found;
    }

    private static string? Namesake(string folder, string name)
    {
        var place = folder == "" ? "." : folder;
        var entries = Directory.Exists(place) ? Directory.EnumerateFileSystemEntries(place, "*", Everything) : [];
        return entries.Select(Path.GetFileName)
            .Where(entry => name.Equals(entry, StringComparison.OrdinalIgnoreCase))
            .Min(StringComparer.Ordinal);
    }
}
