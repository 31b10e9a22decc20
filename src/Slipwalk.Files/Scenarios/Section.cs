namespace Slipwalk.Files;

/// <summary>
/// Reads one table of a scenario. It notes each key that is asked for and the value that was used, so the code that
/// reads a scenario also defines which keys are known and what a complete scenario file says.
/// </summary>
internal sealed class Section
{
    private readonly Node _node;
    private readonly string _path;
    private readonly List<string> _missing = [];

    public Section(Node node, string path = "")
    {
        (_node, _path) = (node, path);
        if (node.Value is not Files.Table)
        {
            throw node.Origin.Error($"{path} must be a table, but is {node.Description}");
        }
    }

    /// <summary>Each known key's value: a number, a string, an array of numbers, a section, a list of these, or null when it has none.</summary>
    public OrderedDictionary<string, object?> Used { get; } = [];

    public bool Has(string key) => _node.Child(key) is not null;

    public Origin OriginOf(string key) => (_node.Child(key) ?? _node).Origin;

    public InputException Error(string key, string cause) => OriginOf(key).Error($"{Path(key)} {cause}");

    public double? Optional(string key) => Note<double?>(key, _node.Child(key) is { } node ? ToNumber(node, Path(key)) : null);

    public double Number(string key, double fallback) => Note(key, Optional(key) ?? fallback);

    public double Number(string key) => Number(Required(key), 0);

    public long Whole(string key, long fallback) => Note(key, _node.Child(key) switch
    {
        null => fallback,
        { Value: long whole } => whole,
        { Value: double real } when double.IsInteger(real) && Math.Abs(real) < 1e15 => (long)real,
        var node => throw Error(key, $"must be a whole number, but is {node.Description}"),
    });

    public int Count(string key, int? fallback = null) => Whole(fallback is null ? Required(key) : key, fallback ?? 0) is var count && count == (int)count
        ? (int)count
        : throw Error(key, "is far too large");

    public string? Text(string key, string? fallback = null) => Note(key, _node.Child(key) switch
    {
        null => fallback,
        { Value: string text } => text,
        { Value: long or double, Origin.IsOverride: true } node => node.Text,
        var node => throw Error(key, $"must be text in quotes, but is {node.Description}"),
    });

    public T Choice<T>(string key, T? fallback)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(choice => Spelling.Of(choice));
        var given = Text(key, fallback is { } usual ? Spelling.Of(usual) : null);
        return given is not null && choices.TryGetValue(given.ToLowerInvariant(), out var chosen) ? chosen
            : throw Error(key, $"must be one of {string.Join(", ", choices.Keys.Select(name => $"\"{name}\""))}, but is {(given is null ? "missing" : InputException.Quote(given))}");
    }

    /// <summary>A fixed number of numbers, such as "x, y, z".</summary>
    public double[]? Numbers(string key, string parts, double[]? fallback = null) => Note(key, _node.Child(key) is { } node ? ToNumbers(node, Path(key), parts) : fallback);

    public List<double[]> Points(string key, string parts) => Note(key, Items(key, $"[[{parts}], [{parts}]]").Select((item, i) => ToNumbers(item, Invariant($"{Path(key)}.{i}"), parts)).ToList());

    public Section Table(string key) => Note(key, new Section(_node.Child(key) ?? _node with { Value = new Table() }, Path(key)));

    public List<Section> Tables(string key) => Note(key, Items(key, $"[[{Path(key)}]]").Select((item, i) => new Section(item, Invariant($"{Path(key)}.{i}"))).ToList());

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

    private static double[] ToNumbers(Node node, string path, string parts) => node.Value is List<Node> list && list.Count == parts.Split(',').Length
        ? [.. list.Select((item, i) => ToNumber(item, Invariant($"{path}.{i}")))]
        : throw node.Origin.Error($"{path} must be written [{parts}], but is {node.Description}");

    private IEnumerable<Section> Children() => Used.Values.SelectMany(value => value as List<Section> ?? (value is Section child ? [child] : []));

    // A key that is spelled right but stands under the wrong heading is as common as a misspelling.
    private string Suggest(string key, Section root) =>
        root.Children().Prepend(root).FirstOrDefault(section => section.Used.ContainsKey(key)) is { } home && (Spelling.Nearest(key, Used.Keys) is null || this == root)
            ? $"did you mean {home.Path(key)}{(home == root ? ", above the first [table]" : "")}?"
            : Spelling.Nearest(key, Used.Keys) is { } nearest ? $"did you mean {Path(nearest)}?"
            : $"the keys here are {string.Join(", ", Used.Keys)}";

    private List<Node> Items(string key, string form) => _node.Child(key) switch
    {
        null => [],
        { Value: List<Node> list } => list,
        var node => throw Error(key, $"must be a list, {(node.Origin.IsOverride ? $"with entries such as {Path(key)}.0" : $"written {form}")}, but is {node.Description}"),
    };

    private string Required(string key)
    {
        _missing.AddRange(Has(key) ? [] : [key]);
        return key;
    }

    private string Path(string key) => _path == "" ? key : $"{_path}.{key}";

    private T Note<T>(string key, T value)
    {
        Used[key] = value;
        return value;
    }
}
