using System.Globalization;
using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>
/// Reads the .prj file beside a grid. It holds well-known text, Arc/Info's keywords, PROJ's, or an EPSG code.
/// </summary>
internal static partial class ProjectionFile
{
    /// <summary>Null if there is no such file, or if it says that the system is not known.</summary>
    public static CoordinateSystem? Read(TerrainInput input)
    {
        var file = input.SideFiles.Replacing(".prj") ?? input.SideFiles.Appending(".prj");
        return file is null ? null : Parse(SideFiles.Text(file), file.Path);
    }

    public static CoordinateSystem? Parse(string text, string source)
    {
        if (SaysNothing().IsMatch(text))
        {
            return null;
        }

        return WktSystem.Parse(text, source) ?? FromCode(text, source) ?? FromKeywords(text, source)
            ?? throw new InputException(source, null, "its coordinate system cannot be understood; "
                + "write it as well-known text, as gdalsrsinfo -o wkt_esri does");
    }

    private static CoordinateSystem? FromCode(string text, string source)
    {
        if (Code().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var code = int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
        var name = Invariant($"EPSG:{code}");
        var system = new CoordinateSystem { Source = source, Name = name, Horizontal = 1 };
        if (Epsg.IsForTheWorld(code))
        {
            return system with { Fault = CoordinateSystem.Distorting(name) };
        }

        return Epsg.IsInMetres(code) ? system : system with { Fault = CoordinateSystem.Unknown($"it is in {name}") };
    }

    // Arc/Info writes lines such as "Units FEET", and PROJ words such as "+units=ft".
    private static CoordinateSystem? FromKeywords(string text, string source)
    {
        var keys = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (Match pair in Keyword().Matches(text))
        {
            keys.TryAdd(pair.Groups["key"].Value, pair.Groups["value"].Value);
        }

        if ((keys.GetValueOrDefault("projection") ?? keys.GetValueOrDefault("proj")) is not { } method)
        {
            return null;
        }

        var system = new CoordinateSystem { Source = source, Name = method };
        if (Projections.Letters(method) is "geographic" or "longlat" or "latlong" or "lonlat" or "latlon")
        {
            return system with { Fault = CoordinateSystem.InDegrees };
        }

        var horizontal = Number("to_meter") ?? Unit("units") ?? 1;
        var vertical = Number("vto_meter") ?? Unit("vunits") ?? Unit("zunits");
        var fault = horizontal > 0 && vertical is null or > 0
            ? Projections.Fault(method)
            : CoordinateSystem.Unknown("it has a unit of length");
        var scaleFactor = Number("k_0") ?? Number("k") ?? 1;
        return system with { Horizontal = horizontal, Vertical = vertical, Fault = fault, ScaleFactor = scaleFactor };

        double? Number(string key) =>
            NumberText.TryParseUngrouped(keys.GetValueOrDefault(key), out var value) ? value : null;

        // Arc/Info's feet are the US survey's, and its numbers are units in a metre.
        double? Unit(string key) => keys.GetValueOrDefault(key)?.ToUpperInvariant() switch
        {
            null or "NO" => null,
            "FEET" => Epsg.SurveyFoot,
            var name => 1 / Number(key) ?? LengthUnit.MetresIn(name) ?? double.NaN,
        };
    }

    // ArcGIS writes this identifier for an unknown system.
    [GeneratedRegex(@"\A(?>\s*)(\{?B286C06B-[-\w]+\}?|(Projection\s+)?Unknown)?\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex SaysNothing();

    [GeneratedRegex(@"\A\s*(?:\+init=)?(?:EPSG|ESRI):([0-9]{1,6})\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex Code();

    [GeneratedRegex(@"\+(?<key>\w+)=(?<value>\S+)|^[ \t]*(?<key>[A-Za-z]+)[ \t]+(?<value>\S+)", RegexOptions.Multiline)]
    private static partial Regex Keyword();
}
