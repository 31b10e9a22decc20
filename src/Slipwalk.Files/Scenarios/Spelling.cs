using System.Text.Json;

namespace Slipwalk.Files;

/// <summary>How names are spelled in files, and which one a misspelling meant.</summary>
internal static class Spelling
{
    /// <summary>The most letters of a word that are compared. It bounds the work, and no name is longer.</summary>
    private const int WordMax = 64;

    /// <summary>A name is still recognised with one slip in this many letters.</summary>
    private const int LettersPerSlip = 3;

    /// <summary>The fewest letters that count as a part of another word. Fewer occur in it by chance.</summary>
    private const int PartMin = 3;

    /// <summary>A choice in a scenario, or an outcome: "bbf-qp", "completed".</summary>
    public static string Of(Enum choice) =>
        choice is ViolationKind kind ? Of(kind) : JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>A violation's name: "leg_strike".</summary>
    public static string Of(ViolationKind kind) => JsonNamingPolicy.SnakeCaseLower.ConvertName(kind.ToString());

    /// <summary>The known name that is nearest, if any is near.</summary>
    public static string? Nearest(string given, IEnumerable<string> known)
    {
        var word = given[..Math.Min(given.Length, WordMax)].ToLowerInvariant();
        return known.Where(name => IsNear(word, name)).MinBy(name => Distance(word, name));
    }

    private static bool IsNear(string word, string name)
    {
        var fewSlips = Distance(word, name) <= Math.Max(1, name.Length / LettersPerSlip);
        var isPart = Math.Min(word.Length, name.Length) >= PartMin && (name.Contains(word) || word.Contains(name));
        return fewSlips || isPart;
    }

    // Edits between two words, where swapping two neighbours is one.
    private static int Distance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    d[i, j] = i + j;
                    continue;
                }

                var byAddingOrDropping = Math.Min(d[i - 1, j], d[i, j - 1]) + 1;
                var byReplacing = d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                d[i, j] = Math.Min(byAddingOrDropping, byReplacing);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }

        return d[a.Length, b.Length];
    }
}
