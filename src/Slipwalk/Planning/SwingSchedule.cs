namespace Slipwalk;

/// <summary>
/// When a <see cref="SmoothSwing"/> does what. It rises and falls in one arch, and crosses during as much of that as
/// the ground allows: all of it on the level, and less where a riser is in the way. Times count from lift-off.
/// </summary>
internal sealed class SwingSchedule(Footing footing, SmoothSwingTimes times, Limbs limbs)
{
    /// <summary>How far above the highest possible ground the sole stays while it crosses, m.</summary>
    public const double Clearance = 0.025;

    /// <summary>How far the foot may move sideways before it is clear, m: less than an edge's margin.</summary>
    public const double FreeWay = 0.012;

    /// <summary>The clearance grows by this for each metre from either end of the way.</summary>
    private const double ClearanceSlope = 0.25;

    /// <summary>
    /// The arch is this much higher for each metre of way beyond one, since a long swing strays more.
    /// </summary>
    private const double ArchSlope = 0.08;

    /// <summary>
    /// The rounds in which the swing is stretched until its crossing fits. Each leaves a part undone.
    /// </summary>
    private const int Stretchings = 3;

    /// <summary>A late foot crosses in no less than this share of the least time, which is itself cautious.</summary>
    private const double HasteMax = 0.92;

    /// <summary>
    /// The crossing ends this long before the foot lands, s, so that an early touch finds it at rest.
    /// </summary>
    private const double Settling = 0.015;

    private double _fallDuration;

    public Corridor Corridor { get; } = new(footing, limbs);

    public Foothold From { get; private set; }

    public Vec3 Target { get; private set; }

    /// <summary>From the one to the other, on the level.</summary>
    public Vec3 Way => (Target - From.Position).Horizontal;

    /// <summary>The height of the arch, m, and when the foot is there, s.</summary>
    public (double Height, double Time) Apex { get; private set; }

    /// <summary>When it begins to fall, s.</summary>
    public double FallTime { get; private set; }

    /// <summary>When it is just above the ground, s.</summary>
    public double LandingTime { get; private set; }

    /// <summary>When the crossing begins, s.</summary>
    public double SetOff { get; private set; }

    /// <summary>When it ends, s.</summary>
    public double Arrival { get; private set; }

    /// <summary>The highest that the ground under the way may be, m.</summary>
    public double Top => Corridor.Top + footing.Uncertainty;

    /// <summary>Whether nothing stands in the way.</summary>
    public bool IsOpen => Top < double.MinNative(From.Position.Z, Target.Z) + Clearance;

    public void Begin(in Foothold from)
    {
        From = from;
        SetOff = 0;
        FallTime = double.PositiveInfinity;
    }

    /// <summary>How far along the way a slice begins, m.</summary>
    public double Start(int slice) => Way.Length * Corridor.Progress((double)slice / Corridor.Slices);

    /// <summary>Calls the fall off, so that a new arch is laid.</summary>
    public void RiseAgain() => FallTime = double.PositiveInfinity;

    /// <summary>Takes a foothold and the time at which to land there. <see cref="Fit"/> must follow.</summary>
    public void Aim(in Foothold target, Frame heading, double landingTime)
    {
        Target = target.Position;
        Corridor.Survey(From, target, heading);
        LandingTime = landingTime;
    }

    /// <summary>Lays out the rest of the swing, and stretches it until a crossing of a least duration fits.</summary>
    /// <param name="time">The time since lift-off, s.</param>
    /// <param name="crossing">That duration, s.</param>
    /// <param name="isFalling">Whether the foot is past its arch, which then stays as it is.</param>
    public void Fit(double time, double crossing, bool isFalling)
    {
        for (var i = 0; i <= Stretchings; i++)
        {
            if (!isFalling)
            {
                LayArch(time);
            }

            if (time < FallTime)
            {
                FallTime = double.MaxNative(LandingTime - _fallDuration, double.MaxNative(Apex.Time, time));
            }

            Arrival = LatestArrival();
            SetOff = time > SetOff ? SetOff : SoonestSetOff(time);
            var lack = HasteMax * crossing - (Arrival - double.MaxNative(SetOff, time));
            if (lack <= 0 || i == Stretchings)
            {
                return;
            }

            LandingTime += lack;
        }
    }

    /// <summary>The share of its time in which a smooth rise makes a share of its height.</summary>
    private static double TimeToRise(double share) => 0.5 - Math.Sin(Math.Asin(1 - 2 * Math.Clamp(share, 0, 1)) / 3);

    /// <summary>
    /// Past a riser the foot rises and falls as briskly as it can, which leaves the most for crossing.
    /// </summary>
    private void LayArch(double time)
    {
        var (start, end) = (From.Position.Z, Target.Z + times.SlowAbove);
        var apex = Top + SwingTimes.Arch + ArchSlope * double.MaxNative(Way.Length - 1, 0);
        var (rise, fall) = (Math.Sqrt(apex - start), Math.Sqrt(double.MaxNative(apex - end, 0)));
        var even = LandingTime * rise / (rise + fall);
        var apexTime = Top > start + Clearance ? double.MinNative(times.Vertical(apex - start), even) : even;
        Apex = (apex, double.MaxNative(apexTime, time));
        _fallDuration = Top > end + Clearance ? times.Vertical(apex - end) : double.PositiveInfinity;
    }

    /// <summary>The latest end of the crossing at which the falling sole still clears every slice.</summary>
    private double LatestArrival()
    {
        var (arrival, end) = (LandingTime - Settling, Target.Z + times.SlowAbove);
        for (var slice = Corridor.Slices - 1; slice >= 0; slice--)
        {
            var needed = Needed(slice, Corridor.Slices - 1 - slice);
            if (needed > end)
            {
                var leaves = (slice + 1.0) / Corridor.Slices;
                var latest = LandingTime - (LandingTime - FallTime) * TimeToRise((needed - end) / (Apex.Height - end));
                arrival = double.MinNative(arrival, SetOff + (latest - SetOff) / leaves);
            }
        }

        return arrival;
    }

    /// <summary>
    /// The soonest start of the crossing, from a time on, at which the rising sole clears every slice.
    /// </summary>
    private double SoonestSetOff(double time)
    {
        var start = From.Position.Z;
        for (var slice = 0; slice < Corridor.Slices; slice++)
        {
            var needed = Needed(slice, slice);
            if (needed > start)
            {
                var enters = (double)slice / Corridor.Slices;
                var soonest = Apex.Time * TimeToRise((needed - start) / (Apex.Height - start));
                time = double.MaxNative(time, double.MinNative((soonest - enters * Arrival) / (1 - enters), Apex.Time));
            }
        }

        return time;
    }

    /// <summary>The height that a slice needs, which is a number of slices from the end in question.</summary>
    private double Needed(int slice, int fromTheEnd)
    {
        var length = Way.Length;
        if (length * Corridor.Progress((fromTheEnd + 1.0) / Corridor.Slices) < FreeWay - footing.Uncertainty)
        {
            return double.NegativeInfinity;
        }

        var distance = length * Corridor.Progress((double)fromTheEnd / Corridor.Slices);
        return Corridor.Height(slice) + footing.Uncertainty + double.MinNative(Clearance, ClearanceSlope * distance);
    }
}
