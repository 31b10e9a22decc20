namespace Slipwalk.Studies;

/// <summary>Words for commands that a user will paste into a POSIX shell.</summary>
internal static class Shell
{
    public static string Quote(string word)
    {
        var plain = word != "" && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-+=.,/:@%".Contains(c));
        return plain ? word : $"'{word.Replace("'", @"'\''")}'";
    }

    /// <summary>A path, which must not pass for an option.</summary>
    public static string Path(string path) => Quote(path.StartsWith('-') ? $"./{path}" : path);
}
