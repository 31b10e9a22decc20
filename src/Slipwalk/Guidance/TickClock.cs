namespace Slipwalk;

/// <summary>
/// The time since a walk began, from its readings' timestamps. One that steps back, stands still or leaps ahead is not
/// believed: a usual tick passes instead, and the count goes on from that stamp.
/// </summary>
/// <param name="period">The usual tick, s.</param>
internal struct TickClock(double period)
{
    /// <summary>
    /// A gap of over this many ticks, and over this time, s, is a leap. A walker would have fallen in it.
    /// </summary>
    private const double LeapTicks = 10, LeapTime = 0.1;

    private double _origin = double.NaN;

    /// <summary>s.</summary>
    public double Time { get; private set; }

    /// <summary>The time since the stamp before, s. It is 0 at the first.</summary>
    public double Tick { get; private set; }

    /// <summary>Takes a finite timestamp, s, and reports one that is not believed.</summary>
    public ControlStatus Advance(double stamp)
    {
        if (double.IsNaN(_origin))
        {
            _origin = stamp;
            return ControlStatus.None;
        }

        var time = stamp - _origin;
        var isBelieved = time > Time && time - Time <= double.MaxNative(LeapTicks * period, LeapTime);
        if (!isBelieved)
        {
            time = Time + period;
            _origin = stamp - time;
        }

        (Tick, Time) = (time - Time, time);
        return isBelieved ? ControlStatus.None : ControlStatus.BadClock;
    }
}
