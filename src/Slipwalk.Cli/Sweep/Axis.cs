using System.Globalization;

namespace Slipwalk.Cli;

/// <summary>A key that a sweep varies, and its values as they would be typed after --set.</summary>
internal sealed record Axis(string Key, IReadOnlyList<string> Values)
{
    /// <summary>Reads KEY=A,B,C or KEY=FROM:TO:COUNT.</summary>
    public static Axis Parse(string text)
    {
        var given = Override.Parse(text, "--vary ");
        var values = given.Value.Split(':') is var range && range.Length > 1 && Number(range[0]) is { } from ? Range(from, range) : List(given.Value);
        var fault = given.Key == "seed" ? "seeds are varied with --seeds N, and count up from the scenario's seed"
            : values is null ? $"write a range as FROM:TO:COUNT, with a COUNT from 2 to {SweepPlan.PointsMax}"
            : values.Contains("") ? "a value is empty; write KEY=A,B,C or KEY=FROM:TO:COUNT"
            : values.CountBy(value => (object?)Number(value) ?? value).Any(count => count.Value > 1) ? "a value is given twice. Decimals need a point, since commas separate values"
            : null;
        return fault is null ? new(given.Key, values!) : throw new InputException(given.Source, null, fault);
    }

    public static double? Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && Math.Abs(value) <= 1e15 ? value : null;

    // Decimal arithmetic gives 0.3 and not 0.30000000000000004.
    private static List<string>? Range(double from, string[] range) =>
        range.Length == 3 && Number(range[1]) is { } to && int.TryParse(range[2], CultureInfo.InvariantCulture, out var count) && count is >= 2 and <= SweepPlan.PointsMax
            ? [.. Enumerable.Range(0, count).Select(i => ((double)((decimal)from + ((decimal)to - (decimal)from) * i / (count - 1)) + 0.0).ToString("G12", CultureInfo.InvariantCulture))]
            : null;

    // Commas inside brackets or quotes belong to a value, as in push.0.force=[100,0,0],[0,100,0].
    private static List<string> List(string text)
    {
        List<string> values = [];
        var (start, depth, quote) = (0, 0, '\0');
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            quote = c == quote ? '\0' : quote == '\0' && c is '"' or '\'' && (depth > 0 || i == start) ? c : quote;
            depth += quote != '\0' ? 0 : c is '[' or '{' ? 1 : c is ']' or '}' ? -1 : 0;
            if (c == ',' && depth == 0 && quote == '\0')
            {
                values.Add(text[start..i].Trim());
                start = i + 1;
            }
        }

        return [.. values, text[start..].Trim()];
    }
}
