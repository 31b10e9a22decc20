namespace Slipwalk.Files;

/// <summary>
/// Reads a list of x, y, z points that form a grid, in any order. A point that is left out has no data.
/// </summary>
internal sealed class PointReader(TerrainInput input, NumberTable table, TableHeader header, PointColumns columns)
{
    private const string ExampleHeader = "x (m), y (m), z (m)";

    /// <summary>The least share of a grid's places that its points fill: a narrow strip across a map does.</summary>
    private const double FilledMin = 0.01;

    /// <summary>
    /// The least share of the points that have a neighbour along both axes. Scattered points also lie on a grid, that
    /// of their last decimal, but they stand alone on it.
    /// </summary>
    private const double ConnectedMin = 0.5;

    /// <summary>Points that are stored together. In a shuffled list, their waits for memory then overlap.</summary>
    private const int PointsAtOnce = 256;

    private readonly List<Point> _pending = [];
    private readonly PointAxis _x = new(table, columns.X);
    private readonly PointAxis _y = new(table, columns.Y);
    private readonly PointStore _store = new();
    private long _count;
    private bool _hasRepeats;

    public HeightGrid Read()
    {
        var reference = Reference();
        return Build(reference, Gather(reference.System?.Horizontal ?? 1));
    }

    /// <summary>Null if the table is no such list, and so may be a matrix of three columns.</summary>
    public HeightGrid? TryRead()
    {
        Placed placed;
        try
        {
            placed = Gather(metresPerUnit: 1);
        }
        catch (InputException)
        {
            return null;
        }

        return _hasRepeats ? null : Build(Reference(), placed);
    }

    private static bool Conflict(double known, double z) => known != PointStore.Absent && !known.Equals(z);

    // The header's units come first. Without them, the files beside it may have a say.
    private Georeference Reference()
    {
        header.RefuseDepth(columns.Z);
        var beside = Georeference.Beside(input);
        beside.System?.RequireWalkable(input);
        if (header.Units([columns.X, columns.Y, columns.Z], ExampleHeader) is not [var x, var y, var z])
        {
            header.DefaultUnit(ExampleHeader);
            return beside;
        }

        if (x != y)
        {
            throw header.Error("x and y must have the same unit");
        }

        var system = beside.System ?? new() { Source = input.Path };
        var inHeader = system with { Horizontal = x.ToMetres(1), Vertical = null };
        return beside with { System = inHeader, HeightUnit = z.ToMetres(1) };
    }

    private HeightGrid Build(Georeference reference, Placed placed)
    {
        var (x, y, heights) = placed;
        GridFrame.RefuseFirstRow(input.Options);
        var scale = reference.Resolve(input, new((x.First, y.First), (x.Step, y.Step), NorthFirst: false));
        if (reference.NoDataMarker is { } marker)
        {
            NoData.Clear(heights, marker, new(SampleKind.Real, 32));
        }
        else
        {
            NoData.ClearUndeclared(input, heights);
        }

        return scale.Build(input, heights, x.Count);
    }

    private Placed Gather(double metresPerUnit)
    {
        while (table.Next())
        {
            _pending.Add(ReadPoint());
            if (_pending.Count == PointsAtOnce)
            {
                StorePending();
            }
        }

        StorePending();
        var stepMin = HeightGrid.CellSizeMin / metresPerUnit;
        var x = GridLines.Fit(_x.Values, stepMin) ?? throw NoGrid("its values of x are not evenly spaced");
        var y = GridLines.Fit(_y.Values, stepMin) ?? throw NoGrid("its values of y are not evenly spaced");
        if (_count < FilledMin * x.Count * y.Count)
        {
            throw NoGrid("its points lie scattered");
        }

        GridLimits.Require(input, x.Count, y.Count, workBytes: sizeof(double) * _count);
        var heights = Arrange(x, y);
        if (CountConnected(heights, x.Count) < ConnectedMin * _count)
        {
            throw NoGrid("its points lie scattered, or along a line");
        }

        heights.AsSpan().Replace(PointStore.Absent, double.NaN);
        return new(x, y, heights);
    }

    private Point ReadPoint()
    {
        // A cell too many or too few shifts the others, as a decimal comma between commas does.
        var row = table.Row;
        var hasSurplus = row.Count > table.Width && header.Name(table.Width) == ""
            && NumberText.IsNumber(row[table.Width]);
        if (hasSurplus || row.Written <= columns.Z)
        {
            var usual = Math.Max(table.Width, columns.Z + 1);
            throw table.Error(Invariant($"this row has {row.Count} cells, and should have {usual}"));
        }

        var (x, y) = (_x.Read(), _y.Read());
        if (Math.Max(x, y) >= PointAxis.CountMax || _store.IsOverfull)
        {
            throw NoGrid(Invariant($"it has more than {HeightGrid.SideMax} values of x or of y"));
        }

        return new(x, y, table.NumberOrNaN(columns.Z), table.Line);
    }

    private void StorePending()
    {
        foreach (var (x, y, z, line) in _pending)
        {
            ref var place = ref _store.Place(x, y);
            if (Conflict(place, z))
            {
                throw NoGrid("this row gives a second height for its place", line);
            }

            _hasRepeats |= place != PointStore.Absent;
            _count += place == PointStore.Absent ? 1 : 0;
            place = z;
        }

        _pending.Clear();
    }

    private double[] Arrange(GridLines x, GridLines y)
    {
        var heights = GC.AllocateUninitializedArray<double>(x.Count * y.Count);
        Array.Fill(heights, PointStore.Absent);
        for (var j = 0; j < y.LineOf.Length; j++)
        {
            var row = heights.AsSpan(y.LineOf[j] * x.Count, x.Count);
            for (var i = 0; i < x.LineOf.Length; i++)
            {
                var z = _store[i, j];
                if (z != PointStore.Absent)
                {
                    ref var place = ref row[x.LineOf[i]];
                    place = Conflict(place, z) ? throw NoGrid("two of its points lie almost in one place") : z;
                }
            }
        }

        return heights;
    }

    private static long CountConnected(double[] heights, int width)
    {
        long count = 0;
        for (var start = 0; start < heights.Length; start += width)
        {
            for (var i = start; i < start + width; i++)
            {
                var alongX = (i > start && Has(i - 1)) || (i + 1 < start + width && Has(i + 1));
                var alongY = (i >= width && Has(i - width)) || (i + width < heights.Length && Has(i + width));
                count += Has(i) && alongX && alongY ? 1 : 0;
            }
        }

        return count;

        bool Has(int i) => heights[i] != PointStore.Absent;
    }

    private InputException NoGrid(string why, int? line = null) => new(
        table.Path,
        line,
        $"this list of points is a point cloud and no regular grid: {why}. Grid it first, as gdal_grid does; "
            + Invariant($"or, for a profile, keep two of its {table.NumericColumns.Length} columns as x and z"));

    /// <summary>A row of the list, with the numbers of its x and its y.</summary>
    private readonly record struct Point(int X, int Y, double Z, int Line);

    /// <summary>Heights from the south-west, on the lines of both axes.</summary>
    private sealed record Placed(GridLines X, GridLines Y, double[] Heights);
}
