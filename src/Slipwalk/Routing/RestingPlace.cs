namespace Slipwalk;

/// <summary>Finds where a route should end, so that the walker can step in place there.</summary>
internal sealed class RestingPlace(Footing footing, double width)
{
    /// <summary>The headings that are tried over half a turn, since it may come from any side.</summary>
    private const int Headings = 4;

    /// <summary>A foothold counts with at most this cost: that of one with no room at all.</summary>
    private const double CostMax = 0.04;

    /// <summary>A place whose footholds cost up to this in the mean is as good as any.</summary>
    private const double Easy = 0.001;

    /// <summary>At its best heading they may cost this. On worse ground the walker would keep stepping away.</summary>
    private const double Bearable = 0.004;

    /// <summary>It keeps this share of a sole's length further from what is closed, so that it can sidle there.</summary>
    private const double SpareShare = 0.6;

    /// <summary>The cost of each metre from the goal.</summary>
    private const double ShortfallCost = 0.01;

    /// <summary>The goal itself, or a better place within a distance of it, m; null if there is none.</summary>
    public Vec3? Near(Countryside land, Vec3 goal, double distance)
    {
        var radius = land.Tiles.Within(distance);
        var offsets = Enumerable.Range(-radius, 2 * radius + 1);
        var near =
            from east in offsets
            from north in offsets
            let way = land.Tiles.Spacing * new Vec3(east, north, 0)
            where way.Length <= distance && land.CanStandOn(land.Tiles.At(goal + way), SpareShare * footing.SoleLength)
            let costs = Costs(goal + way)
            where costs.Min() <= Bearable
            orderby Math.Max(costs.Average(), Easy) + ShortfallCost * way.Length
            select (Vec3?)(goal + way);
        return near.FirstOrDefault();
    }

    /// <summary>The mean cost of the two footholds at each heading.</summary>
    private double[] Costs(Vec3 place)
    {
        return [.. Enumerable.Range(0, Headings).Select(i => Abreast(Frame.At(i * Math.PI / Headings)))];

        double Abreast(Frame heading) => 0.5 * (Cost(heading, Side.Left) + Cost(heading, Side.Right));

        double Cost(Frame heading, Side side) =>
            Math.Min(footing.Inspect(place + side.Sign() * 0.5 * width * heading.Left, heading).Cost, CostMax);
    }
}
