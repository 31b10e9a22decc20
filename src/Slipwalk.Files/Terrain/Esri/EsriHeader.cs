using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>The keys at the top of an ESRI ASCII grid, in any order and letter case.</summary>
internal sealed partial class EsriHeader(LineReader lines)
{
    /// <summary>The lines within which a header begins, which leaves room for a title and comments.</summary>
    private const int SearchLines = 20;

    private readonly Dictionary<string, double> _values = [];

    /// <summary>A key that the header must have.</summary>
    public double this[string key] =>
        Optional(key) ?? throw lines.Error($"the header of this ESRI ASCII grid ends without {key}");

    public static bool IsAtTop(LineReader lines)
    {
        var found = false;
        while (!found && lines.Number < SearchLines && lines.Next(out var line))
        {
            found = KeyLine().IsMatch(line);
        }

        lines.Rewind();
        return found;
    }

    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart().StartsWith('#');

    /// <summary>Reads the keys, and gives the first line after them.</summary>
    public ReadOnlySpan<char> Read()
    {
        var cells = new Cells(' ');
        while (lines.Next(out var line))
        {
            if (KeyLine().IsMatch(line))
            {
                var key = cells.Split(line)[0].ToString();
                if (!_values.TryAdd(key.ToLowerInvariant().Replace("centre", "center"), Number(cells[1])))
                {
                    throw lines.Error($"{key} is given twice");
                }
            }
            else if (_values.Count > 0 && !line.IsWhiteSpace() && !IsComment(line))
            {
                return line;
            }
        }

        return [];
    }

    public double? Optional(string key) => _values.TryGetValue(key, out var value) ? value : null;

    /// <summary>Where the first sample lies along "x" or "y": in the centre of its cell.</summary>
    public double Origin(string axis, double cellSize)
    {
        var (centreKey, cornerKey) = ($"{axis}llcenter", $"{axis}llcorner");
        if (Optional(centreKey) is not { } centre)
        {
            return this[cornerKey] + 0.5 * cellSize;
        }

        return Optional(cornerKey) is null
            ? centre
            : throw lines.Error($"the header gives both {cornerKey} and {centreKey}");
    }

    /// <summary>A value in the header or the rows. ArcGIS writes a decimal comma in some countries.</summary>
    public double Number(ReadOnlySpan<char> text) =>
        NumberText.TryParseAny(text, out var value) ? value : throw NotFinite(text);

    public InputException NotFinite(ReadOnlySpan<char> text) =>
        lines.Error($"{InputException.Quote(text)} is not a finite number");

    [GeneratedRegex(
        @"^\s*(ncols|nrows|[xy]ll(corner|cent(er|re))|cellsize|nodata_value|d[xy](?=\s+[0-9.]))\s+\S+\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex KeyLine();
}
