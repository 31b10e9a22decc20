using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>Advice on the slips that people most often make in TOML.</summary>
internal static partial class TomlHints
{
    /// <summary>A sentence on a line that is not valid, after a space; or nothing.</summary>
    public static string For(string line) => line switch
    {
        _ when line.AsSpan().ContainsAny("“”‘’„") => " Use straight quotes.",
        _ when line.Contains('\\') => " Write a path with / or in 'single quotes'.",
        _ when DecimalComma().IsMatch(line) => " Write a decimal point, not a comma.",
        _ when BareDecimalPoint().IsMatch(line) => " Write a digit on both sides of the decimal point, as in 0.5.",
        _ when BareWord().IsMatch(line) => " Put text in \"quotes\".",
        _ => "",
    };

    [GeneratedRegex(@"=\s*-?\d+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"=\s*-?(\.\d|\d+\.(?!\d))")]
    private static partial Regex BareDecimalPoint();

    [GeneratedRegex(@"=\s*(?!true\b|false\b|inf\b|nan\b)\p{L}")]
    private static partial Regex BareWord();
}
