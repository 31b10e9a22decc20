namespace Slipwalk.Pages;

/// <summary>The ground of a 3D walk at three levels of detail, whose size does not depend on the terrain's.</summary>
/// <param name="Whole">All of a grid, coarsely; null for a profile.</param>
/// <param name="Extent">That grid's south-west and north-east samples.</param>
/// <param name="Region">The surroundings of the walk, without noise.</param>
/// <param name="Tiles">The true ground within <paramref name="Reach"/> of the path.</param>
/// <param name="Reach">The side of a tile, m.</param>
internal sealed record GroundPatches(
    GroundPatch? Whole, Waypoint[]? Extent, GroundPatch Region, GroundPatch[] Tiles, double Reach)
{
    /// <summary>A tile's side, in heights of the walker: about what the close view shows.</summary>
    private const double TileHeights = 3;

    /// <summary>How far the region reaches beyond the walk, in tiles, so that its edge is out of view.</summary>
    private const double MarginTiles = 3;

    /// <summary>Cells along the whole grid or the region: a few pixels each.</summary>
    private const int OverviewCells = 240;

    /// <summary>Cells along a tile. They are 2.5 cm for a walker of 1 m, which shows a stair's edge.</summary>
    private const int TileCellsMax = 120;

    /// <summary>Tiles in a page. A longer walk gets larger ones.</summary>
    private const int TilesMax = 1000;

    /// <summary>Heights in all tiles together, which keeps them to about a megabyte.</summary>
    private const double TileSamplesMax = 800_000;

    public static GroundPatches Around(Waypoint[] path, Scenario scenario, Ground ground)
    {
        // A power of two keeps the tiles' corners exact.
        var roundHeight = Math.Pow(2, Math.Round(Math.Log2(scenario.Gait.Height)));
        var side = TileHeights * roundHeight;
        var bare = WithHoles(ground.Surface, ground.Surface.Height);
        var region = SampleRegion([.. path, .. scenario.FirstPath], MarginTiles * side, bare);

        while (TilesNear(path, side).Count > TilesMax)
        {
            side *= 2;
        }

        var tiles = SampleTiles(TilesNear(path, side), side, WithHoles(ground.Surface, ground.Height));
        if (ground.Surface is not HeightGrid grid)
        {
            return new(Whole: null, Extent: null, region, tiles, side);
        }

        var southWest = new Waypoint(grid.Min.X, grid.Min.Y);
        var northEast = new Waypoint(grid.Max.X, grid.Max.Y);
        var whole = GroundPatch.Sample(southWest, northEast, OverviewCells, bare);
        return new(whole, [southWest, northEast], region, tiles, side);
    }

    private static GroundPatch SampleRegion(Waypoint[] places, double margin, Func<double, double, double> height)
    {
        var west = Math.Floor(places.Min(place => place.X) - margin);
        var south = Math.Floor(places.Min(place => place.Y) - margin);
        var east = places.Max(place => place.X) + margin;
        var north = places.Max(place => place.Y) + margin;
        return GroundPatch.Sample(new(west, south), new(east, north), OverviewCells, height);
    }

    private static GroundPatch[] SampleTiles(
        HashSet<(double X, double Y)> tiles, double side, Func<double, double, double> height)
    {
        var cells = Math.Min(TileCellsMax, (int)Math.Sqrt(TileSamplesMax / tiles.Count));
        return [.. tiles.Select(Sample)];

        GroundPatch Sample((double X, double Y) tile)
        {
            var southWest = new Waypoint(tile.X * side, tile.Y * side);
            var northEast = new Waypoint((tile.X + 1) * side, (tile.Y + 1) * side);
            return GroundPatch.Sample(southWest, northEast, cells, height);
        }
    }

    /// <summary>The tiles that the path crosses and their eight neighbours, counted in tiles from the origin.</summary>
    private static HashSet<(double X, double Y)> TilesNear(Waypoint[] path, double side)
    {
        int[] offsets = [-1, 0, 1];
        var crossed = path.Select(place => (X: Math.Floor(place.X / side), Y: Math.Floor(place.Y / side))).Distinct();
        return
        [
            .. from tile in crossed
               from north in offsets
               from east in offsets
               select (tile.X + east, tile.Y + north),
        ];
    }

    /// <summary>A height that is NaN where a grid has no data.</summary>
    private static Func<double, double, double> WithHoles(Surface surface, Func<double, double, double> height)
    {
        if (surface is not HeightGrid grid)
        {
            return height;
        }

        return (x, y) => LacksData(grid, x, y) ? double.NaN : height(x, y);
    }

    // A cell with a missing corner slopes into a pit, so all of it is missing.
    private static bool LacksData(HeightGrid grid, double x, double y)
    {
        var column = (int)Math.Clamp((x - grid.Min.X) / grid.CellSize, 0, grid.Columns - 2);
        var row = (int)Math.Clamp((y - grid.Min.Y) / grid.CellSizeY, 0, grid.Rows - 2);
        var south = grid.Sample(column, row) + grid.Sample(column + 1, row);
        var north = grid.Sample(column, row + 1) + grid.Sample(column + 1, row + 1);
        return double.IsNaN(south + north);
    }
}
