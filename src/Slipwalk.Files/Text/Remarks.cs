using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>Comments in a table: whole lines after #, % or //, and the ends of lines after #.</summary>
internal static partial class Remarks
{
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#' or '%' or '/' or '"', ..] && Comment().IsMatch(line);

    /// <summary>A comment's text without its mark, or null if the line is no comment.</summary>
    public static string? TextOf(string line) =>
        Comment().Match(line) is { Success: true } mark ? line[mark.Length..] : null;

    /// <summary>A row without the remark at its end.</summary>
    public static ReadOnlySpan<char> Strip(ReadOnlySpan<char> line)
    {
        var at = line.IndexOf('#');
        if (at <= 0 || !IsComment(line[at..]))
        {
            return line;
        }

        var inQuotes = line[..at].Count('"') % 2 == 1;
        return inQuotes ? line : line[..at];
    }

    // A spreadsheet's errors begin with # too, and are no comments.
    [GeneratedRegex(@"^\s*""?(#+(?!N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)|%+|//+)")]
    private static partial Regex Comment();
}
