namespace Slipwalk.Files;

/// <summary>What the grid readers share.</summary>
internal static class GridRows
{
    /// <summary>The least distance between samples that the library takes, m.</summary>
    public const double CellSizeMin = 0.001;

    /// <summary>The greatest such distance, m.</summary>
    public const double CellSizeMax = 1000;

    /// <summary>The greatest coordinate or height that the library takes, m.</summary>
    public const double CoordinateMax = 1e8;

    public static void RequireSize(string path, double columns, double rows)
    {
        if (!IsSide(columns) || !IsSide(rows))
        {
            throw new InputException(path, null, Invariant(
                $"the grid is {columns} x {rows}, but each side must have from 2 to {HeightGrid.SideMax} samples"));
        }
    }

    /// <summary>Makes a grid from heights in a file's order, which it rearranges in place.</summary>
    public static HeightGrid Build(
        Span<double> heights, int columns, GridEdge firstRow, double cellSize, double originX = 0, double originY = 0)
    {
        if (firstRow == GridEdge.North)
        {
            // Reversing it all turns the grid half round, and reversing each row then puts west back on the left.
            heights.Reverse();
            for (var start = 0; start < heights.Length; start += columns)
            {
                heights.Slice(start, columns).Reverse();
            }
        }

        return new(heights, columns, cellSize, originX, originY);
    }

    private static bool IsSide(double samples) =>
        double.IsInteger(samples) && samples is >= 2 and <= HeightGrid.SideMax;
}
