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
        var fitting = table.Preamble.Reverse()
            .OrderBy(line => line.IsComment)
            .Select(line => (Line: line, Names: Split(line)))
            .Where(candidate => candidate.Names is not null)
            .Take(2)
            .ToList();
        if (fitting.Count == 0)
        {
            return;
        }

        _line = fitting[0].Line;
        _names = fitting[0].Names!;

        // A line of units alone belongs to the names above it.
        if (fitting.Count == 2 && _names.All(IsOnlyAUnit))
        {
            var units = _names;
            _names = [.. fitting[1].Names!.Select((name, i) => $"{name} {units.ElementAtOrDefault(i)}")];
        }
    }

    public int? Line => _line?.Number;

    /// <summary>
    /// Whether the names may be the words of a title, such as "Height profile", which happen to be as many as the
    /// columns.
    /// </summary>
    public bool MayBeTitle => _line is { IsComment: true } || _table.Row.Separator == ' ';

    public string Name(int column) => _names.ElementAtOrDefault(column) ?? "";

    /// <summary>What a column's name means, in the languages that are known.</summary>
    public Role RoleOf(int column)
    {
        var isUnnamed = _line is not null && Name(column) is "" or "#";
        return isUnnamed ? Role.Index : RoleOf(Name(column));
    }

    public Role RoleOf(string name) =>
        Words(name).Select(ColumnNames.RoleOf).FirstOrDefault(role => role != Role.Unknown);

    /// <summary>Whether a column's name says that it is a depth.</summary>
    public bool IsDepth(int column) => Words(Name(column)).Any(ColumnNames.IsDepth);

    /// <summary>A column's unit, if its name gives one.</summary>
    public LengthUnit? Unit(int column)
    {
        var unit = UnitOf(Name(column));
        if (unit is null && _line is { IsComment: false } && LengthUnit.Bracketed(Name(column)) is { } unknown)
        {
            throw Error($"the unit {InputException.Quote(unknown)} is not known; write (m), (cm), (mm) or (ft)");
        }

        return unit;
    }

    public LengthUnit? UnitOf(string name) => LengthUnit.Of([.. Readings(name)]);

    /// <summary>Numbers without a unit are metres, unless a title or comment suggests otherwise.</summary>
    public LengthUnit DefaultUnit(string example)
    {
        foreach (var line in _table.Preamble)
        {
            if (LengthUnit.Mentioned(line.Text) is { } unit)
            {
                throw new InputException(_table.Path, line.Number, $"this line mentions \"{unit}\", but not which "
                    + $"numbers it applies to; put a header such as \"{example}\" above them");
            }
        }

        return LengthUnit.Metre;
    }

    public InputException Error(string cause) => new(_table.Path, Line, cause);

    private static bool IsOnlyAUnit(string name) =>
        LengthUnit.Words(name).Length <= 1 && (name is "" or "-" || LengthUnit.Of(name) is not null);

    [GeneratedRegex(@"\s*\t\s*|\s{2,}")]
    private static partial Regex WideSpace();

    // A space that does not join a name to its unit, as those in "z (cm)", "z / cm" and "z in cm" do.
    [GeneratedRegex(@"\s+(?![\s(\[/]|in\s)(?<!(\sin|/)\s+)(?![^(\[]{0,80}[)\]])")]
    private static partial Regex SpaceBetweenNames();

    private IEnumerable<string> Readings(string text) => _table.IsLegacy ? TextEncoding.Readings(text) : [text];

    private IEnumerable<string> Words(string name) => Readings(name).SelectMany(LengthUnit.Words);

    /// <summary>A line's names, if it has one for each column.</summary>
    private string[]? Split(PreambleLine line)
    {
        var width = _table.Width;
        var separator = _table.Row.Separator;
        var cells = new Cells(separator).Split(line.Text).ToArray();
        List<string[]> ways = [cells];
        if (separator == ' ')
        {
            ways.Add(WideSpace().Split(line.Text.Trim()));
            ways.Add(SpaceBetweenNames().Split(line.Text.Trim()));
            ways.Add(new Cells(',').Split(line.Text).ToArray());
        }

        if (ways.Find(names => names.Length == width) is { } exact)
        {
            return exact;
        }

        // Notes may have a name and no entries.
        if (separator != ' ' && cells.Length > width)
        {
            return cells;
        }

        // R and pandas give the index column no name, and no cell either.
        var unindexed = ways.Find(names => names.Length == width - 1 && names.Length >= 2);
        return unindexed is null || line.IsComment ? null : ["", .. unindexed];
    }
}
