namespace Slipwalk.Pages;

/// <summary>
/// Heights on a square lattice, row by row from the south-west sample at (X, Y). NaN where there is no data. A sample
/// beside a ledge is to be drawn on its edge, which lies so many steps to the east and to the north.
/// </summary>
internal sealed record GroundPatch(
    double X, double Y, double Step, int Columns, int Rows, Packed Heights, Packed East, Packed North)
{
    /// <summary>The quantum of a sample's shift, in steps.</summary>
    private const double ShiftQuantum = 1.0 / 256;

    private static readonly (int East, int North)[] Neighbours = [(1, 0), (-1, 0), (0, 1), (0, -1)];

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

        // With a ring of samples around it, a patch shifts its border just as the next one does.
        Vec3[] ringed = [.. Lattice(margin: 1).Select(at => Take(at.Column, at.Row))];
        var heights = Packed.Of(Lattice(margin: 0).Select(at => Taken(at.Column, at.Row).Z), Packed.Position);
        var shifts = Lattice(margin: 0).Select(at => Shift(at.Column, at.Row)).ToList();
        var east = Packed.Of(shifts.Select(shift => shift.East), ShiftQuantum);
        var north = Packed.Of(shifts.Select(shift => shift.North), ShiftQuantum);
        return new(southWest.X, southWest.Y, step, columns, rows, heights, east, north);

        int SamplesAcross(double length) => Math.Max(2, 1 + (int)Math.Round(length / step));

        IEnumerable<(int Column, int Row)> Lattice(int margin) =>
            from row in Enumerable.Range(-margin, rows + 2 * margin)
            from column in Enumerable.Range(-margin, columns + 2 * margin)
            select (column, row);

        Vec3 Take(int column, int row)
        {
            var (x, y) = (southWest.X + column * step, southWest.Y + row * step);
            return new(x, y, height(x, y));
        }

        Vec3 Taken(int column, int row) => ringed[(row + 1) * (columns + 2) + column + 1];

        (double East, double North) Shift(int column, int row)
        {
            foreach (var (right, up) in Neighbours)
            {
                if (Ledges.Between(Taken(column, row), Taken(column + right, row + up), height) is { } share)
                {
                    return (share * right, share * up);
                }
            }

            return default;
        }
    }
}
