namespace Slipwalk;

/// <summary>The least times of a <see cref="SmoothSwing"/>, whose rise and fall overlap its crossing.</summary>
internal sealed class SmoothSwingTimes(Build build, Gait gait, Footing footing) : SwingTimes(build, SweepShare)
{
    /// <summary>A smooth rise needs this many times the acceleration of a constant thrust.</summary>
    private const double SmoothShare = 1.5;

    /// <summary>The speed of landing on known ground, m/s. A slower foot would be late after a push.</summary>
    private const double LandingSpeedMin = 0.5;

    /// <summary>
    /// The speed added for each metre of uncertainty, 1/s, which bounds the time to search that depth.
    /// </summary>
    private const double SearchRate = 12;

    /// <summary>The share of the uncertainty above the map at which the foot is down to that speed.</summary>
    private const double SlowShare = 0.5;

    /// <summary>How long before the weight shifts a foot lands on known ground, s. That covers its lag.</summary>
    private const double LeadMin = 0.005;

    /// <summary>
    /// The share of a rise or fall past a riser that the crossing waits for. It sets off slowly anyway.
    /// </summary>
    private const double WaitShare = 0.7;

    /// <summary>
    /// The share of the horizontal limit that plans use. That limit is for a fixed trunk, and a real one gives way.
    /// </summary>
    private const double SweepShare = 1.04;

    /// <summary>
    /// No swing takes less than this share of the gait's. A faster one would shake the leg's springs and gears.
    /// </summary>
    private const double BriskestShare = 0.52;

    /// <summary>Past a riser the crossing takes up to this share longer, since the leg must lift as well.</summary>
    private const double StairCaution = 0.15;

    /// <summary>
    /// A swing that is given another foothold takes this share of the time of a crossing between the two longer.
    /// </summary>
    private const double DetourShare = 0.5;

    /// <summary>
    /// It is this share of the uncertainty below the map when the weight is to shift. An early foot can wait, but a
    /// late one lets the mass run on.
    /// </summary>
    private const double DeepShare = 0.4;

    /// <summary>
    /// No foot lands faster than this share of its top speed. A slow leg cannot give way, and would bounce.
    /// </summary>
    private const double YieldShare = 0.22;

    private readonly double _lift = build.LiftMax / SmoothShare;
    private readonly double _climbSpeed = build.Limbs!.ClimbSpeedMax;

    /// <summary>The time since lift-off, s.</summary>
    public double Elapsed { get; set; }

    /// <summary>The foothold and the time of the weight shift of the swing that is under way, if one is.</summary>
    public (Vec3 Foothold, double ShiftTime)? UnderWay { get; set; }

    /// <summary>The greatest vertical acceleration, m/s².</summary>
    public double LiftMax { get; } = build.LiftMax;

    /// <summary>The speed of landing: soft on known ground, and faster where there is more depth to search.</summary>
    public double LandingSpeed =>
        double.MinNative(LandingSpeedMin + SearchRate * footing.Uncertainty, YieldShare * _climbSpeed);

    /// <summary>How far above the mapped ground the foot is down to that speed, m.</summary>
    public double SlowAbove => SlowShare * footing.Uncertainty;

    /// <summary>How long before the weight shifts the foot is there, s.</summary>
    public double Lead => LeadMin + (SlowAbove + DeepShare * footing.Uncertainty) / LandingSpeed;

    public override double Shortest(Vec3 foot, Vec3 velocity, Vec3 foothold, Skyline ground)
    {
        var anew = Shortest(Crossing((foothold - foot).Horizontal, velocity), foot.Z, velocity.Z, foothold.Z, ground);
        if (UnderWay is var (aim, shiftTime))
        {
            // A smooth swing starts gently, so an estimate from its state would put it off again and again.
            var detour = DetourShare * Crossing(foothold - aim, default);
            anew = double.MinNative(anew, shiftTime - Elapsed + detour);
        }

        return double.MaxNative(anew, BriskestShare * gait.SingleSupportDuration - Elapsed);
    }

    public override double Ahead(Vec3 from, Vec3 to, Skyline ground) =>
        Shortest(Crossing((to - from).Horizontal, default), from.Z, 0, to.Z, ground);

    public override double Level(double distance, double massSpeed) =>
        Shortest(LevelCrossing(distance, massSpeed), 0, 0, 0, default);

    /// <summary>The least time of a smooth rise or fall from rest to rest, s.</summary>
    public double Vertical(double height) => Travel(double.MaxNative(height, 0), 0, 0, _lift, _climbSpeed);

    private double Shortest(double crossing, double height, double climb, double foothold, Skyline ground)
    {
        var uncertainty = footing.Uncertainty;
        var top = ground.Whole + uncertainty + Arch;
        var isRising = climb >= 0 && height < top;
        var rise = isRising ? Travel(top - height, climb, 0, _lift, _climbSpeed) : 0;
        var drop = double.MaxNative((isRising ? top : height) - foothold, 0);
        var fall = Travel(drop, double.MaxNative(-climb, 0), 0, _lift, _climbSpeed);

        // The crossing waits for as much of the rise, and leaves as much of the fall, as the ground takes of each.
        var before = double.MaxNative(ground.Whole + uncertainty - height, 0) / double.MaxNative(top - height, Arch);
        var after = double.MaxNative(ground.SecondHalf + uncertainty - foothold, 0) / double.MaxNative(drop, Arch);
        crossing *= 1 + StairCaution * double.MaxNative(before, after);
        return double.MaxNative(rise + fall, crossing + WaitShare * (before * rise + after * fall)) + Lead;
    }
}
