namespace Slipwalk.Files;

/// <summary>
/// Reads one table of a scenario. It notes each key that is asked for and the value that was used, so the code that
/// reads a scenario also defines which keys are known and what a complete scenario file says.
/// </summary>
internal sealed class Section
{
    /// <summary>Below this, a double holds every whole number exactly.</summary>
    private const double ExactWholeMax = 1e15;

    private readonly Node _node;
    private readonly string _path;
    private readonly List<string> _missing = [];

    public Section(Node node, string path = "")
    {
        _node = node;
        _path = path;
        if (node.Value is not Files.Table)
        {
            throw node.Origin.Error($"{path} must be a table, but is {node.Description}");
        }
    }

    /// <summary>
    /// Each known key's value: a number, a bool, a string, an array of numbers or strings, named numbers, a section,
    /// a list of these, or null when it has none.
    /// </summary>
    public OrderedDictionary<string, object?> Used { get; } = [];

    /// <summary>The sections that a value of <see cref="Used"/> holds.</summary>
    public static List<Section> SectionsOf(object? value) => value switch
    {
        Section only => [only],
        List<Section> list => list,
        _ => [],
    };

    public bool Has(string key) => _node.Child(key) is not null;

    /// <summary>A key's whole dotted name.</summary>
    public string Path(string key) => _path == "" ? key : $"{_path}.{key}";

    public Origin OriginOf(string key) => (_node.Child(key) ?? _node).Origin;

    public InputException Error(string key, string cause) => OriginOf(key).Error($"{Path(key)} {cause}");

    public double? Optional(string key) =>
        Note<double?>(key, _node.Child(key) is { } node ? ToNumber(node, Path(key)) : null);

    public double Number(string key, double fallback) => Note(key, Optional(key) ?? fallback);

    public double Number(string key)
    {
        Demand(key);
        return Number(key, 0);
    }

    public long Whole(string key, long fallback) => Note(key, _node.Child(key) switch
    {
        null => fallback,
        { Value: long whole } => whole,
        { Value: double real } when double.IsInteger(real) && Math.Abs(real) < ExactWholeMax => (long)real,
        var node => throw Error(key, $"must be a whole number, but is {node.Description}"),
    });

    public int Count(string key, int fallback)
    {
        var count = Whole(key, fallback);
        return count == (int)count ? (int)count : throw Error(key, "is far too large");
    }

    public int Count(string key)
    {
        Demand(key);
        return Count(key, 0);
    }

    public string? Text(string key, string? fallback = null) =>
        Note(key, _node.Child(key) is { } node ? ToText(node, Path(key)) : fallback);

    public string RequiredText(string key)
    {
        Demand(key);
        return Text(key, "")!;
    }

    /// <summary>A fixed number of texts, such as "left, right".</summary>
    public string[]? Texts(string key, string parts) =>
        Note(key, _node.Child(key) is { } node ? ToList(node, Path(key), parts, ToText) : null);

    public bool? Truth(string key) => Note<bool?>(key, _node.Child(key) switch
    {
        null => null,
        { Value: bool truth } => truth,
        { Value: "true" or "false", Origin.IsOverride: true } node => node.Value is "true",
        var node => throw Error(key, $"must be true or false, but is {node.Description}"),
    });

    public T Choice<T>(string key, T? fallback)
        where T : struct, Enum
    {
        return ToChoice<T>(Text(key, fallback is { } usual ? Spelling.Of(usual) : null), key, OriginOf(key));
    }

    /// <summary>A list of any number of choices.</summary>
    public IReadOnlyList<T> Choices<T>(string key, IReadOnlyList<T> fallback)
        where T : struct, Enum
    {
        var form = $"[\"{Spelling.Of(fallback[0])}\", \"{Spelling.Of(fallback[^1])}\"]";
        var chosen = Has(key) ? Items(key, form).Select(Read).ToList() : fallback;
        Note(key, chosen.Select(choice => Spelling.Of(choice)).ToArray());
        return chosen;

        T Read(Node item, int index) =>
            ToChoice<T>(ToText(item, Invariant($"{Path(key)}.{index}")), Invariant($"{key}.{index}"), item.Origin);
    }

    /// <summary>A fixed number of numbers, such as "x, y, z".</summary>
    public double[]? Numbers(string key, string parts, double[]? fallback = null) =>
        Note(key, _node.Child(key) is { } node ? ToNumbers(node, Path(key), parts) : fallback);

    /// <summary>A single number, or two such as "x, y".</summary>
    public double[]? OneOrTwo(string key, string parts)
    {
        if (_node.Child(key)?.Value is List<Node>)
        {
            return Numbers(key, parts);
        }

        return Optional(key) is { } single ? [single] : null;
    }

    public List<double[]> Points(string key, string parts)
    {
        var items = Items(key, form: $"[[{parts}], [{parts}]]");
        return Note(key, items.Select((item, i) => ToNumbers(item, Invariant($"{Path(key)}.{i}"), parts)).ToList());
    }

