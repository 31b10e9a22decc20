using System.Text;

namespace Slipwalk.Files;

/// <summary>Writes the values that a <see cref="Section"/> used. Numbers keep every bit.</summary>
internal static class TomlWriter
{
    /// <summary>Writes a scenario.</summary>
    /// <param name="root">Its keys.</param>
    /// <param name="changes">Values in place of those used, by their dotted names. Null leaves a key out.</param>
    public static string Write(Section root, Dictionary<string, object?>? changes = null)
    {
        var text = new StringBuilder();
        WriteLines(text, Entries(root).Where(entry => entry.Value is not (Section or List<Section>)));
        foreach (var (key, value) in Entries(root))
        {
            foreach (var table in Section.SectionsOf(value))
            {
                WriteTable(text, value is Section ? $"[{key}]" : $"[[{key}]]", Entries(table));
            }
        }

        return text.ToString();

        IEnumerable<KeyValuePair<string, object?>> Entries(Section table) => table.Used.Select(entry =>
            changes is not null && changes.TryGetValue(table.Path(entry.Key), out var other)
                ? new(entry.Key, other)
                : entry);
    }

    /// <summary>Writes a table, less the keys that have no value.</summary>
    public static void WriteTable(StringBuilder text, string heading, IEnumerable<KeyValuePair<string, object?>> keys)
    {
        text.Append('\n').Append(heading).Append('\n');
        WriteLines(text, keys);
    }

    public static void WritePush(StringBuilder text, Push push)
    {
        double[] force = [push.Force.X, push.Force.Y, push.Force.Z];
        WriteTable(text, "[[push]]", [new("time", push.Time), new("duration", push.Duration), new("force", force)]);
    }

    public static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    private static void WriteLines(StringBuilder text, IEnumerable<KeyValuePair<string, object?>> entries)
    {
        foreach (var pair in Pairs(entries))
        {
            text.Append(pair).Append('\n');
        }
    }

    private static IEnumerable<string> Pairs(IEnumerable<KeyValuePair<string, object?>> entries) =>
        entries.Where(entry => entry.Value is not null).Select(entry => $"{entry.Key} = {Value(entry.Value!)}");

    private static string Value(object value) => value switch
    {
        string text => Quote(text),
        string[] texts => $"[{string.Join(", ", texts.Select(Quote))}]",
        bool truth => truth ? "true" : "false",
        double real => Real(real),
        double[] numbers => $"[{string.Join(", ", numbers.Select(Real))}]",
        OrderedDictionary<string, double> named =>
            $"{{ {string.Join(", ", named.Select(entry => $"{Quote(entry.Key)} = {Real(entry.Value)}"))} }}",
        Section inline => $"{{ {string.Join(", ", Pairs(inline.Used))} }}",
        IReadOnlyList<object> { Count: 0 } => "[]",
        IReadOnlyList<object> list => $"[\n{string.Concat(list.Select(item => $"  {Value(item)},\n"))}]",
        _ => Invariant($"{value}"),
    };

    private static string Escape(char c) => c switch
    {
        '"' or '\\' => $"\\{c}",
        _ when char.IsControl(c) => $"\\u{(int)c:X4}",
        _ => c.ToString(),
    };

    // Digits alone would be read back as a whole number.
    private static string Real(double real)
    {
        var digits = Invariant($"{real}");
        return digits.AsSpan().ContainsAny('.', 'E') ? digits : digits + ".0";
    }
}
