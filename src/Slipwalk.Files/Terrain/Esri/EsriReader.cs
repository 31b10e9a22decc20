namespace Slipwalk.Files;

/// <summary>
/// Reads an ESRI ASCII grid. Its values stand for the centres of cells, run row by row from the north, and may be
/// broken into lines anywhere.
/// </summary>
internal static class EsriReader
{
    /// <summary>What the format takes as no data when the header does not say.</summary>
    private const double UsualNoData = -9999;

    /// <summary>How far dx and dy may differ, as a share, by rounding alone. The cells are then square.</summary>
    private const double SquareTolerance = 1e-9;

    public static HeightGrid Read(TerrainInput input, LineReader lines)
    {
        var header = new EsriHeader(lines);
        var firstLine = header.Read();
        var (columns, rows) = (header["ncols"], header["nrows"]);
        GridLimits.Require(input, columns, rows);

        var beside = Georeference.Beside(input);
        var scale = beside.Resolve(input, Frame(header, input.Options));
        var marker = header.Optional("nodata_value") ?? beside.NoDataMarker;
        var samples = ReadSamples(lines, firstLine, header, (int)columns, (int)rows, marker ?? UsualNoData);

        // GDAL reads the grid as floats, so a marker and the samples may be printed to different digits.
        NoData.Clear(samples, marker ?? UsualNoData, new(SampleKind.Real, 32));
        if (marker is null)
        {
            NoData.ClearUndeclared(input, samples);
        }

        return scale.Build(input, samples, (int)columns);
    }

    private static GridFrame Frame(EsriHeader header, GridOptions options)
    {
        // GDAL writes dx and dy in place of cellsize.
        var alongX = header.Optional("dx") ?? header["cellsize"];
        var alongY = header.Optional("dy") ?? alongX;
        if (Math.Abs(alongY - alongX) <= SquareTolerance * alongX)
        {
            alongY = alongX;
        }

        var origin = (header.Origin("x", alongX), header.Origin("y", alongY));
        return new(origin, (alongX, alongY), options.FirstRow == GridEdge.North);
    }

    private static double[] ReadSamples(
        LineReader lines, ReadOnlySpan<char> line, EsriHeader header, int columns, int rows, double marker)
    {
        var announced = Invariant($"{columns} x {rows} values that the header announces");
        var samples = GC.AllocateUninitializedArray<double>(columns * rows);
        var cells = new Cells(' ');
        var count = 0;
        do
        {
            cells.Split(EsriHeader.IsComment(line) ? [] : line);
            for (var i = 0; i < cells.Count; i++)
            {
                if (count == samples.Length)
                {
                    throw lines.Error($"there are more than the {announced}");
                }

                // A marker beyond the floats is stored as infinity.
                var z = header.Number(cells[i]);
                if (double.IsInfinity(z) && z != (float)marker)
                {
                    throw header.NotFinite(cells[i]);
                }

                samples[count++] = z;
            }
        }
        while (lines.Next(out line));

        if (count < samples.Length)
        {
            throw lines.Error(Invariant($"the file ends after {count} of the {announced}"));
        }

        return samples;
    }
}
