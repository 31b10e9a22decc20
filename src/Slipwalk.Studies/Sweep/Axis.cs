using System.Globalization;

namespace Slipwalk.Studies;

/// <summary>A key that a sweep varies, and its values as they would be typed after --set.</summary>
internal sealed record Axis(string Key, IReadOnlyList<string> Values)
{
    /// <summary>The largest number that is read. A range's decimal arithmetic cannot overflow below it.</summary>
    private const double NumberMax = 1e15;

    /// <summary>Reads KEY=A,B,C or KEY=FROM:TO:COUNT.</summary>
    public static Axis Parse(string text)
    {
        var given = Override.Parse(text, "--vary ");
        if (given.Key == "seed")
        {
            throw Refusal("seeds are varied with --seeds N, and count up from the scenario's seed");
        }

        var parts = given.Value.Split(':');
        var isRange = parts.Length > 1 && Number(parts[0]) is not null;
        var values = isRange ? Range(parts) : List(given.Value);
        if (values is null)
        {
            throw Refusal($"write a range as FROM:TO:COUNT, with a COUNT from 2 to {SweepPlan.PointsMax}");
        }

        if (values.Contains(""))
        {
            throw Refusal("a value is empty; write KEY=A,B,C or KEY=FROM:TO:COUNT");
        }

        if (values.DistinctBy(value => (object?)Number(value) ?? value).Count() < values.Count)
        {
            throw Refusal("a value is given twice. Decimals need a point, since commas separate values");
        }

        return new(given.Key, values);

        InputException Refusal(string cause) => new(given.Source, null, cause);
    }

    /// <summary>A number as it is typed on the command line, or null.</summary>
    public static double? Number(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && Math.Abs(value) <= NumberMax ? value : null;
    }

    private static List<string>? Range(string[] parts)
    {
        if (parts.Length != 3 || Number(parts[0]) is not { } from || Number(parts[1]) is not { } to)
        {
            return null;
        }

        var isWhole = int.TryParse(parts[2], CultureInfo.InvariantCulture, out var count);
        if (!isWhole || count is < 2 or > SweepPlan.PointsMax)
        {
            return null;
        }

        return [.. Enumerable.Range(0, count).Select(Value)];

        string Value(int i)
        {
            // Decimal arithmetic gives 0.3 and not 0.30000000000000004. Adding zero turns -0 into 0.
            var exact = (decimal)from + ((decimal)to - (decimal)from) * i / (count - 1);
            return ((double)exact + 0.0).ToString("G12", CultureInfo.InvariantCulture);
        }
    }

    // Commas inside brackets or quotes belong to a value, as in push.0.force=[100,0,0],[0,100,0].
    private static List<string> List(string text)
    {
        List<string> values = [];
        var start = 0;
        var depth = 0;
        char? quote = null;
        for (var i = 0; i < text.Length; i++)
        {
            switch (text[i])
            {
                case var letter when quote is not null:
                    quote = letter == quote ? null : quote;
                    break;

                // An apostrophe inside a bare word opens no quotation.
                case '"' or '\'' when depth > 0 || i == start:
                    quote = text[i];
                    break;
                case '[' or '{':
                    depth++;
                    break;
                case ']' or '}':
                    depth--;
                    break;
                case ',' when depth == 0:
                    values.Add(text[start..i].Trim());
                    start = i + 1;
                    break;
            }
        }

        values.Add(text[start..].Trim());
        return values;
    }
}
