namespace Slipwalk.Studies;

/// <summary>A sweep's walks summed up, in memory that grows with its points and not with its seeds.</summary>
internal sealed class Tally
{
    /// <summary>The walks that are listed, unless there are more points: about half a megabyte of the report.</summary>
    private const int ListedMax = 10_000;

    /// <summary>Bars in the histogram of distances. More would be too thin to read.</summary>
    private const int BinsMax = 40;

    /// <summary>The narrowest bar is ten to this power, m.</summary>
    private const int BinPowerMin = -2;

    /// <summary>A walk that claims to have come this far, m, blew up numerically, and is in no bar.</summary>
    private const double DistanceMax = 1e9;

    private readonly SweepPlan _plan;

    /// <param name="plan">The sweep.</param>
    /// <param name="rows">Its walks in order, which are read three times.</param>
    public Tally(SweepPlan plan, Func<IEnumerable<(int Run, WalkRow Row)>> rows)
    {
        _plan = plan;
        Total = new(plan.Layout);
        Points = WalkCounts.Many(plan.Layout, plan.Points);
        double farthest = 0;
        foreach (var (run, row) in rows())
        {
            Points[plan.Point(run)].Add(row);
            Total.Add(row);
            if (row.Distance < DistanceMax)
            {
                farthest = Math.Max(farthest, row.Distance);
            }
        }

        Worst = [.. WorstOfEachPoint(rows()).OrderBy(walk => walk.Rank)];
        BinWidth = RoundWidths().First(width => farthest < BinsMax * width);
        ByDistance = WalkCounts.Many(plan.Layout, (int)(farthest / BinWidth) + 1);
        foreach (var (_, row) in rows())
        {
            if (row.Outcome != Outcome.Completed && row.Distance <= farthest)
            {
                ByDistance[(int)(row.Distance / BinWidth)].Add(row);
            }
        }
    }

    public WalkCounts Total { get; }

    public IReadOnlyList<WalkCounts> Points { get; }

    /// <summary>The walks that fell or were stopped, by how far they came.</summary>
    public IReadOnlyList<WalkCounts> ByDistance { get; }

    /// <summary>The distance that each of <see cref="ByDistance"/> covers, m.</summary>
    public double BinWidth { get; }

    /// <summary>The worst walks of each point, which are all of them unless the sweep is large. Worst first.</summary>
    public IReadOnlyList<ListedWalk> Worst { get; }

    /// <summary>The points pooled over all keys but some, in the order of those keys' values.</summary>
    public WalkCounts[] Along(params int[] axes)
    {
        var pools = WalkCounts.Many(_plan.Layout, axes.Aggregate(1, (count, axis) => count * Length(axis)));
        foreach (var (point, counts) in Points.Index())
        {
            var indices = _plan.Indices(point);
            var pool = axes.Aggregate(0, (index, axis) => index * Length(axis) + indices[axis]);
            pools[pool].Add(counts);
        }

        return pools;

        int Length(int axis) => _plan.Vary[axis].Values.Count;
    }

    /// <summary>1, 2 and 5 times each power of ten.</summary>
    private static IEnumerable<double> RoundWidths()
    {
        for (var power = BinPowerMin; ; power++)
        {
            var unit = Math.Pow(10, power);
            yield return unit;
            yield return 2 * unit;
            yield return 5 * unit;
        }
    }

    private List<ListedWalk> WorstOfEachPoint(IEnumerable<(int Run, WalkRow Row)> rows)
    {
        var each = _plan.Count <= ListedMax ? ListedMax : Math.Max(ListedMax / _plan.Points, 1);
        var byRank = Comparer<ListedWalk>.Create((one, other) => one.Rank.CompareTo(other.Rank));
        SortedSet<ListedWalk> ofPoint = new(byRank);
        List<ListedWalk> kept = [];
        foreach (var (run, row) in rows)
        {
            if (ofPoint.Min is { } last && _plan.Point(last.Run) != _plan.Point(run))
            {
                kept.AddRange(ofPoint);
                ofPoint.Clear();
            }

            ofPoint.Add(new(run, row));
            if (ofPoint.Count > each)
            {
                ofPoint.Remove(ofPoint.Max!);
            }
        }

        return [.. kept, .. ofPoint];
    }
}
