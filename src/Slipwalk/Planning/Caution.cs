namespace Slipwalk;

/// <summary>
/// Finds how fast legs with mass may approach the slopes and stairs along a chain of footholds. Downhill a long step
/// cannot brake without slipping, and on stairs a hurried swing does not clear the nosing.
/// </summary>
/// <param name="steepSpeed">The speed on ground that falls by <see cref="SteepGrade"/> or more, m/s.</param>
/// <param name="height">That of the first foothold, m.</param>
internal struct Caution(double steepSpeed, double height)
{
    /// <summary>On steep ground it goes at this speed for each m/s² with which it can swing a foot, s.</summary>
    private const double SpeedPerSweep = 0.0145;

    /// <summary>And at most at the first with soles, or at the second without, which cannot brake, m/s.</summary>
    private const double SoleSpeed = 1.05, PointSpeed = 0.72;

    /// <summary>The weakest legs still go at this, m/s.</summary>
    private const double SpeedMin = 0.4;

    /// <summary>That of a 20° slope or easy stairs. The speed goes with the inverse root of a lesser one.</summary>
    private const double SteepGrade = 0.35;

    /// <summary>A rise counts as this share of a fall.</summary>
    private const double RiseShare = 0.4;

    /// <summary>A grade is measured over at least this, m: about a step.</summary>
    private const double Stretch = 0.45;

    /// <summary>It slows down at this rate, m/s².</summary>
    private const double Deceleration = 0.4;

    /// <summary>And has done so this far before the ground changes, m, since a new stride acts two steps late.</summary>
    private const double Lead = 0.6;

    private double _from;
    private double _height = height;

    /// <summary>The greatest speed now, m/s.</summary>
    public double SpeedMax { get; private set; } = double.PositiveInfinity;

    /// <summary>How fast a walker may go on steep ground, m/s.</summary>
    public static double SteepSpeed(Build build) =>
        Math.Clamp(SpeedPerSweep * build.SweepMax, SpeedMin, build.Limbs?.SoleLength > 0 ? SoleSpeed : PointSpeed);

    /// <summary>Takes the next foothold: its distance along the way and its height, m.</summary>
    public void Add(double distance, double height)
    {
        if (distance - _from < Stretch)
        {
            return;
        }

        var grade = (height - _height) / (distance - _from);
        var steepness = double.MinNative(double.MaxNative(-grade, RiseShare * grade) / SteepGrade, 1);
        var braking = 2 * Deceleration * double.MaxNative(_from - Lead, 0);
        SpeedMax = double.MinNative(SpeedMax, Math.Sqrt(steepSpeed * steepSpeed / Math.Abs(steepness) + braking));
        _from = distance;
        _height = height;
    }
}
