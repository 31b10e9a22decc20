namespace Slipwalk.Studies;

/// <summary>A sweep's walks summed up, in memory that grows with its points and not with its seeds.</summary>
internal sealed class Tally
{
    /// <summary>How many of the worst walks are kept: a short table's worth.</summary>
    private const int WorstKept = 10;

    /// <summary>Bars in the histogram of distances. More would be too thin to read.</summary>
    private const int BinsMax = 40;

    /// <summary>The narrowest bar is ten to this power, m.</summary>
    private const int BinPowerMin = -2;

    /// <summary>A walk that claims to have come this far, m, blew up numerically, and is in no bar.</summary>
    private const double DistanceMax = 1e9;

    private readonly SweepPlan _plan;
    private readonly List<(int Run, WalkRow Row)> _worst = [];

    /// <param name="plan">The sweep.</param>
    /// <param name="rows">Its walks, which are read twice.</param>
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
            KeepIfAmongWorst(run, row);
            if (row.Distance < DistanceMax)
            {
                farthest = Math.Max(farthest, row.Distance);
            }
        }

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

    /// <summary>
    /// The worst first: falls and breakdowns, then stops, each the earliest first; then the most violations, safe
    /// stops, and the greatest leg force.
    /// </summary>
    public IReadOnlyList<(int Run, WalkRow Row)> Worst => _worst;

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

    /// <summary>Sorts the worst walk first.</summary>
    private static (int, double, double, bool, double) Rank(WalkRow row)
    {
        var failedAt = row.Outcome == Outcome.Completed ? 0 : row.Time;
        return (-(int)row.Outcome, failedAt, -row.Violations, !row.SafeStop, -row.ForceMax);
    }

    private void KeepIfAmongWorst(int run, WalkRow row)
    {
        var rank = Rank(row);
        var place = 1 + _worst.FindLastIndex(kept => Rank(kept.Row).CompareTo(rank) <= 0);
        _worst.Insert(place, (run, row));
        if (_worst.Count > WorstKept)
        {
            _worst.RemoveAt(WorstKept);
        }
    }
}
