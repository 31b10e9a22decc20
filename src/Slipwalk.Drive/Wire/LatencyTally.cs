namespace Slipwalk.Drive;

/// <summary>Counts the times from states to their commands. Counting allocates nothing.</summary>
internal sealed class LatencyTally
{
    /// <summary>A command is prompt within this: half a tick at 500 Hz.</summary>
    private static readonly TimeSpan Prompt = TimeSpan.FromMilliseconds(1);

    private long _late;
    private TimeSpan _sum, _longest;

    public long Count { get; private set; }

    /// <summary>"99.97% within 1 ms; mean 0.08 ms, longest 1.52 ms". The share is rounded down.</summary>
    public string Words => Count == 0
        ? "none"
        : Invariant($"{Math.Floor(1e5 * (Count - _late) / Count) / 1e3:0.###}% within {Prompt.TotalMilliseconds} ms; ")
            + Invariant($"mean {_sum.TotalMilliseconds / Count:0.00} ms, longest {_longest.TotalMilliseconds:0.00} ms");

    public void Add(TimeSpan time)
    {
        Count++;
        _late += time > Prompt ? 1 : 0;
        _sum += time;
        _longest = time > _longest ? time : _longest;
    }
}
