namespace Slipwalk.Cli;

/// <summary>Heights on a square lattice, row by row from the south-west sample at (X, Y). NaN where there is no data.</summary>
internal sealed record GroundPatch(double X, double Y, double Step, int Columns, int Rows, Packed Heights);

/// <summary>The ground of a 3D walk at three levels of detail, whose size does not depend on that of the terrain.</summary>
/// <param name="Whole">All of a grid, coarsely; null for a profile.</param>
/// <param name="Extent">That grid's south-west and north-east samples.</param>
/// <param name="Region">The surroundings of the walk, without noise.</param>
/// <param name="Tiles">The true ground within <paramref name="Reach"/> of the path.</param>
/// <param name="Reach">The side of a tile, m.</param>
internal sealed record GroundPatches(GroundPatch? Whole, Waypoint[]? Extent, GroundPatch Region, GroundPatch[] Tiles, double Reach)
{
    private const int OverviewCells = 240;
    private const int TileCellsMax = 120;
    private const int TilesMax = 1000;
    private const double TileSamplesMax = 800_000;

    public static GroundPatches Around(Waypoint[] path, Scenario scenario, Ground ground)
    {
        var (surface, reach) = (ground.Surface, 3 * Math.Pow(2, Math.Round(Math.Log2(scenario.Gait.Height))));
        var grid = surface as HeightGrid;
        Waypoint[] places = [.. path, .. scenario.Waypoints];
        var least = new Waypoint(Math.Floor(places.Min(place => place.X) - 3 * reach), Math.Floor(places.Min(place => place.Y) - 3 * reach));
        var most = new Waypoint(places.Max(place => place.X) + 3 * reach, places.Max(place => place.Y) + 3 * reach);
        Waypoint[]? extent = grid is null ? null : [new(grid.Min.X, grid.Min.Y), new(grid.Max.X, grid.Max.Y)];

        HashSet<(double X, double Y)> tiles;
        while ((tiles = TilesNear(path, reach)).Count > TilesMax)
        {
            reach *= 2;
        }

        var cells = Math.Min(TileCellsMax, (int)Math.Sqrt(TileSamplesMax / tiles.Count));
        return new(
            extent is null ? null : Sample(extent[0], extent[1], OverviewCells, surface.Height),
            extent,
            Sample(least, most, OverviewCells, surface.Height),
            [.. tiles.Select(tile => Sample(new(tile.X * reach, tile.Y * reach), new((tile.X + 1) * reach, (tile.Y + 1) * reach), cells, ground.Height))],
            reach);

        GroundPatch Sample(Waypoint from, Waypoint to, int along, Func<double, double, double> height)
        {
            var step = Math.Max(to.X - from.X, to.Y - from.Y) / along;
            var (columns, rows) = (Math.Max(2, 1 + (int)Math.Round((to.X - from.X) / step)), Math.Max(2, 1 + (int)Math.Round((to.Y - from.Y) / step)));
            var heights = Enumerable.Range(0, columns * rows)
                .Select(i => (X: from.X + i % columns * step, Y: from.Y + i / columns * step))
                .Select(place => grid is not null && LacksData(grid, place.X, place.Y) ? double.NaN : height(place.X, place.Y));
            return new(from.X, from.Y, step, columns, rows, Packed.Of(heights, Packed.Position));
        }
    }

    private static HashSet<(double, double)> TilesNear(Waypoint[] path, double side) =>
    [
        .. path.Select(place => (X: Math.Floor(place.X / side), Y: Math.Floor(place.Y / side))).Distinct()
            .SelectMany(tile => Enumerable.Range(0, 9).Select(i => (tile.X + i % 3 - 1, tile.Y + i / 3 - 1))),
    ];

    // A cell with a missing corner slopes into a pit, so all of it is missing.
    private static bool LacksData(HeightGrid grid, double x, double y)
    {
        var column = (int)Math.Clamp((x - grid.Min.X) / grid.CellSize, 0, grid.Columns - 2);
        var row = (int)Math.Clamp((y - grid.Min.Y) / grid.CellSize, 0, grid.Rows - 2);
        return double.IsNaN(grid.Sample(column, row) + grid.Sample(column + 1, row) + grid.Sample(column, row + 1) + grid.Sample(column + 1, row + 1));
    }
}
