using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>Words a fault in TOML for its author. The parser's own messages speak of its tokens and settings.</summary>
internal static partial class TomlHints
{
    /// <summary>The characters around a fault that are searched for a slip. A line may be megabytes long.</summary>
    private const int Surroundings = 200;

    public static string Explain(string parserMessage, string line, int column)
    {
        column = Math.Clamp(column, 0, line.Length);
        if (parserMessage.Contains("maximum depth", StringComparison.OrdinalIgnoreCase))
        {
            return Invariant($"keys and lists may be nested at most {TomlReader.DepthMax} deep");
        }

        if (parserMessage.Contains("already defined") || parserMessage.Contains("redefin"))
        {
            return $"this is not valid TOML: {InputException.Quote(line.Trim())} repeats a key or a [table] from above";
        }

        var rest = line.AsSpan(column).Trim();
        var fault = rest.IsEmpty
            ? "something is missing at the end of the line"
            : Invariant($"it goes wrong in column {column + 1}, at {InputException.Quote(rest)}");
        var near = line[Math.Max(0, column - Surroundings)..Math.Min(line.Length, column + Surroundings)];
        return $"this is not valid TOML: {fault}.{Hint(near)}";
    }

    /// <summary>A sentence on the slip that a line seems to have, after a space; or nothing.</summary>
    private static string Hint(string line) => line switch
    {
        _ when line.AsSpan().ContainsAny("“”‘’„") => " Use straight quotes.",
        _ when line.Contains('\u00A0') => " Replace the no-break space with a plain one.",
        _ when line.Contains('\\') => " Write a path with / or in 'single quotes'.",
        _ when DecimalComma().IsMatch(line) => " Write a decimal point, not a comma.",
        _ when BareDecimalPoint().IsMatch(line) => " Write a digit on both sides of the decimal point, as in 0.5.",
        _ when BareWord().IsMatch(line) => " Put text in \"quotes\".",
        _ when line.Count('"') % 2 == 1 => " Close the quotes.",
        _ when line.Any(char.IsLetter) && !line.AsSpan().ContainsAny("=[]{}") => " Write key = value.",
        _ => "",
    };

    [GeneratedRegex(@"=\s*-?\d+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"=\s*-?(\.\d|\d+\.(?!\d))")]
    private static partial Regex BareDecimalPoint();

    [GeneratedRegex(@"=\s*(?!true\b|false\b|inf\b|nan\b)\p{L}")]
    private static partial Regex BareWord();
}
