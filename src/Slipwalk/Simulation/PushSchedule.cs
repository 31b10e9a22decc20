namespace Slipwalk;

/// <summary>The sum of the pushes, which is constant between their edges.</summary>
internal sealed class PushSchedule(IReadOnlyList<Push> pushes)
{
    private readonly Push[] _pushes = [.. pushes];

    public Vec3 Force { get; private set; }

    /// <summary>When <see cref="Force"/> next changes.</summary>
    public double NextEdge { get; private set; }

    /// <summary>Moves on to a time. An edge within a nanosecond counts as passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(double time)
    {
        if (time + 1e-9 >= NextEdge)
        {
            Recount(time + 1e-9);
        }
    }

    private void Recount(double time)
    {
        (Force, NextEdge) = (default, double.PositiveInfinity);
        foreach (var push in _pushes)
        {
            var end = push.Time + push.Duration;
            if (time < end)
            {
                NextEdge = Math.Min(NextEdge, time < push.Time ? push.Time : end);
                Force += time < push.Time ? default : push.Force;
            }
        }
    }
}
