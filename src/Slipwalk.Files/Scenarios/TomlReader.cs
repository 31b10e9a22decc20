using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using Tomlyn.Text;

namespace Slipwalk.Files;

/// <summary>Turns TOML into <see cref="Node"/>s, which remember their lines.</summary>
internal sealed class TomlReader(Func<int, Origin> originOfLine)
{
    /// <summary>The deepest nesting: four times what a scenario needs, and far from the end of the stack.</summary>
    public const int DepthMax = 16;

    /// <summary>Valid in TOML, but the parser takes it for a fault of decoding.</summary>
    private const char Replacement = '\uFFFD';

    /// <summary>
    /// Stands in for it meanwhile: a character that Unicode sets aside for such use within a program.
    /// </summary>
    private const char StandIn = '\uFDD0';

    private bool _hasStandIns;

    public Node Read(string text)
    {
        _hasStandIns = text.Contains(Replacement);
        var document = Parse(text.Replace(Replacement, StandIn));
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
        var options = new TomlSerializerOptions { MaxDepth = DepthMax };
        DocumentSyntax document;
        try
        {
            new TomlScout(originOfLine).Check(text, options);
            document = SyntaxParser.Parse(text, options, "", validate: true);
        }
        catch (TomlException error)
        {
            throw Invalid(error.Message, error.Span?.Start ?? default, text);
        }

        if (document.HasErrors)
        {
            var errors = document.Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error);
            var first = errors.MinBy(message => message.Span.Start.Line)!;
            throw Invalid(first.Message, new(0, first.Span.Start.Line, first.Span.Start.Column), text);
        }

        return document;
    }

    private InputException Invalid(string parserMessage, TomlTextPosition place, string text)
    {
        var lines = Restore(text).Split('\n');
        var index = Math.Clamp(place.Line, 0, lines.Length - 1);
        return originOfLine(index + 1).Error(TomlHints.Explain(parserMessage, lines[index], place.Column));
    }

    private string Restore(string? text) => (_hasStandIns ? text?.Replace(StandIn, Replacement) : text) ?? "";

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
        StringValueSyntax text => new(At(syntax), Restore(text.Value), Restore(text.Value)),
        IntegerValueSyntax integer => new(At(syntax), integer.Value, integer.Token?.Text ?? ""),
        FloatValueSyntax real => new(At(syntax), real.Value, real.Token?.Text ?? ""),
        BooleanValueSyntax truth => new(At(syntax), truth.Value, truth.Value ? "true" : "false"),
        _ => new(At(syntax), null, "a date or time"),
    };
}
