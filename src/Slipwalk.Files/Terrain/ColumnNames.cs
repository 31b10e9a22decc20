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

    public static bool IsDepth(string word) =>
        word is "depth" or "tiefe" or "profondeur" or "profundidad" or "profundidade" or "profondità"
            or "diepte" or "djup" or "głębokość" or "глубина" or "深度" or "水深" or "深さ" or "깊이";
}
