using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Slipwalk.Files;

/// <summary>Numbers as people spell them: either decimal mark, grouped thousands, a typeset minus.</summary>
internal static partial class NumberText
{
    /// <summary>The most characters of a number that needs respelling. It bounds the room on the stack.</summary>
    private const int LengthMax = 64;

    /// <summary>The most characters of a number as programs print it: a sign, 19 digits and an exponent.</summary>
    private const int UsualLengthMax = 27;

    /// <summary>Reads a finite number with the given decimal mark. The other mark may group thousands.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, char mark, out double value)
    {
        if (mark == '.' && TryParsePlain(text, out value))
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

    /// <summary>Reads a number that is not grouped, and that may be spelled as missing (NaN) or as infinite.</summary>
    public static bool TryParseAny(ReadOnlySpan<char> text, out double value)
    {
        if (TryParseUngrouped(text, out value))
        {
            return true;
        }

        if (Infinite().IsMatch(text))
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        value = double.NaN;
        return IsMissing(text);
    }

    public static char OtherMark(char mark) => mark == '.' ? ',' : '.';

    public static bool IsNumber(ReadOnlySpan<char> text) => TryParse(text, '.', out _) || TryParse(text, ',', out _);

    /// <summary>Whether a cell says that there is no value, as NumPy, R and spreadsheets write it.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => Missing().IsMatch(text);

    public static bool IsNumberOrMissing(ReadOnlySpan<char> text) => IsNumber(text) || IsMissing(text);

    // Parsing is most of the time that a large grid in text takes. Both parsers round correctly, and the faster one
    // knows fewer spellings.
    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value)
    {
        var isUsual = text is [_, ..] && text.Length <= UsualLengthMax && char.IsAsciiDigit(text[^1]);
        if (isUsual && FastDoubleParser.TryParseDouble(text, out var used, out value) && used == text.Length)
        {
            return true;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    private static bool IsGroupMark(char c) => c is '.' or ',' or '\'' or '’' || char.IsWhiteSpace(c);

    [GeneratedRegex(@"^[-+−–]?[1-9][0-9]{0,2}([.,'’\s][0-9]{3})+$")]
    private static partial Regex Grouped();

    // The last two are how Microsoft's C library prints NaN.
    [GeneratedRegex(@"^([-+]?nan|na|#?n/a|null|none|nodata|-?nan\(ind\)|-?1\.#(qnan|ind)0*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();

    // Rounded up, the largest double is past the end too.
    [GeneratedRegex(@"^[-+]?(inf|infinity|1\.#inf0*|1\.79[0-9]*e\+?308)$", RegexOptions.IgnoreCase)]
    private static partial Regex Infinite();
}
