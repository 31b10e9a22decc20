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

    /// <summary>How many columns it names.</summary>
    public int Count => _names.Length;

    /// <summary>Whether it is one name short, and the first column is taken to have none.</summary>
    public bool LacksCorner => _line is not null && Name(0) == "" && !StartsEmpty(_line.Text);

    public string Name(int column) => _names.ElementAtOrDefault(column) ?? "";

    /// <summary>What a column's name means, in the languages that are known.</summary>
    public Role RoleOf(int column)
    {
        var isUnnamed = _line is not null && Name(column) is "" or "#";
        return isUnnamed ? Role.Index : RoleOf(Name(column));
    }

    public Role RoleOf(string name) =>
        Words(name).Select(ColumnNames.RoleOf).FirstOrDefault(role => role != Role.Unknown);

    /// <summary>A name's words in lower case, in every code page that it may be in.</summary>
    public IEnumerable<string> Words(string name) => Readings(name).SelectMany(LengthUnit.Words);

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

    /// <summary>The units of columns that belong together. Either all have one, or the others are in metres.</summary>
    /// <returns>Null if none has a unit.</returns>
    public LengthUnit[]? Units(int[] columns, string example)
    {
        var units = Array.ConvertAll(columns, Unit);
        if (units.All(unit => unit is null))
        {
            return null;
        }

        if (units.Contains(null) && units.Any(unit => unit is not null && unit != LengthUnit.Metre))
        {
            var names = string.Join(" and ", columns.Select(column => InputException.Quote(Name(column))));
            var (some, all) = columns.Length == 2 ? ("one", "both") : ("a part", "each");
            throw Error($"only {some} of {names} has a unit; give {all} one, as in \"{example}\"");
        }

        return Array.ConvertAll(units, unit => unit ?? LengthUnit.Metre);
    }

    public void RefuseDepth(int column)
    {
        if (Words(Name(column)).Any(ColumnNames.IsDepth))
        {
            throw Error($"{InputException.Quote(Name(column))} may count downwards; "
                + "give heights, which count upwards, and name the column z");
        }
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

    private bool StartsEmpty(string line) => new Cells(_table.Row.Separator).Split(line)[0].IsEmpty;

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
