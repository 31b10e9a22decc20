using System.Globalization;

namespace Slipwalk.Files;

/// <summary>One KEY=VALUE that replaces what a scenario says. An empty value removes a key that is there.</summary>
/// <param name="Key">A dotted path, with list entries counted from 0.</param>
/// <param name="Value">A TOML value, or text without its quotes.</param>
/// <param name="Source">What errors call it.</param>
internal sealed record Override(string Key, string Value, string Source)
{
    public static Override Parse(string assignment, string prefix = "")
    {
        var source = prefix + assignment;
        return assignment.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            ? new(key, value, source)
            : throw new InputException(source, null, "write KEY=VALUE, as in gait.speed=0.8");
    }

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
            parent = parent.Child(path[depth]) ?? Put(parent, path, depth, Empty(origin, path[depth], path[depth + 1]));
        }

        // The value is put in even to be removed, because that checks the path.
        var last = path[^1];
        var removes = Value == "" && parent.Child(last) is not null;
        Put(parent, path, path.Length - 1, Read(origin));
        if (removes)
        {
            (parent.Value as Table)?.Remove(last);
            (parent.Value as List<Node>)?.RemoveAt(int.Parse(last, CultureInfo.InvariantCulture));
        }
        else if (parent.Value is Table table)
        {
            // Rivals from the file give way. Two overrides that contradict each other are left for the checks.
            foreach (var rival in Rivals(last).Where(rival => parent.Child(rival) is { Origin.IsOverride: false }))
            {
                table.Remove(rival);
            }
        }
    }

    /// <summary>What a key holds when the scenario lacks it and an override names a part of it.</summary>
    private static Node Empty(Origin origin, string key, string part)
    {
        if (key is "force" or "offset" or "velocity_bias" or "com_shift" or "payload_at")
        {
            return new(origin, Enumerable.Repeat(new Node(origin, 0.0), 3).ToList());
        }

        return new(origin, part.All(char.IsAsciiDigit) ? new List<Node>() : new Table());
    }

    /// <summary>The keys that cannot stand beside a key.</summary>
    private static string[] Rivals(string key) => key switch
    {
        "speed" => ["preimpact_speed"],
        "preimpact_speed" => ["speed"],
        "rise" => ["slope_deg"],
        "slope_deg" => ["rise"],
        "goal" => ["waypoints"],
        "waypoints" => ["goal"],
        "file" => ["segments"],
        "segments" => ["file", .. SurfaceKeys.OfGrid],
        _ => [],
    };

    private static Node Put(Node parent, string[] path, int depth, Node value)
    {
        var owner = string.Join('.', path[..depth]);
        var part = path[depth];
        if (parent.Value is Table table)
        {
            table[part] = value;
            return value;
        }

        if (parent.Value is not List<Node> list)
        {
            throw value.Origin.Error($"{owner} is a single value, and has no part {InputException.Quote(part)}");
        }

        var count = list.Count;
        if (!int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var index) || index > count)
        {
            throw value.Origin.Error(Invariant(
                $"{owner} is a list of {count}, so a number from 0 to {count} must follow it, as in {owner}.0"));
        }

        if (index == count)
        {
            list.Add(value);
        }
        else
        {
            list[index] = value;
        }

        return value;
    }

    private Node Read(Origin origin)
    {
        // A name may begin with a bracket and still be plain text.
        var isQuoted = Value is ['"' or '\'', ..];
        var isCompound = Value is ['[' or '{', ..] && Key != "name";
        if (isQuoted || isCompound)
        {
            var document = new TomlReader(_ => origin).Read($"value = {Value}");
            return document.Value is Table { Count: 1 } table ? table["value"] : throw origin.Error("give one value");
        }

        // Unlike TOML, a command line takes .5 and bare words.
        if (long.TryParse(Value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
        {
            return new(origin, whole, Value);
        }

        var isReal = double.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var real);
        return new(origin, isReal ? real : Value, Value);
    }
}
