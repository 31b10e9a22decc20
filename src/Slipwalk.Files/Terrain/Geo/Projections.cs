using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>
/// Sorts map projections, by their names in any dialect, into those that keep lengths and those that do not.
/// </summary>
internal static partial class Projections
{
    /// <summary>Why a projection cannot be walked in, or null.</summary>
    public static string? Fault(string method)
    {
        if (Local().IsMatch(Letters(method)))
        {
            return null;
        }

        return IsForTheWorld(method)
            ? CoordinateSystem.Distorting(method)
            : CoordinateSystem.Unknown($"its projection is {InputException.Quote(method)}");
    }

    /// <summary>
    /// Whether the name of a projection, or of a whole system, shows that it is for maps of the world.
    /// </summary>
    public static bool IsForTheWorld(string name) => World().IsMatch(Letters(name)) && !Local().IsMatch(Letters(name));

    public static bool IsTransverseMercator(string method) => Transverse().IsMatch(Letters(method));

    /// <summary>A name in lower case, without the spaces, digits and underscores in which dialects differ.</summary>
    public static string Letters(string name) => string.Concat(name.Where(char.IsAsciiLetter)).ToLowerInvariant();

    // Whole names in WKT, and then the short ones of PROJ and Arc/Info. Each is laid on the region that it serves.
    [GeneratedRegex("transverse|gauss|oblique|hotine|rectifiedskew|laborde|conic|albers|stereographic|azimuthal"
        + "|cassini|krovak|newzealand|orthographic|local|urban|guam|tunisia|bonne|topocentric|stateplane"
        + "|^(utm|ups|polar|lambert|e?tmerc|[so]+merc|lcca?|aea|laea|aeqd|sterea?|cass|poly|nzmg|ortho|eqdc)$")]
    private static partial Regex Local();

    [GeneratedRegex("merc|platecarr|equirect|cylindrical|^eqc$|^cea$|sinu|moll|robin|miller|equalearth|eckert|winkel"
        + "|grinten|gnomonic|goode|behrmann|geostationary")]
    private static partial Regex World();

    [GeneratedRegex("^(transversemercator|gausskruger|e?tmerc)$")]
    private static partial Regex Transverse();
}
