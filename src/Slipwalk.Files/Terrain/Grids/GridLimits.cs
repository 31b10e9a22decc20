namespace Slipwalk.Files;

/// <summary>The sizes that a grid may have, checked before any memory is taken for it.</summary>
internal static class GridLimits
{
    /// <summary>A sample's height, and its share of the bounds that a grid keeps for each block.</summary>
    private const double BytesPerSample = sizeof(double) + 0.25;

    /// <param name="input">The file.</param>
    /// <param name="columns">The samples along x.</param>
    /// <param name="rows">The samples along y.</param>
    /// <param name="workBytes">What the reader needs besides the grid.</param>
    public static void Require(TerrainInput input, double columns, double rows, long workBytes = 0)
    {
        if (!IsSide(columns) || !IsSide(rows))
        {
            throw input.Error(Invariant(
                $"the grid is {columns} x {rows}, but each side must have from 2 to {HeightGrid.SideMax} samples"));
        }

        MemoryLimit.Require(input.Path, (long)(BytesPerSample * columns * rows) + workBytes);
    }

    private static bool IsSide(double samples) =>
        double.IsInteger(samples) && samples is >= 2 and <= HeightGrid.SideMax;
}
