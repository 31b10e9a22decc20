namespace Slipwalk;

/// <summary>Heights sampled on a regular grid, bilinear between the samples.</summary>
public sealed class HeightGrid : Surface
{
    /// <summary>The most samples along either side.</summary>
    public const int SideMax = 8192;

    /// <summary>The least distance between samples, m: far below any foot.</summary>
    internal const double CellSizeMin = 0.001;

    /// <summary>The greatest distance between samples, m. More is a mistaken unit.</summary>
    internal const double CellSizeMax = 1000;

    /// <summary>Cells along a side of a block, whose bounds are kept: a stride then touches only a few.</summary>
    private const int BlockCells = 8;

    /// <summary>How far ground without data lies below the lowest sample, m: beyond any leg's reach.</summary>
    private const double PitDepth = 10;

    /// <summary>The pit's further depth, in cell sizes. It keeps the walls steep on a coarse grid too.</summary>
    private const double PitDepthInCells = 100;

    /// <summary>The cell size, m, above which a cell may bulge between its edges by enough to matter.</summary>
    private const double LargeCell = 0.1;

    /// <summary>Samples a metre that look for a large cell's bulge: two in the smallest such cell.</summary>
    private const double BulgeSamplesPerMetre = 20;

    // These change only in a grid that is refilled, whose arrays may be longer than it needs.
    private double[] _z;
    private Relief[] _blocks = [];
    private int _blockColumns;
    private double _columnsPerMetre;
    private double _rowsPerMetre;
    private bool _hasLargeCells;
    private bool _lacksData;
    private Coverage? _coverage;

    /// <summary>Makes a grid of square cells from a copy of its samples.</summary>
    /// <param name="heights">
    /// In metres, row by row from the least y (south), each row from the least x (west). NaN marks a lack of data: a
    /// deep pit in a terrain, and unknown ground in a map.
    /// </param>
    /// <param name="columns">The samples in a row; 2 to <see cref="SideMax"/>, like the number of rows.</param>
    /// <param name="cellSize">The distance between samples, m; 0.001 to 1,000.</param>
    /// <param name="originX">The x of the south-west sample, m.</param>
    /// <param name="originY">The y of the south-west sample, m.</param>
    /// <exception cref="SettingException">A size or height is out of range.</exception>
    public HeightGrid(
        ReadOnlySpan<double> heights, int columns, double cellSize, double originX = 0, double originY = 0)
        : this(heights, columns, (cellSize, cellSize), (originX, originY))
    {
    }

    /// <summary>Makes a grid whose cells need not be square, from a copy of its samples.</summary>
    /// <param name="heights">As for a grid of square cells.</param>
    /// <param name="columns">The samples in a row; 2 to <see cref="SideMax"/>, like the number of rows.</param>
    /// <param name="cellSize">The distances between samples along x and along y, m; 0.001 to 1,000.</param>
    /// <param name="origin">Where the south-west sample lies, m.</param>
    /// <exception cref="SettingException">A size or height is out of range.</exception>
    public HeightGrid(
        ReadOnlySpan<double> heights, int columns, (double X, double Y) cellSize, (double X, double Y) origin)
        : this(columns, CopyOfRows(heights, columns), cellSize, origin)
    {
    }

    private HeightGrid(int columns, double[] heights, (double X, double Y) cellSize, (double X, double Y) origin)
    {
        _z = heights;
        Prepare(heights.Length, columns, cellSize, origin);
    }

    /// <summary>The samples along x.</summary>
    public int Columns { get; private set; }

    /// <summary>The samples along y.</summary>
    public int Rows { get; private set; }

    /// <summary>The distance between samples along x, m.</summary>
    public double CellSize { get; private set; }

    /// <summary>The distance between samples along y, m. With square cells it is <see cref="CellSize"/>.</summary>
    public double CellSizeY { get; private set; }

    internal override Waypoint DefaultStart => new(0.5 * (Min.X + Max.X), 0.5 * (Min.Y + Max.Y));

    internal override Box Extent => new(Min.X, Min.Y, Max.X, Max.Y);

    /// <summary>
    /// What a map knows of this grid; null if it lacks no data. It is worked out once, when first asked.
    /// </summary>
    internal Coverage? Coverage =>
        _lacksData ? Volatile.Read(ref _coverage) ?? FindCoverage() : null;

