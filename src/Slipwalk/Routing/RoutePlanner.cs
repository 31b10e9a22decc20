namespace Slipwalk;

/// <summary>
/// Plans a route in a window around its ends, and in wider ones if that holds none. The cheapest way over a
/// <see cref="Countryside"/> is straightened, and then tried with the walker's own look ahead. Where that would stop,
/// the place is closed and the search repeated. All parts of this folder work in the planner's <see cref="Units"/>.
/// </summary>
internal sealed class RoutePlanner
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

    private readonly Units _units;
    private readonly Chart _chart;
    private readonly Footing _footing;
    private readonly WayAhead _wayAhead;
    private readonly PlannerSetup _setup;

    public RoutePlanner(PlannerSetup setup, Chart chart)
    {
        _units = new(setup.Gait.Height);
        _setup = _units.Of(setup);
        _chart = chart;
        _footing = new(_setup, new(_units, chart));
        _wayAhead = new(_footing, _setup.Build) { Wary = true };
    }

    /// <summary>The tallest step and the widest gap, in true metres, and the steepest slope that it takes.</summary>
    public (double Rise, double Gap, double Slope) Abilities()
    {
        var (rise, gap) = WayAhead.Taken(_footing);
        return (_units.Length * rise, _units.Length * gap, _footing.SlopeMax);
    }

    /// <summary>Takes and gives true metres.</summary>
    public RouteAnswer Plan(Waypoint from, Waypoint goal)
    {
        var (start, end) = (InUnits(from), InUnits(goal));
        var bounds = Spanning(start, end, _units.PerLength * RangeMax, Bounds(start, end));
        for (var margin = Math.Max(MarginMin, MarginShare * (end - start).Length); ; margin *= Widening)
        {
            var window = Spanning(start, end, margin, bounds);
            var land = new Countryside(new(window), _units, _chart, _footing, _setup);
            if (!land.CanStandOn(land.Tiles.At(start)))
            {
                return RouteAnswer.Cramped("start", CoarseTile(land.Tiles));
            }

            var rest = new RestingPlace(_footing, _setup.Gait.StepWidth);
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
        if (_chart.Surface is not HeightGrid grid)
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

    private List<Vec3>? Corners(Countryside land, RouteSearch search, Vec3 start, Vec3 end)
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
    private Vec3? Stop(Countryside land, Vec3 from, Vec3 to)
    {
        var frame = Frame.Along(to - from);
        var centre = new Vec3(from.X, from.Y, land.Level(from));
        var aside = 0.5 * _setup.Gait.StepWidth * frame.Left;
        var lanes = new Lanes(centre + aside, centre - aside);
        var way = _wayAhead.Scan(lanes, frame, (to - from).Length);
        return way.End == Obstacle.None ? null : from + (way.Open + Beyond) * frame.Forward;
    }
}
