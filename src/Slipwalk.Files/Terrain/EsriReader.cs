namespace Slipwalk.Files;

/// <summary>
/// Reads an ESRI ASCII grid. Its values stand for the centres of cells, run row by row from the north, and may be
/// broken into lines anywhere.
/// </summary>
internal static class EsriReader
{
    /// <summary>What the format takes as no data when the header does not say.</summary>
    private const double UsualNoData = -9999;

    /// <summary>How far dx and dy may differ, as a share: by rounding alone.</summary>
    private const double SquareTolerance = 1e-9;

    /// <summary>Above this, a marker of no data stands for the largest float.</summary>
    private const double HugeMarker = 1e30;

    /// <summary>How far, as a share, writers round that marker differently in the header and in the rows.</summary>
    private const double HugeMarkerTolerance = 1e-4;

    public static bool Recognises(LineReader lines) => EsriHeader.IsAtTop(lines);

    public static HeightGrid Read(LineReader lines, GridOptions options)
    {
        var header = new EsriHeader(lines);
        var firstLine = header.Read();
        var (columns, rows) = (header["ncols"], header["nrows"]);
        GridRows.RequireSize(lines.Path, columns, rows);

        var cellSize = CellSize(header, lines.Path);
        GridOptionException.Unless(
            (options.CellSize ?? cellSize) == cellSize,
            "cell_size",
            Invariant($"contradicts the file's own cellsize of {cellSize}; remove it"));
        ProjectionFile.RequireMetres(lines.Path);

        var (x, y) = (header.Origin("x", cellSize), header.Origin("y", cellSize));
        var heights = ReadHeights(lines, firstLine, header, (int)columns, (int)rows);
        return GridRows.Build(heights, (int)columns, options.FirstRow, cellSize, x, y);
    }

    private static double CellSize(EsriHeader header, string path)
    {
        // GDAL writes dx and dy in place of cellsize.
        var alongX = header.Optional("dx") ?? header["cellsize"];
        var alongY = header.Optional("dy") ?? alongX;
        var isSquare = Math.Abs(alongY - alongX) <= SquareTolerance * alongX;
        if (!isSquare || alongX < GridRows.CellSizeMin)
        {
            throw new InputException(path, null, "the cells must be square and at least 0.001 m wide; "
                + "resample the grid in a projection that is in metres");
        }

        return alongX;
    }

    private static double[] ReadHeights(
        LineReader lines, ReadOnlySpan<char> line, EsriHeader header, int columns, int rows)
    {
        var announced = Invariant($"{columns} x {rows} values that the header announces");
        var noData = header.Optional("nodata_value") ?? UsualNoData;
        var heights = GC.AllocateUninitializedArray<double>(columns * rows);
        var cells = new Cells(' ');
        var count = 0;
        do
        {
            cells.Split(EsriHeader.IsComment(line) ? [] : line);
            for (var i = 0; i < cells.Count; i++)
            {
                if (count == heights.Length)
                {
                    throw lines.Error($"there are more than the {announced}");
                }

                var z = header.Number(cells[i]);
                heights[count++] = IsNoData(z, noData) ? double.NaN : z;
            }
        }
        while (lines.Next(out line));

        if (count < heights.Length)
        {
            throw lines.Error(Invariant($"the file ends after {count} of the {announced}"));
        }

        return heights;
    }

    private static bool IsNoData(double z, double marker) =>
        z == marker || (Math.Abs(z) > HugeMarker && Math.Abs(z / marker - 1) < HugeMarkerTolerance);
}