    /// <summary>One sample, counted from the south-west; NaN where there is no data.</summary>
    public double Sample(int column, int row)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)Columns, nameof(column));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
        var z = _z[row * Columns + column];
        return z >= Min.Z ? z : double.NaN;
    }

    /// <inheritdoc/>
    public override double Height(double x, double y)
    {
        var (column, u) = ColumnAt(x);
        var (row, v) = RowAt(y);
        var i = row * Columns + column;
        var south = Lattice.Lerp(_z[i], _z[i + 1], u);
        var north = Lattice.Lerp(_z[i + Columns], _z[i + Columns + 1], u);
        return Lattice.Lerp(south, north, v);
    }

    /// <summary>
    /// Makes a grid that takes over an array, which spares a large one the memory of a copy. Released readers call
    /// this from their own package, so its signature is as fixed as a public one.
    /// </summary>
    internal static HeightGrid Adopt(
        double[] heights, int columns, (double X, double Y) cellSize, (double X, double Y) origin)
    {
        RequireRows(heights.Length, columns);
        return new(columns, heights, cellSize, origin);
    }

    /// <summary>
    /// Makes a grid from a copy of its samples in an earlier one's memory, if that is large enough. Only the one owner
    /// of a grid that nobody reads may do this.
    /// </summary>
    internal static HeightGrid Refill(
        HeightGrid? room,
        ReadOnlySpan<double> heights,
        int columns,
        (double X, double Y) cellSize,
        (double X, double Y) origin)
    {
        if (room is null || room._z.Length < heights.Length)
        {
            return new(heights, columns, cellSize, origin);
        }

        RequireRows(heights.Length, columns);
        heights.CopyTo(room._z);
        room.Prepare(heights.Length, columns, cellSize, origin);
        if (room._lacksData)
        {
            room._coverage?.Renew(room);
        }

        return room;
    }

    /// <summary>One that no refill changes.</summary>
    internal Surface Copy() => Cut(Extent, default)!;

    /// <summary>A row's samples, with a pit's depth where there is no data.</summary>
    internal ReadOnlySpan<double> Row(int row) => _z.AsSpan(row * Columns, Columns);

    /// <summary>The index of the south-west sample of the cell that holds a place.</summary>
    internal int SampleBefore(double x, double y) => RowAt(y).Cell * Columns + ColumnAt(x).Cell;

    internal override Surface? Cut(Box box, Vec3 offset)
    {
        var (west, south) = (ColumnAt(box.West).Cell, RowAt(box.South).Cell);
        var columns = ColumnAt(box.East).Cell + 2 - west;
        var rows = RowAt(box.North).Cell + 2 - south;
        var heights = new double[columns * rows];
        for (var i = 0; i < heights.Length; i++)
        {
            heights[i] = Sample(west + i % columns, south + i / columns) + offset.Z;
        }

        var origin = (Min.X + west * CellSize + offset.X, Min.Y + south * CellSizeY + offset.Y);
        return heights.All(double.IsNaN) ? null : Adopt(heights, columns, (CellSize, CellSizeY), origin);
    }

    internal override Vec3 Gradient(double x, double y)
    {
        var (column, u) = ColumnAt(x);
        var (row, v) = RowAt(y);
        var i = row * Columns + column;
        var alongX = Lattice.Lerp(_z[i + 1] - _z[i], _z[i + Columns + 1] - _z[i + Columns], v);
        var alongY = Lattice.Lerp(_z[i + Columns] - _z[i], _z[i + Columns + 1] - _z[i + 1], u);
        var beyondX = x < Min.X || x > Max.X;
        var beyondY = y < Min.Y || y > Max.Y;
        return InCells(new(beyondX ? 0 : alongX, beyondY ? 0 : alongY, 0));
    }

    internal override Relief Survey(Vec3 least, Vec3 most)
    {
        var west = ColumnAt(least.X).Cell / BlockCells;
        var east = ColumnAt(most.X).Cell / BlockCells;
        var south = RowAt(least.Y).Cell / BlockCells;
        var north = RowAt(most.Y).Cell / BlockCells;
        var ceiling = double.NegativeInfinity;
        var steepest = 0.0;
        for (var row = south; row <= north; row++)
        {
            foreach (var block in _blocks.AsSpan(row * _blockColumns + west, east - west + 1))
            {
                ceiling = double.MaxNative(ceiling, block.Ceiling);
                steepest = double.MaxNative(steepest, block.Steepest);
            }
        }

        return new(ceiling, steepest);
    }

    // Ridges lie on the grid's lines. The samples between them catch the bulge of a large cell.
    internal override double Highest(Vec3 from, Vec3 to)
    {
        var along = (to - from).Horizontal;
        var start = InCells(from - Min);
        var change = InCells(along);
        var highest = double.MaxNative(Height(from.X, from.Y), Height(to.X, to.Y));
        highest = double.MaxNative(highest, HighestAtWholeNumbers(from, along, start.X, change.X));
        highest = double.MaxNative(highest, HighestAtWholeNumbers(from, along, start.Y, change.Y));
        if (_hasLargeCells)
        {
            var samples = BulgeSamplesPerMetre * along.Length;
            highest = double.MaxNative(highest, HighestAtWholeNumbers(from, along, 0, samples));
        }

        return highest;
    }

    internal override double NextCrease(Vec3 from, Vec3 along)
    {
        var at = InCells(from - Min);
        var rate = InCells(along);
        return Lattice.NextLine(at.X, at.Y, rate.X, rate.Y);
    }

    internal override SmoothMap Smooth(double width) => new SmoothGrid(this, width);

    private static void RequireRows(int samples, int columns)
    {
        Require.Within("grid.columns", columns, 2, SideMax);
        Require.That(samples % columns == 0, "grid.heights", "must fill whole rows");
        Require.Within("grid.rows", samples / columns, 2, SideMax);
    }

    private static double[] CopyOfRows(ReadOnlySpan<double> heights, int columns)
    {
        RequireRows(heights.Length, columns);
        return heights.ToArray();
    }

    /// <summary>The least and the greatest height. NaN is passed over, because it fails both comparisons.</summary>
    private static (double Lowest, double Highest) Extremes(ReadOnlySpan<double> heights)
    {
        var lowest = double.PositiveInfinity;
        var highest = double.NegativeInfinity;
        foreach (var z in heights)
        {
            lowest = z < lowest ? z : lowest;
            highest = z > highest ? z : highest;
        }

        return (lowest, highest);
    }

    /// <summary>Checks the samples that it holds, and works out all the rest.</summary>
    private void Prepare(int samples, int columns, (double X, double Y) cellSize, (double X, double Y) origin)
    {
        var heights = _z.AsSpan(0, samples);
        Require.Within("grid.cell_size", cellSize.X, CellSizeMin, CellSizeMax);
        Require.Within("grid.cell_size", cellSize.Y, CellSizeMin, CellSizeMax);
        Require.Coordinate("grid.origin_x", origin.X);
        Require.Coordinate("grid.origin_y", origin.Y);
        Columns = columns;
        Rows = heights.Length / columns;
        (CellSize, CellSizeY) = cellSize;
        _columnsPerMetre = 1 / cellSize.X;
        _rowsPerMetre = 1 / cellSize.Y;
        var longerSide = Math.Max(cellSize.X, cellSize.Y);
        _hasLargeCells = longerSide > LargeCell;

        var (lowest, highest) = Extremes(heights);
        Require.That(lowest <= highest, "grid.heights", "has no data at all");
        Require.Coordinate("grid.heights", lowest);
        Require.Coordinate("grid.heights", highest);
        Min = new(origin.X, origin.Y, lowest);
        Max = new(origin.X + (Columns - 1) * cellSize.X, origin.Y + (Rows - 1) * cellSize.Y, highest);

        _lacksData = false;
        var pit = lowest - PitDepth - PitDepthInCells * longerSide;
        foreach (ref var z in heights)
        {
            if (double.IsNaN(z))
            {
                z = pit;
                _lacksData = true;
            }
        }

        _blockColumns = (Columns - 2) / BlockCells + 1;
        var blocks = _blockColumns * ((Rows - 2) / BlockCells + 1);
        _blocks = _blocks.Length < blocks ? new Relief[blocks] : _blocks;
        for (var i = 0; i < blocks; i++)
        {
            _blocks[i] = SurveyBlock(i % _blockColumns * BlockCells, i / _blockColumns * BlockCells);
        }
    }

    /// <summary>The cell that holds a point along one axis, and the share of the way through it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Cell, double Share) Locate(double u, int samples)
    {
        u = u > 0 ? double.MinNative(u, samples - 1) : 0;
        var cell = Math.Min(double.ConvertToIntegerNative<int>(u), samples - 2);
        return (cell, u - cell);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Cell, double Share) ColumnAt(double x) => Locate((x - Min.X) * _columnsPerMetre, Columns);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Cell, double Share) RowAt(double y) => Locate((y - Min.Y) * _rowsPerMetre, Rows);

    /// <summary>Turns metres into cells, and so a rise per cell into a slope.</summary>
    private Vec3 InCells(Vec3 vector) => new(_columnsPerMetre * vector.X, _rowsPerMetre * vector.Y, 0);

    /// <summary>The greatest height on a line where <c>first + t change</c> is whole, for t from 0 to 1.</summary>
    private double HighestAtWholeNumbers(Vec3 from, Vec3 along, double first, double change)
    {
        var least = Math.Floor(double.MinNative(first, first + change));
        var count = double.MinNative(Math.Ceiling(double.MaxNative(first, first + change)) - least, SideMax);
        var unit = 1 / change * along;
        var highest = double.NegativeInfinity;
        for (var i = 1; i < count; i++)
        {
            var point = from + (least + i - first) * unit;
            highest = double.MaxNative(highest, Height(point.X, point.Y));
        }

        return highest;
    }

    private Coverage FindCoverage() => LazyInitializer.EnsureInitialized(ref _coverage, () => new(this));

    private Relief SurveyBlock(int west, int south)
    {
        var east = Math.Min(west + BlockCells, Columns - 1);
        var north = Math.Min(south + BlockCells, Rows - 1);
        var ceiling = double.NegativeInfinity;
        var (alongX, alongY) = (0.0, 0.0);
        for (var row = south; row <= north; row++)
        {
            for (var column = west; column <= east; column++)
            {
                var i = row * Columns + column;
                ceiling = double.MaxNative(ceiling, _z[i]);
                alongX = double.MaxNative(alongX, column < east ? Math.Abs(_z[i + 1] - _z[i]) : 0);
                alongY = double.MaxNative(alongY, row < north ? Math.Abs(_z[i + Columns] - _z[i]) : 0);
            }
        }

        // Both rises are taken over a cell's length along x.
        alongY *= CellSize / CellSizeY;
        return new(ceiling, Math.Sqrt(alongX * alongX + alongY * alongY) * _columnsPerMetre);
    }
}
