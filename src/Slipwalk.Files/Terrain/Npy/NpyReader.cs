namespace Slipwalk.Files;

/// <summary>
/// Reads a NumPy array as a matrix of heights: its first axis counts rows, in whichever order it is stored.
/// </summary>
internal static class NpyReader
{
    /// <summary>
    /// Columns that are read at a time from Fortran's order, so that each row's writes share a cache line.
    /// </summary>
    private const int ColumnsAtOnce = 16;

    public static HeightGrid Read(TerrainInput input)
    {
        var header = NpyHeader.Read(input);
        input.RefuseHeightRange();

        // Images and tensors often keep an axis of length one, for their channel or their batch.
        var axes = header.Shape.Length > 2 ? Array.FindAll(header.Shape, length => length != 1) : header.Shape;
        if (axes is not [var rows, var columns])
        {
            throw input.Error($"is a NumPy array of shape ({string.Join(", ", header.Shape)}), "
                + "but heights need two axes: rows and columns");
        }

        if (columns is >= 2 and <= LookAlikes.ColumnsMax && rows > HeightGrid.SideMax)
        {
            throw MayBeCoordinates(input, rows, columns);
        }

        GridLimits.Require(input, columns, rows);
        var surplus = input.Stream.Length - header.Length - rows * columns * (header.Type.Bits / 8);
        if (surplus != 0)
        {
            throw NpyHeader.Damaged(input, surplus < 0 ? "it ends too early" : "more follows its last sample");
        }

        // A wide array can be refused for its options at once. A narrow one may be better off without them.
        var frame = columns > LookAlikes.ColumnsMax ? GridFrame.Given(input.Options, "an array") : null;
        var heights = ReadSamples(input.Stream, header, (int)columns, (int)rows);
        NoData.ClearUndeclared(input, heights);
        if (LookAlikes.AreCoordinates(heights, (int)columns, input.Options.CellSize ?? 1))
        {
            throw MayBeCoordinates(input, rows, columns);
        }

        frame ??= GridFrame.Given(input.Options, "an array");
        return frame.Build(input, heights, (int)columns);
    }

    private static double[] ReadSamples(Stream stream, NpyHeader header, int columns, int rows)
    {
        var heights = GC.AllocateUninitializedArray<double>(columns * rows);
        var bytes = new byte[Math.Max(columns, ColumnsAtOnce * rows) * (header.Type.Bits / 8)];
        stream.Position = header.Length;
        if (!header.IsByColumns)
        {
            for (var row = 0; row < rows; row++)
            {
                Fill(heights.AsSpan(row * columns, columns));
            }

            return heights;
        }

        var block = new double[ColumnsAtOnce * rows];
        for (var first = 0; first < columns; first += ColumnsAtOnce)
        {
            var count = Math.Min(ColumnsAtOnce, columns - first);
            Fill(block.AsSpan(0, count * rows));
            for (var row = 0; row < rows; row++)
            {
                for (var i = 0; i < count; i++)
                {
                    heights[row * columns + first + i] = block[i * rows + row];
                }
            }
        }

        return heights;

        void Fill(Span<double> values)
        {
            var samples = bytes.AsSpan(0, values.Length * (header.Type.Bits / 8));
            stream.ReadExactly(samples);
            if (header.IsSwapped)
            {
                header.Type.SwapBytes(samples);
            }

            header.Type.Decode(samples, values);
        }
    }

    private static InputException MayBeCoordinates(TerrainInput input, long rows, long columns) => input.Error(
        Invariant($"this NumPy array of {rows} x {columns} looks like a list of points, and not like heights alone; ")
        + "save a profile, or the points of a grid, as text with numpy.savetxt");
}
