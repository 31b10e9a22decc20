using System.Globalization;
using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>Numbers as people spell them: either decimal mark, grouped thousands, a typeset minus.</summary>
internal static partial class NumberText
{
    /// <summary>The most characters of a number that needs respelling. It bounds the room on the stack.</summary>
    private const int LengthMax = 64;

    /// <summary>Reads a finite number with the given decimal mark. The other mark may group thousands.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, char mark, out double value)
    {
        if (mark == '.' && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return double.IsFinite(value);
        }

        value = 0;
        if (text.Length is 0 or > LengthMax || text[^1] == ',')
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        foreach (var c in text)
        {
            if (c == mark)
            {
                plain[length++] = '.';
            }
            else if (!IsGroupMark(c))
            {
                // Fortran writes its exponents with a D.
                plain[length++] = c switch { '−' or '–' => '-', 'D' or 'd' => 'e', _ => c };
            }
        }

        var whole = text.Contains(mark) ? text[..text.IndexOf(mark)] : text;
        var decimals = text[whole.Length..];
        var wellGrouped = length == text.Length || Grouped().IsMatch(whole);
        return wellGrouped
            && !decimals.Contains(OtherMark(mark))
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>Reads a number that is known not to be grouped, so that a comma can only be its decimal mark.</summary>
    public static bool TryParseUngrouped(ReadOnlySpan<char> text, out double value) =>
        TryParse(text, text.Contains(',') ? ',' : '.', out value);

    public static char OtherMark(char mark) => mark == '.' ? ',' : '.';

    public static bool IsNumber(ReadOnlySpan<char> text) => TryParse(text, '.', out _) || TryParse(text, ',', out _);

    /// <summary>Whether a cell says that there is no value, as NumPy, R and spreadsheets write it.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => Missing().IsMatch(text);

    public static bool IsNumberOrMissing(ReadOnlySpan<char> text) => IsNumber(text) || IsMissing(text);

    private static bool IsGroupMark(char c) => c is '.' or ',' or '\'' or '’' || char.IsWhiteSpace(c);

    [GeneratedRegex(@"^[-+−–]?[1-9][0-9]{0,2}([.,'’\s][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex("^(-?nan|na|#?n/a|null|none|nodata)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();
}
