namespace Slipwalk.Mujoco;

/// <summary>
/// Finds the level rectangles of a height field, such as the treads of a staircase that came as an image. A sole has
/// four contacts on a box, and a hundred on the triangles that the box replaces.
/// </summary>
internal static class Terraces
{
    /// <summary>The fewest cells along each side of a rectangle that is worth a box.</summary>
    private const int SideMin = 4;

    /// <summary>The most boxes. Every shape is tried against each of them.</summary>
    private const int CountMax = 100;

    /// <summary>Takes the rectangles out of a field, by sinking the knots within them.</summary>
    /// <param name="heights">Row by row.</param>
    /// <param name="columns">The knots in a row.</param>
    /// <param name="depth">How far to sink them, m.</param>
    public static List<(CellBlock Cells, float Height)> Extract(float[] heights, int columns, float depth)
    {
        var rows = heights.Length / columns;
        var isTaken = new bool[heights.Length];
        List<(CellBlock Cells, float Height)> found = [];
        for (var knot = 0; knot < heights.Length && found.Count < CountMax; knot++)
        {
            var cells = Grow(knot % columns, knot / columns);
            if (cells.East - cells.West + 1 >= SideMin && cells.North - cells.South + 1 >= SideMin)
            {
                found.Add((cells, heights[knot]));
                Visit(cells, index => isTaken[index] = true);
            }
        }

        foreach (var (cells, _) in found)
        {
            Visit(cells with { West = cells.West + 1, South = cells.South + 1 }, index => heights[index] -= depth);
        }

        return found;

        bool IsOpen(int column, int row, float height)
        {
            var i = row * columns + column;
            return column + 1 < columns && row + 1 < rows && !isTaken[i] && heights[i] == height
                && heights[i + 1] == height && heights[i + columns] == height && heights[i + columns + 1] == height;
        }

        // It grows east and north in turn, so that it does not end as a strip.
        CellBlock Grow(int west, int south)
        {
            var height = heights[south * columns + west];
            var (east, north) = (west, south);
            for (var grows = IsOpen(west, south, height); grows;)
            {
                var widens = Enumerable.Range(south, north - south + 1).All(row => IsOpen(east + 1, row, height));
                east += widens ? 1 : 0;
                var deepens = Enumerable.Range(west, east - west + 1).All(column => IsOpen(column, north + 1, height));
                north += deepens ? 1 : 0;
                grows = widens || deepens;
            }

            return new(west, south, east, north);
        }

        void Visit(CellBlock cells, Action<int> visit)
        {
            for (var row = cells.South; row <= cells.North; row++)
            {
                for (var column = cells.West; column <= cells.East; column++)
                {
                    visit(row * columns + column);
                }
            }
        }
    }
}
