namespace Slipwalk;

/// <summary>
/// What it costs a walker to cross each tile of a window, in metres of level ground for each metre. Walls, cliffs, long
/// steep slopes and unknown ground are closed. Rough ground, a slope across the way and the nearness of what is closed
/// each add to the cost.
/// </summary>
internal sealed class CostMap
{
    /// <summary>A route takes no slope above this, whatever the friction, since it must also turn on it.</summary>
    private const double SlopeMax = 0.7;

    /// <summary>It takes no edge above this share of the greatest rise, since it may meet it askew.</summary>
    private const double RiseShare = 0.85;

    /// <summary>Ground that is too steep to stand on is stepped over if a foothold lies within this, m.</summary>
    private const double FootholdWithin = 0.22;

    /// <summary>The feet tread within this of the route, m.</summary>
    private const double Tread = 0.25;

    /// <summary>What is closed keeps this far outside the feet's lines, m.</summary>
    private const double Berth = 0.06;

    /// <summary>And further by this share of a sole's length, which sticks out in a turn.</summary>
    private const double SoleBerth = 0.2;

    /// <summary>Ground without a foothold is closed where its bank is this many times the greatest rise.</summary>
    private const double BankShare = 1.5;

    /// <summary>Within the first of what is closed, m, a route pays up to the second, since a walker strays.</summary>
    private const double Comfort = 0.9, CrowdingCost = 12;

    /// <summary>The cost for each square of the slope over the greatest.</summary>
    private const double SlopeCost = 3;

    /// <summary>The cost of ground that offers no foothold.</summary>
    private const double UnfitCost = 4;

    /// <summary>An edge counts as a slope of at most this many times the greatest.</summary>
    private const double EdgeSlope = 1.5;

    private readonly TileHeights _heights;
    private readonly double _clearanceMin;

    /// <summary>The distance from each tile to the nearest that is closed, m.</summary>
    private readonly float[] _clearance;

    /// <summary>What each tile costs in any direction.</summary>
    private readonly float[] _plain;

    /// <summary>The cost across the way is a quadratic form of the direction, with these three terms.</summary>
    private readonly float[] _eastEast, _eastNorth, _northNorth;

    public CostMap(Tiling tiles, Units units, ElevationMap chart, RouteLimits limits)
    {
        Tiles = tiles;
        _heights = new(tiles, units, chart, RiseShare * limits.Rise);
        _clearanceMin = 0.5 * limits.StepWidth + Berth + SoleBerth * limits.SoleLength;
        _eastEast = new float[tiles.Count];
        _eastNorth = new float[tiles.Count];
        _northNorth = new float[tiles.Count];
        _plain = new float[tiles.Count];

        var slopeMax = Math.Min(limits.Slope, SlopeMax);
        var radius = tiles.Within(Tread);
        var unfit = Survey(slopeMax, limits.Care, limits.AcrossCost);
        _plain = tiles.Mean(_plain, radius);
        _eastEast = tiles.Mean(_eastEast, radius);
        _eastNorth = tiles.Mean(_eastNorth, radius);
        _northNorth = tiles.Mean(_northNorth, radius);
        _clearance = Closed(unfit, limits.Rise, slopeMax, place => chart.KnowledgeOf(units.Length * place));
        tiles.Spread(_clearance);
        KeepOffWalls(limits.Bulges);
    }

    public Tiling Tiles { get; }

    /// <summary>The ground's height near a place, above any narrow pit, m.</summary>
    public double Level(Vec3 place) => _heights.Base + _heights.Middle[Tiles.At(place)];

    /// <summary>Whether the walker has room on a tile.</summary>
    public bool HasRoom(int tile) => _clearance[tile] >= _clearanceMin;

    /// <summary>Whether it can step in place with some room to spare, m. It cannot over a narrow pit.</summary>
    public bool CanStandOn(int tile, double spare = 0) =>
        _clearance[tile] >= _clearanceMin + spare && !_heights.IsFilled[tile];

    /// <summary>The cost of a metre over a tile, in a direction of unit length.</summary>
    public double Cost(int tile, double east, double north)
    {
        var crowding = double.MaxNative(1 - _clearance[tile] * (1 / Comfort), 0);
        var across = north * north * _eastEast[tile] - 2 * east * north * _eastNorth[tile]
            + east * east * _northNorth[tile];
        return 1 + _plain[tile] + across + CrowdingCost * crowding * crowding;
    }

