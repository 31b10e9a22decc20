namespace Slipwalk.Studies;

/// <summary>Words for commands that a user will paste into a shell of the system that the tool runs on.</summary>
internal static class Shell
{
    /// <summary>What PowerShell expands, or takes for the closing quote, between double quotes.</summary>
    private const string LiveInDoubleQuotes = "$`“”„";

    /// <summary>What PowerShell takes for a single quote.</summary>
    private const string SingleQuotes = "'‘’‚‛";

    public static string Quote(string word) =>
        OperatingSystem.IsWindows() ? QuoteForWindows(word) : QuoteForPosix(word);

    /// <summary>A path, which must not pass for an option.</summary>
    public static string Path(string path) => Quote(path.StartsWith('-') ? $"./{path}" : path);

    public static string QuoteForPosix(string word) =>
        IsMadeOf(word, "_-+=.,/:@%") ? word : $"'{word.Replace("'", @"'\''")}'";

    /// <summary>A form that cmd.exe and PowerShell read alike where there is one, and else PowerShell's.</summary>
    public static string QuoteForWindows(string word)
    {
        if (IsMadeOf(word, @"_-+=./:\"))
        {
            return word;
        }

        // Under cmd.exe, a backslash before a double quote escapes it.
        var escapesQuote = word.EndsWith('\\') || word.Contains("\\\"");
        var suitsBoth = !escapesQuote && !word.Any(c => LiveInDoubleQuotes.Contains(c) || char.IsControl(c));
        if (suitsBoth)
        {
            return $"\"{word.Replace("\"", "\"\"")}\"";
        }

        return $"'{string.Concat(word.Select(c => SingleQuotes.Contains(c) ? $"{c}{c}" : $"{c}"))}'";
    }

    private static bool IsMadeOf(string word, string marks) =>
        word != "" && word.All(c => char.IsAsciiLetterOrDigit(c) || marks.Contains(c));
}
