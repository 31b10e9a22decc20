namespace Slipwalk.Files;

/// <summary>Where a file's samples lie, and in which order they come.</summary>
/// <param name="Origin">The south-west sample.</param>
/// <param name="Cell">The distances between samples.</param>
/// <param name="NorthFirst">Whether the first row has the greatest y.</param>
/// <param name="EastFirst">Whether the first column has the greatest x.</param>
internal sealed record GridFrame(
    (double X, double Y) Origin, (double X, double Y) Cell, bool NorthFirst, bool EastFirst = false)
{
    /// <summary>
    /// How far a cell size may differ from the file's own, as a share: by the digits that people copy.
    /// </summary>
    private const double CellTolerance = 1e-5;

    /// <summary>The frame of a file that has none of its own.</summary>
    /// <param name="options">What the user gave.</param>
    /// <param name="what">What the file is, such as "an array".</param>
    public static GridFrame Given(GridOptions options, string what)
    {
        var cell = options.Cell ?? throw new GridOptionException(
            "cell_size", $"is needed, because {what} has no scale: give the distance between samples in metres");
        return new((0, 0), cell, options.FirstRow == GridEdge.North);
    }

    /// <summary>Checks that the options do not turn over a file whose coordinates say where each row lies.</summary>
    public static void RefuseFirstRow(GridOptions options) => GridOptionException.Unless(
        options.FirstRow == GridEdge.North, "first_row", "has no say, because the file gives each row's y; remove it");

    /// <summary>A file's own frame in metres, checked against the options.</summary>
    public GridFrame InMetres(TerrainInput input, double metresPerUnit)
    {
        var (x, y) = (metresPerUnit * Cell.X, metresPerUnit * Cell.Y);
        var size = x == y ? Invariant($"{x:G9}") : Invariant($"[{x:G9}, {y:G9}]");
        if (!(Math.Min(x, y) >= HeightGrid.CellSizeMin))
        {
            throw input.Error(Invariant($"its cell size is {size}, but must be at least {HeightGrid.CellSizeMin} m. ")
                + $"If that is in degrees, {CoordinateSystem.Reproject}");
        }

        var given = input.Options.Cell ?? (x, y);
        var agrees = Math.Abs(given.X - x) <= CellTolerance * x && Math.Abs(given.Y - y) <= CellTolerance * y;
        GridOptionException.Unless(agrees, "cell_size", $"contradicts the file's own cell size of {size}; remove it");
        return this with { Origin = (metresPerUnit * Origin.X, metresPerUnit * Origin.Y), Cell = (x, y) };
    }

    /// <summary>Makes a grid from heights in the file's order. It rearranges the array, and keeps it.</summary>
    public HeightGrid Build(TerrainInput input, double[] heights, int columns)
    {
        // Reversing it all turns the grid half round, and reversing each row mirrors it from east to west.
        if (NorthFirst)
        {
            heights.AsSpan().Reverse();
        }

        if (NorthFirst != EastFirst)
        {
            for (var start = 0; start < heights.Length; start += columns)
            {
                heights.AsSpan(start, columns).Reverse();
            }
        }

        return HeightGrid.Adopt(heights, columns, Cell, input.Options.Origin ?? Origin);
    }
}
