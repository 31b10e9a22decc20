namespace Slipwalk.Files;

/// <summary>What the grid readers share.</summary>
internal static class GridRows
{
    /// <summary>Why a size is refused, or null.</summary>
    public static string? Refusal(double columns, double rows) => Math.Min(columns, rows) >= 2 && Math.Max(columns, rows) <= HeightGrid.SideMax && double.IsInteger(columns) && double.IsInteger(rows)
        ? null
        : Invariant($"the grid is {columns} x {rows}, but each side must have from 2 to {HeightGrid.SideMax} samples");

    /// <summary>Makes a grid from heights in a file's order, which it rearranges in place.</summary>
    public static HeightGrid Build(Span<double> heights, int columns, GridEdge firstRow, double cellSize, double originX = 0, double originY = 0)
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
}
