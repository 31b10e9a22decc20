namespace Slipwalk.Cli;

/// <summary>Words for commands that a user will paste into a POSIX shell.</summary>
internal static class Shell
{
    public static string Quote(string word) => word != "" && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-+=.,/:@%".Contains(c)) ? word : $"'{word.Replace("'", @"'\''")}'";

    /// <summary>A path, which must not pass for an option.</summary>
    public static string Path(string path) => Quote(path.StartsWith('-') ? $"./{path}" : path);
}
