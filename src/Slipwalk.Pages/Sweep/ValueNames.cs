namespace Slipwalk.Pages;

/// <summary>Names for a key's values that are short enough for a plot's axis, and still tell them apart.</summary>
internal static class ValueNames
{
    /// <summary>The most characters of a name. Longer ones would take half of a plot.</summary>
    private const int LengthMax = 40;

    public static string[] Of(Axis axis)
    {
        var names = axis.Key.EndsWith(".file", StringComparison.Ordinal) ? OfPaths(axis.Values) : [.. axis.Values];
        var cut = Array.ConvertAll(names, Cut);
        return AreDistinct(cut) ? cut : [.. cut.Select((name, i) => Invariant($"{i + 1}: {name}"))];
    }

    /// <summary>Each file's name, after as few of its folders as tell it from the others.</summary>
    private static string[] OfPaths(IReadOnlyList<string> paths)
    {
        var parts = paths.Select(path => path.Trim('"', '\'').Split('/', '\\')).ToList();
        var names = parts.Select(each => each[^1]).ToArray();
        for (var kept = 2; kept <= parts.Max(each => each.Length) && !AreDistinct(names); kept++)
        {
            var counts = names.CountBy(name => name).ToDictionary();
            names = [.. names.Select((name, i) => counts[name] > 1 ? string.Join('/', parts[i].TakeLast(kept)) : name)];
        }

        return names;
    }

    private static string Cut(string name)
    {
        var letters = name.EnumerateRunes().ToList();
        return letters.Count <= LengthMax ? name : $"{string.Concat(letters.Take(LengthMax - 1))}…";
    }

    private static bool AreDistinct(string[] names) => names.Distinct().Count() == names.Length;
}
