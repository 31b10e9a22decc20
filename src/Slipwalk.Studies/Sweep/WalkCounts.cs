namespace Slipwalk.Studies;

/// <summary>Counts over some of a sweep's walks.</summary>
internal sealed class WalkCounts(RowLayout layout)
{
    public RowLayout Layout => layout;

    public CleanRate Rate { get; private set; }

    /// <summary>The clean walks that ended in a safe stop.</summary>
    public int SafeStops { get; private set; }

    /// <summary>The walks that got across: those that were clean, and did not end in a safe stop.</summary>
    public CleanRate Across => Rate with { Clean = Rate.Clean - SafeStops };

    /// <summary>The clean walks that ended at their last waypoint.</summary>
    public int Arrivals { get; private set; }

    /// <summary>The walks that were not clean, by <see cref="RowLayout.Causes"/>.</summary>
    public int[] Causes { get; } = new int[layout.Causes.Count];

    /// <summary>The walks whose simulation broke down.</summary>
    public int Breakdowns => layout.Causes[^1] == RowLayout.Unstable ? Causes[^1] : 0;

    public static WalkCounts[] Many(RowLayout layout, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new WalkCounts(layout))];

    public void Add(WalkRow row)
    {
        Rate = Rate.Add(row.Clean);
        SafeStops += row.Clean && row.SafeStop ? 1 : 0;
        Arrivals += row.Clean && row.Arrived ? 1 : 0;
        if (row.Cause is { } cause)
        {
            Causes[cause]++;
        }
    }

    public void Add(WalkCounts other)
    {
        Rate = new(Rate.Clean + other.Rate.Clean, Rate.Walks + other.Rate.Walks);
        SafeStops += other.SafeStops;
        Arrivals += other.Arrivals;
        for (var i = 0; i < Causes.Length; i++)
        {
            Causes[i] += other.Causes[i];
        }
    }
}
