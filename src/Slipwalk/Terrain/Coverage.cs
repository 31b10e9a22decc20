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

    private readonly Knowledge[] _knowledge;

    public Coverage(HeightGrid grid)
    {
        var (columns, rows) = (grid.Columns, grid.Rows);
        var heights = new double[columns * rows];
        _knowledge = new Knowledge[heights.Length];
        for (var i = 0; i < heights.Length; i++)
        {
            heights[i] = grid.Sample(i % columns, i / columns);
            _knowledge[i] = double.IsNaN(heights[i]) ? Knowledge.Unknown : Knowledge.Measured;
        }

        var lines = Enumerable.Range(0, rows).Select(row => new Line(row * columns, 1, columns))
            .Concat(Enumerable.Range(0, columns).Select(column => new Line(column, columns, rows)))
            .ToList();
        lines.ForEach(line => Bridge(heights, line));
        lines.ForEach(line => Guess(heights, line));
        Filled = HeightGrid.Adopt(heights, columns, (grid.CellSize, grid.CellSizeY), (grid.Min.X, grid.Min.Y));
    }

    /// <summary>The grid with its holes bridged, and the rest guessed.</summary>
    public HeightGrid Filled { get; }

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
        foreach (var (before, after) in line.Gaps(i => !double.IsNaN(heights[i])))
        {
            var (hasBefore, hasAfter) = (before >= 0, after < line.Count);
            for (var k = before + 1; k < after && (hasBefore || hasAfter); k++)
            {
                var beforeIsNearer = !hasAfter || (hasBefore && k - before <= after - k);
                heights[line[k]] = heights[line[beforeIsNearer ? before : after]];
            }
        }
    }

    /// <summary>Draws a straight line over each short gap between measured samples.</summary>
    private void Bridge(double[] heights, Line line)
    {
        foreach (var (before, after) in line.Gaps(i => _knowledge[i] == Knowledge.Measured))
        {
            if (before < 0 || after == line.Count || after - before - 1 > BridgeMax)
            {
                continue;
            }

            for (var k = before + 1; k < after; k++)
            {
                var share = (double)(k - before) / (after - before);
                heights[line[k]] = Lattice.Lerp(heights[line[before]], heights[line[after]], share);
                _knowledge[line[k]] = Knowledge.Bridged;
            }
        }
    }

    /// <summary>A row or column, as indices into the samples.</summary>
    private readonly record struct Line(int First, int Stride, int Count)
    {
        public int this[int k] => First + k * Stride;

        /// <summary>
        /// The places on either side of each run of samples that fail a test: -1 and Count at the ends.
        /// </summary>
        public IEnumerable<(int Before, int After)> Gaps(Func<int, bool> isGood)
        {
            var before = -1;
            for (var k = 0; k <= Count; k++)
            {
                if (k < Count && !isGood(this[k]))
                {
                    continue;
                }

                if (k - before > 1)
                {
                    yield return (before, k);
                }

                before = k;
            }
        }
    }
}
