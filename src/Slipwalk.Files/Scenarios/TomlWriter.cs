using System.Text;

namespace Slipwalk.Files;

/// <summary>Writes the values that a <see cref="Section"/> used. Numbers keep every bit.</summary>
internal static class TomlWriter
{
    public static string Write(Section root)
    {
        var text = new StringBuilder();
        var aboveTables = root.Used.Where(entry => entry.Value is not (Section or List<Section>));
        WriteLines(text, aboveTables);
        foreach (var (key, value) in root.Used)
        {
            foreach (var table in Section.SectionsOf(value))
            {
                text.Append(value is Section ? $"\n[{key}]\n" : $"\n[[{key}]]\n");
                WriteLines(text, table.Used);
            }
        }

        return text.ToString();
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
