using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>A unit of length as a ratio of whole numbers, so that 54229 cm is exactly the double 542.29.</summary>
internal sealed partial record LengthUnit(double Metres, double Per)
{
    public static readonly LengthUnit Metre = new(1, 1);

    private static readonly (LengthUnit Unit, string Names)[] Spellings =
    [
        (Metre, "m meter meters metre metres mètre mètres metro metros metri metry metrów"),
        (Metre, "м метр метры метров метрах 米 公尺 メートル 미터 ｍ μ م מ"),
        (Metre, "masl mamsl msnm müm mnn moh"),
        (new(1, 10), "dm дм"),
        (new(1, 100), "cm centimeter centimeters centimetre centimetres centimètre centimètres zentimeter"),
        (new(1, 100), "centímetros centimetros centimetri"),
        (new(1, 100), "см 厘米 公分 センチ センチメートル 센티미터 ㎝ ｃｍ εκ سم"),
        (new(1, 1000), "mm millimeter millimeters millimetre millimetres millimètre millimètres"),
        (new(1, 1000), "milímetros milimetros millimetri"),
        (new(1, 1000), "мм 毫米 ミリ ミリメートル 밀리미터 ㎜ ｍｍ مم"),
        (new(1000, 1), "km kilometer kilometers kilometre kilometres км 千米 公里"),
        (new(3048, 10_000), "ft feet fuß fuss pieds pies pés piedi фут футы 英尺"),
        (new(1200, 3937), "usft ftus"),
        (new(254, 10_000), "in inch inches zoll pouces pulgadas"),
        (new(9144, 10_000), "yd yards"),
        (new(1_609_344, 1000), "mi miles"),
    ];

    private static readonly Dictionary<string, LengthUnit> Known = Spellings
        .SelectMany(entry => entry.Names.Split(' '), (entry, name) => (name, entry.Unit))
        .ToDictionary();

    public double ToMetres(double value) => value * Metres / Per;

    /// <summary>Metres in a unit that stands alone, as GDAL and PROJ spell it. Null if it is not known.</summary>
    public static double? MetresIn(string name) => string.Concat(Words(name)) switch
    {
        "foot" or "internationalfoot" or "footinternational" => Epsg.Foot,
        "ussurveyfoot" or "ussurveyfeet" or "footus" or "usft" or "ftus" => Epsg.SurveyFoot,
        _ => Of(name)?.ToMetres(1),
    };

    /// <summary>The words of a heading in lower case; "elevationFt" has two.</summary>
    public static string[] Words(string text) =>
        [.. Word().Matches(text).Select(match => match.Value.ToLowerInvariant())];

    /// <summary>
    /// The unit of a heading such as "z (cm)", "Höhe in m", "x_mm" or "ft", given the ways in which it can be read.
    /// Brackets count first.
    /// </summary>
    public static LengthUnit? Of(params IReadOnlyList<string> readings)
    {
        var brackets = readings.SelectMany(heading => Bracket().Matches(heading)).Select(match => match.Value);
        return brackets.Concat(readings).Select(LastNamedIn).FirstOrDefault(unit => unit is not null);
    }

    /// <summary>What a heading has in brackets, where a unit would stand, unless that is just an axis.</summary>
    public static string? Bracketed(string heading)
    {
        var match = Bracket().Match(heading);
        var isAxis = Words(match.Value) is ["x" or "y" or "z"];
        return match.Success && !isAxis ? match.Value : null;
    }

    /// <summary>
    /// A unit other than the metre that a sentence names on its own, as "all in cm" does and "every 5 cm" does not.
    /// </summary>
    public static string? Mentioned(string sentence) =>
        Mention().Match(sentence) is { Success: true } match ? match.Value : null;

    private static LengthUnit? LastNamedIn(string text)
    {
        // "in" is an inch only at the end.
        var words = Words(text);
        var candidates = words.Where((word, i) => word != "in" || i == words.Length - 1);
        return candidates.Select(Known.GetValueOrDefault).LastOrDefault(unit => unit is not null);
    }

    [GeneratedRegex(@"(?:[\p{Lu}\p{Ll}](?<![a-z][A-Z]))+|[A-Z][\p{Lu}\p{Ll}]*|[\p{Lo}\p{Lm}]+|[㎝㎜]")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[{（【][^)\]}）】]{1,80}[)\]}）】]")]
    private static partial Regex Bracket();

    [GeneratedRegex(
        @"(?<![0-9]\s?|\p{L})(cm|mm|ft|feet|inches|(centi|milli)met(re|er)s)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex Mention();
}
