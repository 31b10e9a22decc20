namespace Slipwalk.Files;

/// <summary>A value of a TOML document, with its origin.</summary>
/// <param name="Origin">Where it was given.</param>
/// <param name="Value">
/// A <see cref="Table"/>, a list of nodes, a long, a double, a bool, a string, or null for a date, which no key takes.
/// </param>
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

    /// <summary>The values of a table or a list.</summary>
    public IEnumerable<Node> Children => Value switch
    {
        Table table => table.Values,
        List<Node> list => list,
        _ => [],
    };

    public Node Copy() => Value switch
    {
        Table table => this with { Value = table.Copy() },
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
internal sealed class Table : OrderedDictionary<string, Node>
{
    public Table Copy()
    {
        var copy = new Table();
        foreach (var (key, node) in this)
        {
            copy.Add(key, node.Copy());
        }

        return copy;
    }
}
