namespace Slipwalk;

/// <summary>How well a map knows a place, from best to worst.</summary>
internal enum Knowledge : byte
{
    /// <summary>It has data there.</summary>
    Measured,

    /// <summary>It lies in a hole of a sample or two, whose heights are taken from its rim.</summary>
    Bridged,

    /// <summary>It has no data. Its height is a guess: that of the nearest data.</summary>
    Unknown,
}

/// <summary>A grid that lacks some data, with a height for every sample and a note of how well each is known.</summary>
internal sealed class Coverage
{
    /// <summary>
    /// The most samples in a row or column that are bridged. Sensors drop so many; more may hide a pit.
    /// </summary>
    private const int BridgeMax = 2;

    private Knowledge[] _knowledge = [];

    // Room to fill the holes in, which only a grid that is refilled keeps.
    private double[] _heights = [];

    public Coverage(HeightGrid grid)
    {
        var heights = new double[grid.Columns * grid.Rows];
        Fill(grid, heights);
        Filled = HeightGrid.Adopt(heights, grid.Columns, (grid.CellSize, grid.CellSizeY), (grid.Min.X, grid.Min.Y));
    }

    /// <summary>The grid with its holes bridged, and the rest guessed.</summary>
    public HeightGrid Filled { get; private set; }

    /// <summary>
    /// Works it out again for a grid that has been refilled, in the same memory if that is large enough.
    /// </summary>
    public void Renew(HeightGrid grid)
    {
        var (count, cellSize) = (grid.Columns * grid.Rows, (grid.CellSize, grid.CellSizeY));
        _heights = _heights.Length < count ? new double[count] : _heights;
        Fill(grid, _heights);
        Filled = HeightGrid.Refill(Filled, _heights.AsSpan(0, count), grid.Columns, cellSize, (grid.Min.X, grid.Min.Y));
    }

    /// <summary>The worst known of the four samples around a place.</summary>
    public Knowledge At(double x, double y)
    {
        var i = Filled.SampleBefore(x, y);
        var south = Math.Max((byte)_knowledge[i], (byte)_knowledge[i + 1]);
        var north = Math.Max((byte)_knowledge[i + Filled.Columns], (byte)_knowledge[i + Filled.Columns + 1]);
        return (Knowledge)Math.Max(south, north);
    }

    /// <summary>Gives each sample without a height that of the nearest one in its line.</summary>
    private static void Guess(double[] heights, Line line)
    {
        for (int before = -1, after = 0; after <= line.Count; after++)
        {
            var (hasBefore, hasAfter) = (before >= 0, after < line.Count);
            if (hasAfter && double.IsNaN(heights[line[after]]))
            {
                continue;
            }

            for (var k = before + 1; k < after && (hasBefore || hasAfter); k++)
            {
                var beforeIsNearer = !hasAfter || (hasBefore && k - before <= after - k);
                heights[line[k]] = heights[line[beforeIsNearer ? before : after]];
            }

            before = after;
        }
    }

    private void Fill(HeightGrid grid, double[] heights)
    {
        var (columns, rows) = (grid.Columns, grid.Rows);
        _knowledge = _knowledge.Length < columns * rows ? new Knowledge[columns * rows] : _knowledge;
        for (var i = 0; i < columns * rows; i++)
        {
            heights[i] = grid.Sample(i % columns, i / columns);
            _knowledge[i] = double.IsNaN(heights[i]) ? Knowledge.Unknown : Knowledge.Measured;
        }

        for (var i = 0; i < rows + columns; i++)
        {
            Bridge(heights, Line.Of(grid, i));
        }

        for (var i = 0; i < rows + columns; i++)
        {
            Guess(heights, Line.Of(grid, i));
        }
    }

    /// <summary>Draws a straight line over each short gap between measured samples.</summary>
    private void Bridge(double[] heights, Line line)
    {
        for (int before = -1, after = 0; after < line.Count; after++)
        {
            if (_knowledge[line[after]] != Knowledge.Measured)
            {
                continue;
            }

            var isShort = before >= 0 && after - before - 1 <= BridgeMax;
            for (var k = before + 1; k < after && isShort; k++)
            {
                var share = (double)(k - before) / (after - before);
                heights[line[k]] = Lattice.Lerp(heights[line[before]], heights[line[after]], share);
                _knowledge[line[k]] = Knowledge.Bridged;
            }

            before = after;
        }
    }

    /// <summary>A row or column, as indices into the samples.</summary>
    private readonly record struct Line(int First, int Stride, int Count)
    {
        public int this[int k] => First + k * Stride;

        /// <summary>A grid's rows are counted first, and then its columns.</summary>
        public static Line Of(HeightGrid grid, int index) => index < grid.Rows
            ? new(index * grid.Columns, 1, grid.Columns)
            : new(index - grid.Rows, grid.Columns, grid.Rows);
    }
}
