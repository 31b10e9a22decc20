namespace Slipwalk.Cli;

/// <summary>A sweep's walks summed up, in memory that grows with its points and not with its seeds.</summary>
internal sealed class Tally
{
    private const int WorstKept = 10;
    private const int BinsMax = 40;

    private readonly SweepPlan _plan;

    /// <param name="plan">The sweep.</param>
    /// <param name="rows">Its walks, which are read twice.</param>
    public Tally(SweepPlan plan, Func<IEnumerable<(int Run, WalkRow Row)>> rows)
    {
        _plan = plan;
        Points = [.. Enumerable.Range(0, plan.Points).Select(_ => new Group())];
        double farthest = 0;
        foreach (var (run, row) in rows())
        {
            Points[plan.Point(run)].Add(row);
            Total.Add(row);

            // A walk that blew up numerically may have no finite distance.
            farthest = row["distance"] is < 1e9 and var distance ? Math.Max(farthest, distance) : farthest;
            Worst.Insert(Worst.FindLastIndex(kept => Rank(kept.Row).CompareTo(Rank(row)) <= 0) + 1, (run, row));
            Worst.RemoveRange(Math.Min(WorstKept, Worst.Count), Math.Max(0, Worst.Count - WorstKept));
        }

        double[] round = [1, 2, 5];
        BinWidth = Enumerable.Range(-2, 20).SelectMany(power => round.Select(factor => factor * Math.Pow(10, power))).First(width => farthest < BinsMax * width);
        ByDistance = [.. Enumerable.Range(0, (int)(farthest / BinWidth) + 1).Select(_ => new Group())];
        foreach (var (_, row) in rows().Where(walk => walk.Row.Outcome != Outcome.Completed && walk.Row["distance"] <= farthest))
        {
            ByDistance[(int)(row["distance"] / BinWidth)].Add(row);
        }
    }

    public Group Total { get; } = new();

    public IReadOnlyList<Group> Points { get; }

    /// <summary>The walks that fell or were stopped, by how far they came.</summary>
    public IReadOnlyList<Group> ByDistance { get; }

    /// <summary>The distance that each of <see cref="ByDistance"/> covers, m.</summary>
    public double BinWidth { get; }

    /// <summary>The worst first: falls, then stops, each the earliest first; then the most violations, safe stops, and the greatest leg force.</summary>
    public List<(int Run, WalkRow Row)> Worst { get; } = [];

    /// <summary>The points pooled over all keys but some, in the order of those keys' values.</summary>
    public List<Group> Along(params int[] axes)
    {
        List<Group> groups = [.. Enumerable.Range(0, axes.Aggregate(1, (count, axis) => count * _plan.Vary[axis].Values.Count)).Select(_ => new Group())];
        foreach (var (point, group) in Points.Index())
        {
            var indices = _plan.Indices(point);
            groups[axes.Aggregate(0, (index, axis) => index * _plan.Vary[axis].Values.Count + indices[axis])].Add(group);
        }

        return groups;
    }

    private static (int, double, double, double, double) Rank(WalkRow row) =>
        (-(int)row.Outcome, row.Outcome == Outcome.Completed ? 0 : row["time"], -row.Violations, -row["safe_stop"], -row["force_max"]);

    /// <summary>Counts over some walks.</summary>
    internal sealed class Group
    {
        public CleanRate Rate { get; private set; }

        /// <summary>The clean walks that ended in a safe stop.</summary>
        public int SafeStops { get; private set; }

        /// <summary>The other walks, by <see cref="WalkRow.Causes"/>.</summary>
        public int[] Causes { get; } = new int[WalkRow.Causes.Count];

        public void Add(WalkRow row)
        {
            (Rate, SafeStops) = (Rate.Add(row.Clean), SafeStops + (row.Clean ? (int)row["safe_stop"] : 0));
            if (row.Cause is { } cause)
            {
                Causes[cause]++;
            }
        }

        public void Add(Group other)
        {
            (Rate, SafeStops) = (new(Rate.Clean + other.Rate.Clean, Rate.Walks + other.Rate.Walks), SafeStops + other.SafeStops);
            for (var i = 0; i < Causes.Length; i++)
            {
                Causes[i] += other.Causes[i];
            }
        }
    }
}
