namespace Slipwalk.Files;

/// <summary>Where a value was given: a line of a file, or an override, which has no line.</summary>
internal readonly record struct Origin(string Source, int? Line)
{
    public bool IsOverride => Line is null;

    public InputException Error(string cause) => new(Source, Line, cause);
}

/// <summary>A value of a TOML document, with its origin.</summary>
/// <param name="Origin">Where it was given.</param>
/// <param name="Value">A <see cref="Table"/>, a list of nodes, a long, a double, a string, or null for the kinds that no key takes.</param>
/// <param name="Text">A single value as it was typed.</param>
internal sealed record Node(Origin Origin, object? Value, string Text = "")
{
    public string Description => Value switch
    {
        Table => "a table",
        List<Node> list => Invariant($"a list of {list.Count}"),
        string text => $"the text {InputException.Quote(text)}",
        _ => Text,
    };

    public Node Copy() => Value switch
    {
        Table table => this with { Value = new Table(table.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Copy()))) },
        List<Node> list => this with { Value = list.ConvertAll(item => item.Copy()) },
        _ => this,
    };

    public Node? Child(string key) => Value switch
    {
        Table table => table.GetValueOrDefault(key),
        List<Node> list when int.TryParse(key, out var index) => list.ElementAtOrDefault(index),
        _ => null,
    };
}

/// <summary>Keys and their values, in the order given.</summary>
internal sealed class Table(IEnumerable<KeyValuePair<string, Node>>? entries = null) : OrderedDictionary<string, Node>(entries ?? []);
