using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Slipwalk.Files;

/// <summary>Turns TOML into <see cref="Node"/>s, which remember their lines.</summary>
internal sealed class TomlReader(Func<int, Origin> originOfLine)
{
    /// <summary>The deepest nesting: four times what a scenario needs, and far from the end of the stack.</summary>
    public const int DepthMax = 16;

    /// <summary>The most characters of the parser's message, which may quote a whole line.</summary>
    private const int MessageMax = 200;

    public Node Read(string text)
    {
        var document = Parse(text);
        var root = new Node(originOfLine(1), new Table());
        Fill(root, document.KeyValues);
        foreach (var section in document.Tables)
        {
            Fill(Open(root, section), section.Items);
        }

        return root;
    }

    private static InputException Twice(Origin origin, string key) =>
        origin.Error($"{InputException.Quote(key)} is given twice");

    private static string Name(BareKeyOrStringValueSyntax? key) => key switch
    {
        BareKeySyntax bare => bare.Key?.Text ?? "",
        StringValueSyntax quoted => quoted.Value ?? "",
        _ => "",
    };

    private DocumentSyntax Parse(string text)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = DepthMax }, "", validate: true);
        }
        catch (TomlException error)
        {
            throw error.Diagnostics.Count > 0
                ? Invalid(error.Diagnostics[0], text)
                : originOfLine(1).Error(error.Message);
        }

        if (document.HasErrors)
        {
            var errors = document.Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error);
            throw Invalid(errors.MinBy(message => message.Span.Start.Line)!, text);
        }

        return document;
    }

    private InputException Invalid(DiagnosticMessage message, string text)
    {
        var index = Math.Max(0, message.Span.Start.Line);
        var line = text.Split('\n').ElementAtOrDefault(index) ?? "";
        var cause = message.Message[..Math.Min(MessageMax, message.Message.Length)].TrimEnd('.');
        return originOfLine(index + 1).Error($"this is not valid TOML: {cause}.{TomlHints.For(line)}");
    }

    /// <summary>The table that a [heading] or a [[heading]] begins.</summary>
    private Node Open(Node root, TableSyntaxBase section)
    {
        var (parent, key) = Descend(root, section.Name!);
        var table = new Node(At(section.Name!), new Table());
        if (section is TableArraySyntax)
        {
            parent.TryAdd(key, table with { Value = new List<Node>() });
            var list = parent[key].Value as List<Node> ?? throw Twice(table.Origin, key);
            list.Add(table);
            return table;
        }

        // A deeper heading may have made the table already.
        parent.TryAdd(key, table);
        return parent[key].Value is Table ? parent[key] : throw Twice(table.Origin, key);
    }

    private Origin At(SyntaxNode syntax) => originOfLine(syntax.Span.Start.Line + 1);

    private Node Fill(Node table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (parent, key) = Descend(table, pair.Key!);
            if (!parent.TryAdd(key, Convert(pair.Value!) with { Origin = At(pair.Key!) }))
            {
                throw Twice(At(pair.Key!), key);
            }
        }

        return table;
    }

    /// <summary>Follows a dotted key to the table that holds its last part.</summary>
    private (Table Parent, string Key) Descend(Node from, KeySyntax key)
    {
        if (key.DotKeys.ChildrenCount >= DepthMax)
        {
            throw At(key).Error(Invariant($"keys may be nested at most {DepthMax} deep"));
        }

        var table = (Table)from.Value!;
        var name = Name(key.Key);
        foreach (var part in key.DotKeys)
        {
            table.TryAdd(name, new(At(key), new Table()));
            var next = table[name].Value is List<Node> { Count: > 0 } list ? list[^1] : table[name];
            table = next.Value as Table ?? throw Twice(At(key), name);
            name = Name(part.Key);
        }

        return (table, name);
    }

    private Node Convert(ValueSyntax syntax) => syntax switch
    {
        InlineTableSyntax inline => Fill(new(At(syntax), new Table()), inline.Items.Select(item => item.KeyValue!)),
        ArraySyntax array => new(At(syntax), array.Items.Select(item => Convert(item.Value!)).ToList()),
        StringValueSyntax text => new(At(syntax), text.Value, text.Value ?? ""),
        IntegerValueSyntax integer => new(At(syntax), integer.Value, integer.Token?.Text ?? ""),
        FloatValueSyntax real => new(At(syntax), real.Value, real.Token?.Text ?? ""),
        BooleanValueSyntax truth => new(At(syntax), null, truth.Value ? "true" : "false"),
        _ => new(At(syntax), null, "a date or time"),
    };
}
