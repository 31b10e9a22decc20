namespace Slipwalk.Files;

/// <summary>What a column of a table holds.</summary>
internal enum Role
{
    Unknown,
    Index,
    Along,
    Across,
    Height,
}

/// <summary>What the words in a column's name mean, in the languages that are known. They are in lower case.</summary>
internal static class ColumnNames
{
    public static Role RoleOf(string word) => word switch
    {
        "index" or "idx" or "id" or "no" or "nr" or "n" or "i" or "row" or "point" or "punkt" or "unnamed"
            => Role.Index,
        "x" or "distance" or "dist" or "station" or "chainage" or "position" or "length"
            or "distanz" or "entfernung" or "abstand" or "strecke" or "weg" or "länge"
            or "distancia" or "distância" or "distanza" or "afstand" or "avstånd" or "odległość"
            or "расстояние" or "距离" or "距離" or "거리"
            => Role.Along,
        "y" => Role.Across,
        "z" or "h" or "height" or "heights" or "elevation" or "elevations" or "elev" or "altitude" or "alt" or "level"
            or "höhe" or "höhen" or "hoehe" or "hauteur" or "élévation"
            or "altura" or "altitud" or "elevación" or "cota" or "quota" or "altezza"
            or "hoogte" or "höjd" or "wysokość" or "высота" or "отметка"
            or "高度" or "高程" or "海拔" or "標高" or "高さ" or "높이" or "고도"
            => Role.Height,
        _ => Role.Unknown,
    };

    /// <summary>The axis of a map that a word names, if any.</summary>
    public static Role AxisOf(string word) => word switch
    {
        "x" or "e" or "east" or "easting" or "eastings" or "rechtswert" or "ostwert" or "ost" or "este" => Role.Along,
        "y" or "n" or "north" or "northing" or "northings" or "hochwert" or "nordwert" or "nord" or "norte"
            => Role.Across,
        _ => RoleOf(word) == Role.Height ? Role.Height : Role.Unknown,
    };

    public static bool IsDegrees(string word) => word is "lat" or "latitude" or "lon" or "lng" or "longitude";

    public static bool IsDepth(string word) =>
        word is "depth" or "tiefe" or "profondeur" or "profundidad" or "profundidade" or "profondità"
            or "diepte" or "djup" or "głębokość" or "глубина" or "深度" or "水深" or "深さ" or "깊이";
}
