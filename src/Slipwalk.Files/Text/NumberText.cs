using System.Globalization;
using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>Numbers as people and spreadsheets spell them: either decimal mark, grouped thousands, a typeset minus.</summary>
internal static partial class NumberText
{
    /// <summary>Reads a finite number with the given decimal mark. The other mark may group thousands.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, char mark, out double value)
    {
        if (mark == '.' && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return double.IsFinite(value);
        }

        value = 0;
        if (text.Length is 0 or > 64 || text[^1] == ',')
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        foreach (var c in text)
        {
            if (c == mark || !(c is '.' or ',' or '\'' or '’' || char.IsWhiteSpace(c)))
            {
                plain[length++] = c == mark ? '.' : c switch { '−' or '–' => '-', 'D' or 'd' => 'e', _ => c };
            }
        }

        return (length == text.Length || Grouped().IsMatch(text.IndexOf(mark) is >= 0 and var at ? text[..at] : text))
            && !text[(text.Contains(mark) ? text.IndexOf(mark) : text.Length)..].Contains(mark == '.' ? ',' : '.')
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    public static bool IsNumber(ReadOnlySpan<char> text) => TryParse(text, '.', out _) || TryParse(text, ',', out _);

    /// <summary>Whether a cell says that there is no value, as NumPy, R and spreadsheets write it.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => Missing().IsMatch(text);

    [GeneratedRegex(@"^[-+−–]?[1-9][0-9]{0,2}([.,'’\s][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex("^(-?nan|na|#?n/a|null|none|nodata)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();
}
