namespace Slipwalk;

/// <summary>
/// Plans a route in a window around its ends, and in wider ones if that holds none. The cheapest way over a
/// <see cref="CostMap"/> is straightened, and then tried with the walker's own look ahead. Where that would stop,
/// the place is closed and the search repeated. All parts of this folder work in the planner's <see cref="Units"/>.
/// </summary>
/// <param name="walker">What its planner says of the map.</param>
/// <param name="map">That map.</param>
/// <param name="height">The walker's, m.</param>
internal sealed class RoutePlanner(ITraversability walker, ElevationMap map, double height)
{
    /// <summary>The farthest goal, and the widest way round, in true metres. It bounds the time of a search.</summary>
    public const double RangeMax = 10_000;

    /// <summary>A window reaches beyond the ends by the first, m, or by the second times their distance.</summary>
    private const double MarginMin = 4, MarginShare = 0.5;

    /// <summary>Each further one reaches this many times as far.</summary>
    private const double Widening = 4;

    /// <summary>The most searches in a window. Ground that needs more is taken to have no way through.</summary>
    private const int SearchesMax = 12;

    /// <summary>A way that ends is closed this far beyond its last foothold, m.</summary>
    private const double Beyond = 0.15;

    /// <summary>A route may end this far from a goal that is unfit to stand on, in true metres: half a step.</summary>
    private const double GoalWithin = 0.25;

    private readonly Units _units = new(height);

    /// <summary>Takes and gives true metres.</summary>
    public RouteAnswer Plan(Waypoint from, Waypoint goal)
    {
        var (start, end) = (InUnits(from), InUnits(goal));
        var bounds = Spanning(start, end, _units.PerLength * RangeMax, Bounds(start, end));
        for (var margin = Math.Max(MarginMin, MarginShare * (end - start).Length); ; margin *= Widening)
        {
            var window = Spanning(start, end, margin, bounds);
            var land = new CostMap(new(window), _units, map, walker.Limits);
            if (!land.CanStandOn(land.Tiles.At(start)))
            {
                return RouteAnswer.Cramped("start", CoarseTile(land.Tiles));
            }

            var rest = new RestingPlace(walker);
            if (rest.Near(land, end, _units.PerLength * GoalWithin) is not { } stand)
            {
                return RouteAnswer.Cramped("goal", CoarseTile(land.Tiles));
            }

            var search = new RouteSearch(land);
            if (Corners(land, search, start, stand) is { } corners)
            {
                return new([.. corners[1..^1].Select(InMetres), stand == end ? goal : InMetres(stand)]);
            }

            if (window == bounds || !search.MetTheBorder)
            {
                return RouteAnswer.CutOff(CoarseTile(land.Tiles));
            }
        }

        Vec3 InUnits(Waypoint place) => _units.PerLength * new Vec3(place.X, place.Y, 0);

        Waypoint InMetres(Vec3 place) => new(_units.Length * place.X, _units.Length * place.Y);
    }

    private static Box Spanning(Vec3 start, Vec3 end, double margin, Box bounds) => new(
        Math.Max(Math.Min(start.X, end.X) - margin, bounds.West),
        Math.Max(Math.Min(start.Y, end.Y) - margin, bounds.South),
        Math.Min(Math.Max(start.X, end.X) + margin, bounds.East),
        Math.Min(Math.Max(start.Y, end.Y) + margin, bounds.North));

    /// <summary>The side of a tile in true metres, if it has had to grow.</summary>
    private double? CoarseTile(Tiling tiles) => tiles.IsCoarse ? _units.Length * tiles.Spacing : null;

    /// <summary>A route stays on a grid, unless an end lies off it. A profile has no way round to look for.</summary>
    private Box Bounds(Vec3 start, Vec3 end)
    {
        var near = Spanning(start, end, MarginMin, Box.Everywhere);
        if (map.Surface is not HeightGrid grid)
        {
            return near;
        }

        var (least, most) = (_units.PerLength * grid.Min, _units.PerLength * grid.Max);
        var own = new Box(least.X, least.Y, most.X, most.Y);
        return own.Contains(start) && own.Contains(end) ? own : new(
            Math.Min(own.West, near.West),
            Math.Min(own.South, near.South),
            Math.Max(own.East, near.East),
            Math.Max(own.North, near.North));
    }

    private List<Vec3>? Corners(CostMap land, RouteSearch search, Vec3 start, Vec3 end)
    {
        for (var attempt = 0; attempt < SearchesMax && search.Find(start, end) is { } way; attempt++)
        {
            var corners = Straightener.Corners(land, way);
            var stops = corners.Zip(corners.Skip(1), (from, to) => Stop(land, from, to)).OfType<Vec3>().ToList();
            if (stops.Count == 0)
            {
                return corners;
            }

            land.Close(stops);
        }

        return null;
    }

    /// <summary>What would stop the walker on a straight line, if anything.</summary>
    private Vec3? Stop(CostMap land, Vec3 from, Vec3 to)
    {
        var frame = Frame.Along(to - from);
        var centre = new Vec3(from.X, from.Y, land.Level(from));
        var stop = walker.Stop(centre, frame, (to - from).Length);
        return stop is { } open ? from + (open + Beyond) * frame.Forward : null;
    }
}
