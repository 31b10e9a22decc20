namespace Slipwalk.Studies;

/// <summary>What has lately borne on a walker: a push, its footholds, and drives at their limits.</summary>
/// <param name="drives">How many it has: a robot's motors, or the spring-mass model's two legs.</param>
internal sealed class Prelude(int drives)
{
    /// <summary>How long before a failure something may have led to it, s: about five steps.</summary>
    public const double Seconds = 2;

    /// <summary>The footholds that are kept: all that short steps make in that time.</summary>
    private const int FootholdsKept = 8;

    /// <summary>A drive that is back at its limit within this time, s, a stride, is in the same spell.</summary>
    private const double LimitGap = 1;

    private Spell? _latestPush;
    private int _steps;

    /// <summary>The hardest of the late pushes, with its force in N.</summary>
    public Spell? Push { get; private set; }

    /// <summary>Each drive's last spell at its limit, since that push began.</summary>
    public Spell?[] Limits { get; } = new Spell?[drives];

    /// <summary>In no order.</summary>
    public (double Time, Vec3 Place)?[] Footholds { get; } = new (double, Vec3)?[FootholdsKept];

    /// <param name="time">s.</param>
    /// <param name="force">N.</param>
    /// <param name="gap">The longest time between two ticks of one push, s.</param>
    public void AddPush(double time, double force, double gap)
    {
        var latest = Spell.UpTo(_latestPush, time, gap, force);
        _latestPush = latest;
        if (Push is { } harder && harder.Peak > latest.Peak && harder.End > time - Seconds)
        {
            return;
        }

        if (Push?.Start != latest.Start)
        {
            Array.Clear(Limits);
        }

        Push = latest;
    }

    public void AddLimit(double time, int drive) => Limits[drive] = Spell.UpTo(Limits[drive], time, LimitGap);

    public void AddFoothold(double time, Vec3 place) => Footholds[_steps++ % FootholdsKept] = (time, place);

    public void CopyTo(Prelude other)
    {
        other.Push = Push;
        Limits.CopyTo(other.Limits, 0);
        Footholds.CopyTo(other.Footholds, 0);
    }
}
