using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Slipwalk.Files;

/// <summary>Turns TOML into <see cref="Node"/>s, which remember their lines.</summary>
internal sealed partial class TomlReader(Func<int, Origin> originOfLine)
{
    public const int DepthMax = 16;

    public Node Read(string text)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = DepthMax }, "", validate: true);
        }
        catch (TomlException error)
        {
            throw error.Diagnostics.Count > 0 ? Invalid(error.Diagnostics[0], text) : originOfLine(1).Error(error.Message);
        }

        if (document.HasErrors)
        {
            throw Invalid(document.Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error).MinBy(message => message.Span.Start.Line)!, text);
        }

        var root = new Node(originOfLine(1), new Table());
        Fill(root, document.KeyValues);
        foreach (var section in document.Tables)
        {
            var (parent, key) = Descend(root, section.Name!);
            var table = new Node(At(section.Name!), new Table());
            if (section is TableArraySyntax)
            {
                parent.TryAdd(key, table with { Value = new List<Node>() });
                (parent[key].Value as List<Node> ?? throw Twice(table.Origin, key)).Add(table);
            }
            else if (!parent.TryAdd(key, table))
            {
                table = parent[key].Value is Table ? parent[key] : throw Twice(table.Origin, key);
            }

            Fill(table, section.Items);
        }

        return root;
    }

    private static InputException Twice(Origin origin, string key) => origin.Error($"{InputException.Quote(key)} is given twice");

    private static string Name(BareKeyOrStringValueSyntax? key) => (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    [GeneratedRegex(@"=\s*-?\d+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"=\s*-?(\.\d|\d+\.(?!\d))")]
    private static partial Regex BareDecimalPoint();

    [GeneratedRegex(@"=\s*(?!true\b|false\b|inf\b|nan\b)\p{L}")]
    private static partial Regex BareWord();

    private InputException Invalid(DiagnosticMessage message, string text)
    {
        var number = Math.Max(0, message.Span.Start.Line);
        var line = text.Split('\n').ElementAtOrDefault(number) ?? "";
        var hint = line.AsSpan().ContainsAny("“”‘’„") ? " Use straight quotes."
            : line.Contains('\\') ? " Write a path with / or in 'single quotes'."
            : DecimalComma().IsMatch(line) ? " Write a decimal point, not a comma."
            : BareDecimalPoint().IsMatch(line) ? " Write a digit on both sides of the decimal point, as in 0.5."
            : BareWord().IsMatch(line) ? " Put text in \"quotes\"."
            : "";
        return originOfLine(number + 1).Error($"this is not valid TOML: {message.Message[..Math.Min(200, message.Message.Length)].TrimEnd('.')}.{hint}");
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

        var (table, name) = ((Table)from.Value!, Name(key.Key));
        foreach (var part in key.DotKeys)
        {
            table.TryAdd(name, new(At(key), new Table()));
            var next = table[name].Value is List<Node> { Count: > 0 } list ? list[^1] : table[name];
            (table, name) = (next.Value as Table ?? throw Twice(At(key), name), Name(part.Key));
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
