using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>
/// Reads an ESRI ASCII grid. Its values stand for the centres of cells, run row by row from the north, and may be
/// broken into lines anywhere.
/// </summary>
internal static partial class EsriReader
{
    /// <summary>What the format takes as no data when the header does not say.</summary>
    private const double UsualNoData = -9999;

    public static bool Recognises(LineReader lines)
    {
        var found = false;
        while (!found && lines.Number < 20 && lines.Next(out var line))
        {
            found = HeaderLine().IsMatch(line);
        }

        lines.Rewind();
        return found;
    }

    public static HeightGrid Read(LineReader lines, GridOptions options)
    {
        var header = new Dictionary<string, double>();
        var cells = new Cells(' ');
        ReadOnlySpan<char> line;
        while (lines.Next(out line) && (HeaderLine().IsMatch(line) || line.TrimStart() is [] or ['#', ..] || header.Count == 0))
        {
            if (HeaderLine().IsMatch(line) && !header.TryAdd(cells.Split(line)[0].ToString().ToLowerInvariant(), Value(lines, cells[1])))
            {
                throw lines.Error($"{cells[0]} is given twice");
            }
        }

        var (columns, rows) = (Key("ncols"), Key("nrows"));
        if (GridRows.Refusal(columns, rows) is { } refusal)
        {
            throw new InputException(lines.Path, null, refusal);
        }

        // GDAL writes dx and dy in place of cellsize.
        var cellSize = Key(header.ContainsKey("dx") ? "dx" : "cellsize");
        if (!(Math.Abs(header.GetValueOrDefault("dy", cellSize) - cellSize) <= 1e-9 * cellSize && cellSize >= 0.001))
        {
            throw new InputException(lines.Path, null, "the cells must be square and at least 0.001 m wide; resample the grid in a projection that is in metres");
        }

        GridOptionException.Unless((options.CellSize ?? cellSize) == cellSize, "cell_size", Invariant($"contradicts the file's own cellsize of {cellSize}; remove it"));
        CheckProjection(lines.Path);
        var (x, y, noData) = (Origin("xll"), Origin("yll"), header.GetValueOrDefault("nodata_value", UsualNoData));
        var heights = GC.AllocateUninitializedArray<double>((int)(columns * rows));
        var count = 0;
        do
        {
            cells.Split(line.TrimStart() is ['#', ..] ? [] : line);
            for (var i = 0; i < cells.Count; i++)
            {
                // Writers round the largest float, a common marker, differently in the header and in the rows.
                var z = count < heights.Length ? Value(lines, cells[i]) : throw lines.Error(Invariant($"there are more than the {columns} x {rows} values that the header announces"));
                heights[count++] = z == noData || (Math.Abs(z) > 1e30 && Math.Abs(z / noData - 1) < 1e-4) ? double.NaN : z;
            }
        }
        while (lines.Next(out line));

        return count == heights.Length
            ? GridRows.Build(heights, (int)columns, options.FirstRow, cellSize, x, y)
            : throw lines.Error(Invariant($"the file ends after {count} of the {columns} x {rows} values that the header announces"));

        double Key(string name) => header.TryGetValue(name, out var value) ? value : throw lines.Error($"the header of this ESRI ASCII grid ends without {name}");

        double Origin(string axis) => header.TryGetValue($"{axis}center", out var centre)
            ? header.ContainsKey($"{axis}corner") ? throw lines.Error($"the header gives both {axis}corner and {axis}center") : centre
            : Key($"{axis}corner") + 0.5 * cellSize;
    }

    // Values are never grouped, so a comma can only be the decimal mark that ArcGIS writes in some countries.
    private static double Value(LineReader lines, ReadOnlySpan<char> text) =>
        NumberText.TryParse(text, text.Contains(',') ? ',' : '.', out var value) ? value
        : NumberText.IsMissing(text) ? double.NaN
        : throw lines.Error($"{InputException.Quote(text)} is not a finite number");

    // The format itself has no unit. A .prj file beside it may show that the numbers are not metres.
    private static void CheckProjection(string path)
    {
        var projection = Path.ChangeExtension(path, ".prj");
        if (new FileInfo(projection) is { Exists: true, Length: < 1 << 20 } && NotMetres().Match(File.ReadAllText(projection)) is { Success: true } match)
        {
            throw new InputException(path, null, $"{projection} says that it is in {(match.Groups["feet"].Success ? "feet" : "degrees")}; reproject it to metres");
        }
    }

    [GeneratedRegex(@"^\s*(ncols|nrows|[xy]ll(corner|center)|cellsize|nodata_value|d[xy](?=\s+[0-9.]))\s+\S+\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex HeaderLine();

    [GeneratedRegex(@"^\s*(GEOGCS|GEOGCRS|Projection\s+GEOGRAPHIC)|(?<feet>UNIT\[""[^""]*(foot|feet)|Units\s+FEET)", RegexOptions.IgnoreCase)]
    private static partial Regex NotMetres();
}