    /// <summary>A table of numbers whose names are the user's own.</summary>
    public OrderedDictionary<string, double>? NamedNumbers(string key)
    {
        if (_node.Child(key) is not { } node)
        {
            return Note<OrderedDictionary<string, double>?>(key, null);
        }

        var table = node.Value as Table
            ?? throw Error(key, $"must be written {{ name = number }}, but is {node.Description}");
        return Note(key, new OrderedDictionary<string, double>(table.Select(Read)));

        KeyValuePair<string, double> Read(KeyValuePair<string, Node> entry) =>
            new(entry.Key, ToNumber(entry.Value, $"{Path(key)}.{entry.Key}"));
    }

    public Section Table(string key)
    {
        var node = _node.Child(key) ?? _node with { Value = new Table() };
        return Note(key, new Section(node, Path(key)));
    }

    public List<Section> Tables(string key)
    {
        var items = Items(key, form: $"[[{Path(key)}]]");
        return Note(key, items.Select((item, i) => new Section(item, Invariant($"{Path(key)}.{i}"))).ToList());
    }

    /// <summary>Keeps a key's default out of the complete scenario file.</summary>
    public void OmitUnlessGiven(string key)
    {
        if (!Has(key))
        {
            Used[key] = null;
        }
    }

    /// <summary>Refuses keys that nothing asked for, here and below, and then required keys that are absent.</summary>
    public void Close(Section root)
    {
        foreach (var (key, node) in (Table)_node.Value!)
        {
            if (!Used.ContainsKey(key))
            {
                throw node.Origin.Error($"unknown key {InputException.Quote(Path(key))}; {Suggest(key, root)}");
            }
        }

        if (_missing.Count > 0)
        {
            throw _node.Origin.Error($"{_path} needs {string.Join(" and ", _missing)}");
        }

        foreach (var child in Children())
        {
            child.Close(root);
        }
    }

    private static double ToNumber(Node node, string path) => node.Value switch
    {
        long whole => whole,
        double real when double.IsFinite(real) => real,
        _ => throw node.Origin.Error($"{path} must be a finite number, but is {node.Description}"),
    };

    private static string ToText(Node node, string path) => node switch
    {
        { Value: string text } => text,
        { Value: long or double, Origin.IsOverride: true } => node.Text,
        _ => throw node.Origin.Error($"{path} must be text in quotes, but is {node.Description}"),
    };

    private static double[] ToNumbers(Node node, string path, string parts) => ToList(node, path, parts, ToNumber);

    private static T[] ToList<T>(Node node, string path, string parts, Func<Node, string, T> read)
    {
        if (node.Value is not List<Node> list || list.Count != parts.Split(',').Length)
        {
            throw node.Origin.Error($"{path} must be written [{parts}], but is {node.Description}");
        }

        return [.. list.Select((item, i) => read(item, Invariant($"{path}.{i}")))];
    }

    private T ToChoice<T>(string? given, string key, Origin origin)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(choice => Spelling.Of(choice));
        if (given is not null && choices.TryGetValue(given.ToLowerInvariant(), out var chosen))
        {
            return chosen;
        }

        var names = string.Join(", ", choices.Keys.Select(name => $"\"{name}\""));
        var found = given is null ? "missing" : InputException.Quote(given);
        throw origin.Error($"{Path(key)} must be one of {names}, but is {found}");
    }

    private IEnumerable<Section> Children() => Used.Values.SelectMany(SectionsOf);

    private string Suggest(string key, Section root)
    {
        // A key that is spelled right but stands under the wrong heading is as common as a misspelling.
        var home = root.Children().Prepend(root).FirstOrDefault(section => section.Used.ContainsKey(key));
        var nearest = Spelling.Nearest(key, Used.Keys);
        if (home is not null && (nearest is null || this == root))
        {
            var place = home == root ? ", above the first [table]" : "";
            return $"did you mean {home.Path(key)}{place}?";
        }

        return nearest is null ? $"the keys here are {string.Join(", ", Used.Keys)}" : $"did you mean {Path(nearest)}?";
    }

    private List<Node> Items(string key, string form)
    {
        switch (_node.Child(key))
        {
            case null:
                return [];
            case { Value: List<Node> list }:
                return list;
            case var node:
                var how = node.Origin.IsOverride ? $"with entries such as {Path(key)}.0" : $"written {form}";
                throw Error(key, $"must be a list, {how}, but is {node.Description}");
        }
    }

    /// <summary>Notes an absent key for <see cref="Close"/>, where a misspelling of it is reported first.</summary>
    private void Demand(string key)
    {
        if (!Has(key))
        {
            _missing.Add(key);
        }
    }

    private T Note<T>(string key, T value)
    {
        Used[key] = value;
        return value;
    }
}
