namespace Slipwalk;

/// <summary>
/// Finds where a route should end, so that the walker can step in place there. A cost of 0.02 is that
/// of changing a step by the height.
/// </summary>
internal sealed class RestingPlace(ITraversability walker)
{
    /// <summary>The headings that are tried over half a turn, since it may come from any side.</summary>
    private const int Headings = 4;

    /// <summary>A heading counts with at most this cost: that of a foothold with no room at all.</summary>
    private const double CostMax = 0.04;

    /// <summary>A place whose steps cost up to this in the mean is as good as any.</summary>
    private const double Easy = 0.001;

    /// <summary>At its best heading they may cost this. On worse ground the walker would keep stepping away.</summary>
    private const double Bearable = 0.004;

    /// <summary>
    /// It keeps further from what is closed than a route does, so that it can sidle there: by the first, m, and by the
    /// second times a sole's length.
    /// </summary>
    private const double Spare = 0.03, SpareShare = 0.5;

    /// <summary>The cost of each metre from the goal.</summary>
    private const double ShortfallCost = 0.01;

    /// <summary>The goal itself, or a better place within a distance of it, m; null if there is none.</summary>
    public Vec3? Near(CostMap land, Vec3 goal, double distance)
    {
        var radius = land.Tiles.Within(distance);
        var spare = Spare + SpareShare * walker.Limits.SoleLength;
        var offsets = Enumerable.Range(-radius, 2 * radius + 1);
        var near =
            from east in offsets
            from north in offsets
            let way = land.Tiles.Spacing * new Vec3(east, north, 0)
            where way.Length <= distance && land.CanStandOn(land.Tiles.At(goal + way), spare)
            let costs = Costs(goal + way)
            where costs.Min() <= Bearable
            orderby Math.Max(costs.Average(), Easy) + ShortfallCost * way.Length
            select (Vec3?)(goal + way);
        return near.FirstOrDefault();
    }

    /// <summary>What a step in place costs at each heading.</summary>
    private double[] Costs(Vec3 place) =>
        [.. Enumerable.Range(0, Headings).Select(i => Cost(place, Frame.At(i * Math.PI / Headings)))];

    private double Cost(Vec3 place, Frame heading) => Math.Min(walker.RestCost(place, heading), CostMax);
}
