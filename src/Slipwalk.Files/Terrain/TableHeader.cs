using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>What the lines above a table say about its columns: their names, and their units.</summary>
internal sealed partial class TableHeader
{
    private readonly NumberTable _table;
    private readonly PreambleLine? _line;
    private readonly string[] _names = [];

    public TableHeader(NumberTable table)
    {
        _table = table;

        // The nearest line with a name for each column. NumPy and gnuplot write it as a comment.
        var fitting = table.Preamble.Select(line => (Line: line, Names: Split(line))).Where(candidate => candidate.Names is not null)
            .Reverse().OrderBy(candidate => candidate.Line.IsComment).Take(2).ToList();
        if (fitting.Count == 0)
        {
            return;
        }

        (_line, _names) = (fitting[0].Line, fitting[0].Names!);
        if (fitting.Count == 2 && _names.All(name => LengthUnit.Words(name).Length <= 1 && (name is "" or "-" || LengthUnit.Of(name) is not null)))
        {
            _names = [.. fitting[1].Names!.Select((name, i) => $"{name} {_names.ElementAtOrDefault(i)}")];
        }
    }

    public enum Role
    {
        Unknown,
        Index,
        Along,
        Across,
        Height,
    }

    public int? Line => _line?.Number;

    /// <summary>Whether the names may be the words of a title, such as "Height profile", which happen to be as many as the columns.</summary>
    public bool MayBeTitle => _line is { IsComment: true } || _table.Row.Separator == ' ';

    public string Name(int column) => _names.ElementAtOrDefault(column) ?? "";

    /// <summary>What a column's name means, in the languages that are known.</summary>
    public Role RoleOf(int column) => _line is not null && Name(column) is "" or "#" ? Role.Index : RoleOf(Name(column));

    public Role RoleOf(string name) => Readings(name).SelectMany(LengthUnit.Words).Select(word => word switch
    {
        "index" or "idx" or "id" or "no" or "nr" or "n" or "i" or "row" or "point" or "punkt" or "unnamed" => Role.Index,
        "x" or "distance" or "dist" or "station" or "chainage" or "position" or "length" or "distanz" or "entfernung" or "abstand" or "strecke" or "weg" or "länge"
            or "distancia" or "distância" or "distanza" or "afstand" or "avstånd" or "odległość" or "расстояние" or "距离" or "距離" or "거리" => Role.Along,
        "y" => Role.Across,
        "z" or "h" or "height" or "heights" or "elevation" or "elevations" or "elev" or "altitude" or "alt" or "level" or "höhe" or "höhen" or "hoehe" or "hauteur" or "élévation"
            or "altura" or "altitud" or "elevación" or "cota" or "quota" or "altezza" or "hoogte" or "höjd" or "wysokość" or "высота" or "отметка"
            or "高度" or "高程" or "海拔" or "標高" or "高さ" or "높이" or "고도" => Role.Height,
        _ => Role.Unknown,
    }).FirstOrDefault(role => role != Role.Unknown);

    /// <summary>Whether a column's name says that it is a depth.</summary>
    public bool IsDepth(int column) => Readings(Name(column)).SelectMany(LengthUnit.Words).Any(word =>
        word is "depth" or "tiefe" or "profondeur" or "profundidad" or "profundidade" or "profondità" or "diepte" or "djup" or "głębokość" or "глубина" or "深度" or "水深" or "深さ" or "깊이");

    /// <summary>A column's unit, if its name gives one.</summary>
    public LengthUnit? Unit(int column) => UnitOf(Name(column)) ?? (_line is { IsComment: false } && LengthUnit.Bracketed(Name(column)) is { } unknown
        ? throw Error($"the unit {InputException.Quote(unknown)} is not known; write (m), (cm), (mm) or (ft)")
        : null);

    public LengthUnit? UnitOf(string name) => LengthUnit.Of([.. Readings(name)]);

    /// <summary>Numbers without a unit are metres, unless a title or comment suggests otherwise.</summary>
    public LengthUnit DefaultUnit(string example)
    {
        foreach (var line in _table.Preamble)
        {
            if (LengthUnit.Mentioned(line.Text) is { } unit)
            {
                throw new InputException(_table.Path, line.Number, $"this line mentions \"{unit}\", but not which numbers it applies to; put a header such as \"{example}\" above them");
            }
        }

        return LengthUnit.Metre;
    }

    public InputException Error(string cause) => new(_table.Path, Line, cause);

    [GeneratedRegex(@"\s*\t\s*|\s{2,}")]
    private static partial Regex WideSpace();

    [GeneratedRegex(@"\s+(?![\s(\[/]|in\s)(?<!(\sin|/)\s+)(?![^(\[]{0,80}[)\]])")]
    private static partial Regex SpaceBetweenNames();

    private IEnumerable<string> Readings(string text) => _table.IsLegacy ? TextEncoding.Readings(text) : [text];

    private string[]? Split(PreambleLine line)
    {
        var text = line.Text;
        var cells = new Cells(_table.Row.Separator).Split(text).ToArray();
        string[][] ways = _table.Row.Separator == ' '
            ? [cells, WideSpace().Split(text.Trim()), SpaceBetweenNames().Split(text.Trim()), new Cells(',').Split(text).ToArray()]
            : [cells];

        // Notes may have a name and no entries. R and pandas give the index column no name, and no cell either.
        return Array.Find(ways, names => names.Length == _table.Width)
            ?? (_table.Row.Separator != ' ' && cells.Length > _table.Width ? cells : null)
            ?? (Array.Find(ways, names => names.Length == _table.Width - 1 && names.Length >= 2 && !line.IsComment) is { } unindexed ? ["", .. unindexed] : null);
    }
}
