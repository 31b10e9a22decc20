namespace Slipwalk.Pages;

/// <summary>
/// Heights on a square lattice, row by row from the south-west sample at (X, Y). NaN where there is no data.
/// </summary>
internal sealed record GroundPatch(double X, double Y, double Step, int Columns, int Rows, Packed Heights)
{
    /// <summary>Samples a rectangle.</summary>
    /// <param name="southWest">One corner.</param>
    /// <param name="northEast">The opposite corner.</param>
    /// <param name="cells">How many cells its longer side has.</param>
    /// <param name="height">The height at x and y.</param>
    public static GroundPatch Sample(
        Waypoint southWest, Waypoint northEast, int cells, Func<double, double, double> height)
    {
        var step = Math.Max(northEast.X - southWest.X, northEast.Y - southWest.Y) / cells;
        var columns = SamplesAcross(northEast.X - southWest.X);
        var rows = SamplesAcross(northEast.Y - southWest.Y);
        var heights =
            from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(0, columns)
            select height(southWest.X + column * step, southWest.Y + row * step);
        return new(southWest.X, southWest.Y, step, columns, rows, Packed.Of(heights, Packed.Position));

        int SamplesAcross(double length) => Math.Max(2, 1 + (int)Math.Round(length / step));
    }
}
