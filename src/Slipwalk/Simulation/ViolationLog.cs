namespace Slipwalk;

/// <summary>Joins the ticks that break a rule into episodes, and hands each to the observer when it ends.</summary>
internal sealed class ViolationLog(IWalkObserver? observer)
{
    private static readonly int Kinds = Enum.GetValues<ViolationKind>().Length;

    // There is a slot for each rule and leg. The open episodes, and those reported in this tick, are sets of bits.
    private readonly Violation[] _episodes = new Violation[2 * Kinds];
    private readonly int[] _counts = new int[Kinds];
    private int _open;
    private int _reported;
    private int _firstSlot = -1;

    /// <summary>The episode that began first.</summary>
    public Violation? First { get; private set; }

    public bool Any => First is not null;

    public int[] Counts() => [.. _counts];

    public void Report(ViolationKind kind, Side leg, double time, Vec3 place, double size)
    {
        var slot = 2 * (int)kind + (int)leg;
        ref var episode = ref _episodes[slot];
        if ((_open & (1 << slot)) == 0)
        {
            episode = new() { Kind = kind, Leg = leg, Time = time, Place = place };
            _counts[(int)kind]++;
            _firstSlot = First is null ? slot : _firstSlot;
        }

        episode = episode with { Duration = time - episode.Time, Size = Math.Max(episode.Size, size) };
        First = slot == _firstSlot ? episode : First;
        _reported |= 1 << slot;
    }

    /// <summary>Ends the episodes that were not reported since the last call.</summary>
    public void EndTick()
    {
        if ((_open & ~_reported) != 0)
        {
            Close(_open & ~_reported);
        }

        _open = _reported;
        _reported = 0;
    }

    private void Close(int slots)
    {
        for (var slot = 0; slot < _episodes.Length; slot++)
        {
            if ((slots & (1 << slot)) != 0)
            {
                _firstSlot = slot == _firstSlot ? -1 : _firstSlot;
                observer?.OnViolation(_episodes[slot]);
            }
        }
    }
}
