using Tomlyn;
using Tomlyn.Parsing;

namespace Slipwalk.Files;

/// <summary>
/// Runs through TOML in little memory, and stops at the first fault or at more of anything than a scenario can have.
/// Building the syntax tree takes hundreds of bytes for each character, and goes on after a fault.
/// </summary>
internal sealed class TomlScout(Func<int, Origin> originOfLine)
{
    /// <summary>The most entries of a list, as in the library.</summary>
    private const int ListMax = 10_000;

    /// <summary>The most tables and lists: a scenario has five lists whose entries may be one or two of them.</summary>
    private const int ContainersMax = 16 * ListMax;

    /// <summary>The most single values: every list at its longest has nine tenths as many.</summary>
    private const int ValuesMax = 28 * ListMax;

    /// <summary>The most different names of keys: several times what a scenario knows.</summary>
    private const int NamesMax = 1000;

    private readonly HashSet<string> _names = [];
    private readonly Stack<Level> _open = [];
    private int _containers;
    private int _values;

    /// <exception cref="TomlException">The text is not valid.</exception>
    public void Check(string text, TomlSerializerOptions options)
    {
        try
        {
            Run(TomlParser.Create(text, options));
        }
        catch (TomlException error) when (IsAtEnd(error, text) && _open.Any(level => level.IsList))
        {
            // The end of the text is no help in finding a bracket that was left open.
            var list = _open.First(level => level.IsList);
            throw originOfLine(list.Line).Error("this is not valid TOML: a [ on this line is never closed.");
        }
    }

    private static bool IsAtEnd(TomlException error, string text) =>
        error.Offset is not { } offset || offset < 0 || offset >= text.AsSpan().TrimEnd().Length;

    private void Run(TomlParser parser)
    {
        var key = "";
        var line = 1;
        while (parser.MoveNext())
        {
            line = Math.Max(line, parser.Current.Line);
            switch (parser.Current.Kind)
            {
                case TomlParseEventKind.StartDocument or TomlParseEventKind.EndDocument:
                    break;
                case TomlParseEventKind.PropertyName:
                    key = parser.GetPropertyName();
                    _names.Add(key);
                    Limit(_names.Count, NamesMax, "different keys", line);
                    break;
                case TomlParseEventKind.StartTable or TomlParseEventKind.StartArray:
                    CountEntry(line);
                    _open.Push(new(parser.Current.Kind == TomlParseEventKind.StartArray, key, line));
                    Limit(++_containers, ContainersMax, "tables and lists", line);
                    break;
                case TomlParseEventKind.EndTable or TomlParseEventKind.EndArray:
                    _open.Pop();
                    break;
                default:
                    CountEntry(line);
                    RequireNew(key, line);
                    Limit(++_values, ValuesMax, "values", line);
                    break;
            }
        }
    }

    private void CountEntry(int line)
    {
        if (_open.TryPeek(out var level) && level.IsList && ++level.Entries > ListMax)
        {
            throw originOfLine(line).Error(Invariant(
                $"{InputException.Quote(level.Key)} may have at most {ListMax} entries"));
        }
    }

    private void RequireNew(string key, int line)
    {
        if (_open.Peek() is { IsList: false } table && !table.Keys.Add(key))
        {
            throw originOfLine(line).Error($"this is not valid TOML: {InputException.Quote(key)} is given twice");
        }
    }

    private void Limit(int count, int most, string what, int line)
    {
        if (count > most)
        {
            throw originOfLine(line).Error(Invariant($"a scenario may have at most {most} {what}"));
        }
    }

    private sealed record Level(bool IsList, string Key, int Line)
    {
        public HashSet<string> Keys { get; } = [];

        public int Entries { get; set; }
    }
}