    /// <summary>Closes some places more.</summary>
    public void Close(List<Vec3> places)
    {
        places.ForEach(place => _clearance[Tiles.At(place)] = 0);
        Tiles.Spread(_clearance);
    }

    /// <summary>Leaves no room where a knee, a hip or an arm would meet something that is closed and tall.</summary>
    private void KeepOffWalls(Bulge[] bulges)
    {
        var wide = bulges.Where(bulge => bulge.Radius > _clearanceMin).ToList();
        if (wide.Count == 0)
        {
            return;
        }

        float[] walls = [.. _heights.Top.Select((top, tile) => _clearance[tile] == 0 ? top : float.NegativeInfinity)];
        var cramped = (float)(_clearanceMin - 0.5 * Tiles.Spacing);
        foreach (var (above, radius) in wide)
        {
            var tallest = Tiles.Most(walls, Tiles.Within(radius));
            for (var tile = 0; tile < tallest.Length; tile++)
            {
                var isNear = tallest[tile] - _heights.Middle[tile] > above;
                _clearance[tile] = isNear ? float.MinNative(_clearance[tile], cramped) : _clearance[tile];
            }
        }

        Tiles.Spread(_clearance);
    }

    /// <summary>Fills in each tile's own costs times a weight. Returns 1 for those that offer no foothold.</summary>
    private float[] Survey(double slopeMax, double weight, double acrossCost)
    {
        var z = _heights.Middle;
        var perRise = 1 / (slopeMax * Tiles.Spacing);
        var unfit = new float[z.Length];
        for (var tile = 0; tile < z.Length; tile++)
        {
            var beside = Tiles.Beside(tile);
            var (west, east, south, north) = (z[beside.West], z[beside.East], z[beside.South], z[beside.North]);

            // Slopes count over the greatest. A tread lies level to one side, so fitness goes by the gentler one.
            var slope = (0.5 * perRise * new Vec3(east - west, north - south, 0)).Limited(EdgeSlope);
            var gentle = perRise * new Vec3(Gentler(west, z[tile], east), Gentler(south, z[tile], north), 0);
            var peak = perRise * (_heights.Top[tile] - z[tile]);
            unfit[tile] = gentle.Dot(gentle) > 1 || peak > 1 ? 1 : 0;

            var isBad = unfit[tile] > 0 || _heights.IsFilled[tile];
            _plain[tile] = (float)(weight * (SlopeCost * slope.Dot(slope) + (isBad ? UnfitCost : 0)));
            _eastEast[tile] = (float)(weight * acrossCost * slope.X * slope.X);
            _eastNorth[tile] = (float)(weight * acrossCost * slope.X * slope.Y);
            _northNorth[tile] = (float)(weight * acrossCost * slope.Y * slope.Y);
        }

        return unfit;

        static float Gentler(float before, float own, float after) =>
            float.MinNative(Math.Abs(own - before), Math.Abs(after - own));
    }

    /// <summary>Zero for each tile that is closed, and infinity for the others.</summary>
    private float[] Closed(float[] unfit, double rise, double slopeMax, Func<Vec3, Knowledge> knowledge)
    {
        var z = _heights.Middle;
        var radius = Tiles.Within(FootholdWithin);
        var stranded = Tiles.Least(unfit, radius);
        var (crests, troughs) = (Tiles.Most(z, radius), Tiles.Least(z, radius));
        var riseMax = Math.Max(RiseShare * rise, slopeMax * Tiles.Spacing);
        var clearance = new float[z.Length];
        for (var tile = 0; tile < z.Length; tile++)
        {
            var (west, east, south, north) = Tiles.Beside(tile);
            var lowest = float.MinNative(float.MinNative(z[west], z[east]), float.MinNative(z[south], z[north]));
            var highest = float.MaxNative(float.MaxNative(z[west], z[east]), float.MaxNative(z[south], z[north]));
            var isEdge = z[tile] - lowest > riseMax || float.MaxNative(highest, _heights.Top[tile]) - z[tile] > riseMax;
            var isTall = crests[tile] - troughs[tile] > BankShare * riseMax;
            var isBank = stranded[tile] > 0 || (unfit[tile] > 0 && isTall);
            var isUnknown = knowledge(Tiles.Middle(tile)) == Knowledge.Unknown;
            clearance[tile] = isEdge || isBank || isUnknown ? 0 : float.PositiveInfinity;
        }

        return clearance;
    }
}
