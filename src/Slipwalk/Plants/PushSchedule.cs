namespace Slipwalk;

/// <summary>The sum of the pushes, which is constant between their edges.</summary>
internal sealed class PushSchedule(IReadOnlyList<Push> pushes)
{
    /// <summary>
    /// An edge within this counts as passed, s, so that rounding leaves no sliver of a step before it.
    /// </summary>
    private const double Rounding = 1e-9;

    private readonly List<Push> _pushes = [.. pushes];

    public Vec3 Force { get; private set; }

    /// <summary>When <see cref="Force"/> next changes.</summary>
    public double NextEdge { get; private set; }

    /// <summary>Adds a push that has not begun.</summary>
    public void Add(Push push)
    {
        _pushes.Add(push);
        NextEdge = Math.Min(NextEdge, push.Time);
    }

    /// <summary>Moves on to a time.</summary>
    public void Advance(double time)
    {
        if (time + Rounding >= NextEdge)
        {
            Recount(time + Rounding);
        }
    }

    /// <summary>The mean force over a span from a time, which has the exact impulse wherever the edges lie.</summary>
    public Vec3 Mean(double time, double span)
    {
        Advance(time);
        var mean = Force;
        var end = time + span;
        while (NextEdge < end - Rounding)
        {
            var (edge, before) = (NextEdge, Force);
            Advance(edge);
            mean += (end - edge) / span * (Force - before);
        }

        return mean;
    }

    private void Recount(double time)
    {
        Force = default;
        NextEdge = double.PositiveInfinity;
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
