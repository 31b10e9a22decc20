namespace Slipwalk;

/// <summary>
/// Keeps what the controller has reported during a walk, to say afterwards where and why it gave way.
/// </summary>
internal sealed class Conduct
{
    /// <summary>
    /// A limit counts once it has held for this many steps. One or two belong to any change of speed.
    /// </summary>
    private const int StepsMin = 3;

    private static readonly ControlStatus[] Limits =
    [
        ControlStatus.SlowedByInput,
        ControlStatus.SlowedByFootSpeed,
        ControlStatus.SlowedByReach,
        ControlStatus.SlowedByFriction,
        ControlStatus.SlowedBySlope,
        ControlStatus.UnknownAhead,
    ];

    private readonly int[] _steps = new int[Limits.Length];
    private bool _hasStood;

    /// <summary>The last tick's status.</summary>
    public ControlStatus Last { get; private set; }

    /// <summary>All that was reported at any tick.</summary>
    public ControlStatus Ever { get; private set; }

    /// <summary>Whether a safe stop holds, or the robot has stood since its last step.</summary>
    public bool IsHalting => _hasStood || (Last & ControlStatus.SafeStop) != 0;

    /// <summary>The ticks at which the command was degraded.</summary>
    public long DegradedTicks { get; private set; }

    /// <summary>The limit that held for the most steps, if any held for long.</summary>
    public ControlStatus SlowedBy
    {
        get
        {
            // Slowing before unknown ground is part of a stop there.
            var hasStopped = Last.HasFlag(ControlStatus.SafeStop | ControlStatus.UnknownAhead);
            var counts = hasStopped ? _steps[..^1] : _steps;
            return counts.Max() >= StepsMin ? Limits[Array.IndexOf(counts, counts.Max())] : ControlStatus.None;
        }
    }

    public void Tick(ControlStatus status)
    {
        Last = status;
        Ever |= status;
        _hasStood |= (status & ControlStatus.Standing) != 0;
        DegradedTicks += (status & ControlStatus.Degraded) != 0 ? 1 : 0;
    }

    public void Step()
    {
        _hasStood = false;
        for (var i = 0; i < Limits.Length; i++)
        {
            _steps[i] += (Last & Limits[i]) != 0 ? 1 : 0;
        }
    }
}
