using System.Text.RegularExpressions;

namespace Slipwalk.Cli;

/// <summary>The example scenarios that are built into the tool, with their terrains' and robots' files.</summary>
internal static partial class Examples
{
    public const string Extension = ".toml";

    private const string Prefix = "examples/";

    public static IEnumerable<string> Names => typeof(Examples).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .Where(name => name.EndsWith(Extension, StringComparison.Ordinal))
        .Select(name => name[Prefix.Length..^Extension.Length])
        .Order(StringComparer.Ordinal);

    /// <summary>The comment on an example's first line.</summary>
    public static string Summary(string name) => Text(name + Extension).Split('\n')[0].TrimStart('#', ' ');

    /// <summary>The names of the files that an example reads, and last of its scenario.</summary>
    public static IEnumerable<string> Files(string name)
    {
        if (!Names.Contains(name))
        {
            var advice = Spelling.Nearest(name, Names) is { } nearest
                ? $"did you mean {nearest}?"
                : $"choose from {string.Join(", ", Names)}";
            throw new InputException(name, null, $"there is no such example; {advice}");
        }

        var scenario = name + Extension;
        return FileKey().Matches(Text(scenario)).Select(match => match.Groups[1].Value).Append(scenario);
    }

    public static string Text(string file)
    {
        using var reader = new StreamReader(typeof(Examples).Assembly.GetManifestResourceStream(Prefix + file)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("^file = \"([^\"]+)\"", RegexOptions.Multiline)]
    private static partial Regex FileKey();
}
