using System.Globalization;

namespace Slipwalk.Files;

/// <summary>One KEY=VALUE that replaces what a scenario says. An empty value removes a key that is there.</summary>
/// <param name="Key">A dotted path, with list entries counted from 0.</param>
/// <param name="Value">A TOML value, or text without its quotes.</param>
/// <param name="Source">What errors call it.</param>
internal sealed record Override(string Key, string Value, string Source)
{
    public static Override Parse(string assignment, string prefix = "") => assignment.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
        ? new(key, value, prefix + assignment)
        : throw new InputException(prefix + assignment, null, "write KEY=VALUE, as in gait.speed=0.8");

    public void Apply(Node root)
    {
        var origin = new Origin(Source, null);
        var path = Key.Split('.');
        if (path.Length > TomlReader.DepthMax || path.Contains(""))
        {
            throw origin.Error("the key must be a dotted path such as gait.speed or push.0.time");
        }

        var parent = root;
        for (var depth = 0; depth + 1 < path.Length; depth++)
        {
            object empty = path[depth] == "force" ? Enumerable.Repeat(new Node(origin, 0.0), 3).ToList() : path[depth + 1].All(char.IsAsciiDigit) ? new List<Node>() : new Table();
            parent = parent.Child(path[depth]) ?? Put(parent, path, depth, new(origin, empty));
        }

        var removes = Value == "" && parent.Child(path[^1]) is not null;
        Put(parent, path, path.Length - 1, Read(origin));
        if (removes)
        {
            (parent.Value as Table)?.Remove(path[^1]);
            (parent.Value as List<Node>)?.RemoveAt(int.Parse(path[^1], CultureInfo.InvariantCulture));
        }
        else if (parent.Value is Table table)
        {
            // Rivals from the file give way. Two overrides that contradict each other are left for the checks to report.
            foreach (var rival in Rivals(path[^1]).Where(rival => parent.Child(rival) is { Origin.IsOverride: false }))
            {
                table.Remove(rival);
            }
        }
    }

    private static string[] Rivals(string key) => key switch
    {
        "speed" => ["preimpact_speed"],
        "preimpact_speed" => ["speed"],
        "rise" => ["slope_deg"],
        "slope_deg" => ["rise"],
        "file" => ["segments"],
        "segments" => ["file", "cell_size", "height_range", "first_row"],
        _ => [],
    };

    private static Node Put(Node parent, string[] path, int depth, Node value)
    {
        var owner = string.Join('.', path[..depth]);
        switch (parent.Value)
        {
            case Table table:
                return table[path[depth]] = value;
            case List<Node> list when int.TryParse(path[depth], NumberStyles.None, CultureInfo.InvariantCulture, out var index) && index <= list.Count:
                list.AddRange(index == list.Count ? [value] : []);
                return list[index] = value;
            case List<Node> list:
                throw value.Origin.Error(Invariant($"{owner} is a list of {list.Count}, so a number from 0 to {list.Count} must follow it, as in {owner}.0"));
            default:
                throw value.Origin.Error($"{owner} is a single value, and has no part {InputException.Quote(path[depth])}");
        }
    }

    private Node Read(Origin origin)
    {
        if (Value is ['[' or '{' or '"' or '\'', ..] && !(Key == "name" && Value[0] is '[' or '{'))
        {
            return new TomlReader(_ => origin).Read($"value = {Value}").Value is Table { Count: 1 } table ? table["value"] : throw origin.Error("give one value");
        }

        // Unlike TOML, a command line takes .5 and bare words.
        return new(origin, long.TryParse(Value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? whole
            : double.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? real : (object)Value, Value);
    }
}
