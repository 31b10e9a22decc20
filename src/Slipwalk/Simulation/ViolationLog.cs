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

    /// <summary>The episodes that have not ended, as far as they have come.</summary>
    public IEnumerable<Violation> Ongoing => _episodes.Where((_, slot) => IsOpen(slot));

    /// <summary>The kinds that have had an episode, as a set of bits.</summary>
    public int Broken { get; private set; }

    public int[] Counts() => [.. _counts];

    /// <summary>The leg that has an open episode of a kind, if one has.</summary>
    public Side? OpenLeg(ViolationKind kind) =>
        IsOpen(Slot(kind, Side.Left)) ? Side.Left : IsOpen(Slot(kind, Side.Right)) ? Side.Right : null;

    public void Report(ViolationKind kind, Side leg, double time, Vec3 place, double size) =>
        Report(new() { Kind = kind, Leg = leg, Time = time, Place = place, Size = size });

    public void Report(
        Breach breach, Side leg, double time, Vec3 place, double size, string? part = null, string? other = null)
    {
        var violation = new Violation { Kind = breach.Kind(), Leg = leg, Time = time, Place = place, Size = size };
        Report(violation with { Breach = breach, Part = part, OtherPart = other });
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

    private static int Slot(ViolationKind kind, Side leg) => 2 * (int)kind + (int)leg;

    private bool IsOpen(int slot) => ((_open | _reported) & (1 << slot)) != 0;

    private void Report(in Violation now)
    {
        var slot = Slot(now.Kind, now.Leg);
        ref var episode = ref _episodes[slot];
        if (!IsOpen(slot))
        {
            episode = now with { Size = 0 };
            _counts[(int)now.Kind]++;
            Broken |= 1 << (int)now.Kind;
            _firstSlot = First is null ? slot : _firstSlot;
        }

        // Another breach of the same rule has another unit, and another part its own limit.
        var isSame = now.Breach == episode.Breach && now.Part == episode.Part && now.OtherPart == episode.OtherPart;
        var size = isSame ? Math.Max(episode.Size, now.Size) : episode.Size;
        episode = episode with { Duration = now.Time - episode.Time, Size = size };
        First = slot == _firstSlot ? episode : First;
        _reported |= 1 << slot;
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
