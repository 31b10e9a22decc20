using System.Text.Json;

namespace Slipwalk.Files;

/// <summary>How names are spelled in files, and which one a misspelling meant.</summary>
internal static class Spelling
{
    /// <summary>A choice in a scenario, or an outcome: "bbf-qp", "completed".</summary>
    public static string Of(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>A violation's name: "leg_strike".</summary>
    public static string Of(ViolationKind kind) => JsonNamingPolicy.SnakeCaseLower.ConvertName(kind.ToString());

    /// <summary>The known name that is nearest, if any is near.</summary>
    public static string? Nearest(string given, IEnumerable<string> known)
    {
        var word = given[..Math.Min(given.Length, 64)].ToLowerInvariant();
        return known.Select(name => (Name: name, Distance: Distance(word, name)))
            .Where(match => match.Distance <= Math.Max(1, match.Name.Length / 3) || (Math.Min(word.Length, match.Name.Length) >= 3 && (match.Name.Contains(word) || word.Contains(match.Name))))
            .OrderBy(match => match.Distance).Select(match => match.Name).FirstOrDefault();
    }

    // Edits between two words, where swapping two neighbours is one.
    private static int Distance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                d[i, j] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }

        return d[a.Length, b.Length];
    }
}
