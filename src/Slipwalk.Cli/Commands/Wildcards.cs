namespace Slipwalk.Cli;

/// <summary>Expands * and ? in the path of a folder, which the shells of Windows leave to the program.</summary>
internal static class Wildcards
{
    /// <summary>The folders that match, in order. A path that exists, or has no wildcard, stands for itself.</summary>
    public static IEnumerable<string> Folders(string pattern)
    {
        if (!IsPattern(pattern))
        {
            return [pattern];
        }

        var folders = Matches(pattern).Order(StringComparer.Ordinal).ToList();
        return folders.Count > 0 ? folders : throw new InputException(pattern, null, "no folder matches this");
    }

    private static bool IsPattern(string path) => path.AsSpan().ContainsAny('*', '?') && !Path.Exists(path);

    private static IEnumerable<string> Matches(string pattern)
    {
        if (!IsPattern(pattern))
        {
            return pattern == "" || Directory.Exists(pattern) ? [pattern] : [];
        }

        var trimmed = Path.TrimEndingDirectorySeparator(pattern);
        var parents = Matches(Path.GetDirectoryName(trimmed) ?? "");
        return parents.SelectMany(parent => Children(parent, Path.GetFileName(trimmed)));
    }

    private static IEnumerable<string> Children(string parent, string name)
    {
        if (!IsPattern(name))
        {
            return new[] { Path.Combine(parent, name) }.Where(Directory.Exists);
        }

        // As in a POSIX shell, a wildcard does not match a leading dot.
        var options = new EnumerationOptions { MatchType = MatchType.Simple, AttributesToSkip = FileAttributes.None };
        return new DirectoryInfo(parent == "" ? "." : parent)
            .EnumerateDirectories(name, options)
            .Where(child => name.StartsWith('.') || !child.Name.StartsWith('.'))
            .Select(child => Path.Combine(parent, child.Name));
    }
}
