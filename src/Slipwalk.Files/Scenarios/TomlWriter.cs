using System.Text;

namespace Slipwalk.Files;

/// <summary>Writes the values that a <see cref="Section"/> used. Numbers keep every bit.</summary>
internal static class TomlWriter
{
    public static string Write(Section root)
    {
        var text = new StringBuilder();
        Lines(root);
        foreach (var (key, value) in root.Used)
        {
            foreach (var table in value as List<Section> ?? (value is Section only ? [only] : []))
            {
                text.Append(value is Section ? $"\n[{key}]\n" : $"\n[[{key}]]\n");
                Lines(table);
            }
        }

        return text.ToString();

        void Lines(Section section) => text.AppendJoin("", Pairs(section, skipTables: section == root).Select(pair => pair + "\n"));
    }

    private static IEnumerable<string> Pairs(Section section, bool skipTables = false) => section.Used
        .Where(entry => entry.Value is not null && !(skipTables && entry.Value is Section or List<Section>))
        .Select(entry => $"{entry.Key} = {Value(entry.Value!)}");

    private static string Value(object value) => value switch
    {
        string text => $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : c.ToString()))}\"",
        double real when Invariant($"{real}") is var digits => digits.AsSpan().ContainsAny('.', 'E') ? digits : digits + ".0",
        double[] numbers => $"[{string.Join(", ", numbers.Select(number => Value(number)))}]",
        Section inline => $"{{ {string.Join(", ", Pairs(inline))} }}",
        IReadOnlyList<object> list => list.Count == 0 ? "[]" : $"[\n{string.Concat(list.Select(item => $"  {Value(item)},\n"))}]",
        _ => Invariant($"{value}"),
    };
}
