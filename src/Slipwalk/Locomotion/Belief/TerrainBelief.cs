namespace Slipwalk;

/// <summary>
/// The ground as the walker believes it, from the stance foot: the map, corrected by what the feet have felt.
/// <code>
/// z(x) = map(x) + slope · x
/// </code>
/// The slope is what the landings and the soles' tilt show beyond the map. A surprise makes the walker wary for some
/// steps, and a sole that slides marks the ground as slick.
/// </summary>
internal sealed class TerrainBelief(WalkerLimits walker, BeliefTuning tuning, ElevationMap map)
{
    /// <summary>The steepest slope that is stood on: 29°.</summary>
    public const double StoodSlopeMax = 0.55;

    /// <summary>The steepest slope that is believed by feel: 20°. Steeper ground is a step.</summary>
    private const double FeltSlopeMax = 0.36;

    /// <summary>A stood slope's greatest share of the friction, which leaves a quarter to spare.</summary>
    private const double FrictionShare = 0.75;

    /// <summary>A step under this share of the height says little about the slope.</summary>
    private const double StepMin = 0.3;

    /// <summary>A landing's height is measured to within this share of the height, so less is no surprise.</summary>
    private const double Resolution = 0.01;

    /// <summary>A sole that bears less than this share of the weight may slide on any ground.</summary>
    private const double LoadMin = 0.7;

    /// <summary>
    /// A sole that tilts by less than this may be level: soft ground, a linkage that yields and the IMU's bias tilt it
    /// so much. The landings then decide.
    /// </summary>
    private const double TiltMin = 0.11;

    private readonly Pendulum _pendulum = walker.Pendulum;
    private Vec3 _slope;

    public RegisteredMap Map { get; } = new(walker, map);

    /// <summary>How far from the belief the ground may be, m: by the map's own word, or after a surprise.</summary>
    public double Uncertainty => Math.Max(Map.Uncertainty, Wariness * tuning.WaryUncertainty * _pendulum.Height);

    /// <summary>From 0 on ground that has been as believed, to 1 after a strike or a great surprise.</summary>
    public double Wariness { get; private set; }

    /// <summary>How far a step's errors may be taken for steady ones, and not for stumbles: from 0 to 1.</summary>
    public double Trust => Math.Pow(1 - Wariness * Wariness, 2);

    /// <summary>From 0 on ground that holds, to 1 where the feet have slipped.</summary>
    public double Slickness { get; private set; }

    /// <summary>Whether the last landing was on an edge above the believed ground, perhaps with just a toe.</summary>
    public bool HasMetAStep { get; private set; }

    /// <summary>The steepest ground that is stood on.</summary>
    public double SlopeMax => Math.Min(StoodSlopeMax, FrictionShare * (Map.Friction ?? double.PositiveInfinity));

    /// <summary>Forgets what the feet have felt.</summary>
    public void Forget() => (_slope, Wariness, Slickness, HasMetAStep) = (default, 0, 0, false);

    /// <summary>The ground's height at a horizontal offset, m.</summary>
    public double Height(Vec3 offset) => Map.Height(offset) + _slope.Dot(offset);

    /// <summary>The ground's gradient there.</summary>
    public Vec3 Gradient(Vec3 offset) => (Map.Gradient(offset) + _slope).Limited(2 * FeltSlopeMax);

    /// <summary>The highest ground between two offsets, m.</summary>
    public double Highest(Vec3 from, Vec3 to) => Map.Highest(from, to) + Math.Max(_slope.Dot(from), _slope.Dot(to));

    /// <summary>
    /// Learns for a tick from a standing foot. The ground is slick if the sole slides although it is hardly pushed.
    /// </summary>
    public void FeelSlide(in FootState foot, double tick)
    {
        var speed = foot.Velocity.Horizontal.Length + 0.5 * walker.SoleLength * Math.Abs(foot.YawRate);
        var isSlipping = speed > tuning.SlipSpeed * _pendulum.Speed
            && foot.Force.Z > LoadMin
            && foot.Force.Horizontal.Length < tuning.SlickFriction * foot.Force.Z;
        var rate = isSlipping ? 1 / tuning.SlipTime : -tuning.DryRate;
        Slickness = Ramps.Linear(Slickness + rate * _pendulum.Lambda * tick);
    }

    /// <summary>
    /// Learns for a tick from the unit vector along a sole that lies on the ground. Where the map has a slope of its
    /// own, a difference is only the grain of that, and teaches nothing.
    /// </summary>
    public void FeelTilt(Vec3 toe, double tick)
    {
        var forward = toe.Horizontal.Unit();
        var half = 0.5 * walker.SoleLength * forward;
        if (walker.SoleLength > 0 && Map.Height(half) == Map.Height(-half))
        {
            var tilt = toe.Z / (toe.Horizontal.Length + Vec3.Tiny);
            var (believed, least) = (_slope.Dot(forward), Math.Abs(tilt) < TiltMin ? 0 : tilt);
            var lesson = Math.Clamp(believed, Math.Min(least, tilt), Math.Max(least, tilt)) - believed;
            _slope += Ramps.LowPass(tuning.TiltRate * _pendulum.Lambda, tick) * lesson * forward;
            _slope = _slope.Limited(FeltSlopeMax);
        }
    }

    /// <summary>Learns from a step that has landed.</summary>
    public void FeelStep(Vec3 step)
    {
        var (surprise, most) = (step.Z - Height(step), tuning.SurpriseRise * _pendulum.Height);
        if (Math.Abs(surprise) > most)
        {
            Map.FitLanding(step, tolerance: 0.5 * Math.Abs(surprise));
        }

        HasMetAStep = surprise > most;
        var way = step.Horizontal;
        var lesson = Math.Clamp(surprise, -most, most) / (way.Dot(way) + Math.Pow(StepMin * _pendulum.Height, 2));
        _slope = (_slope + tuning.StepGain * lesson * way).Limited(FeltSlopeMax);

        Wariness = Math.Max(tuning.Memory * Wariness, Alarm(surprise));
    }

    /// <summary>
    /// Learns that a foot which travels along a unit vector has struck something at a place. Returns how far that moves
    /// the believed ground, m.
    /// </summary>
    public Vec3 FeelStrike(Vec3 place, Vec3 travel)
    {
        Wariness = 1;
        return Map.FitStrike(place, travel);
    }

    /// <summary>
    /// The wariness for an error of height, m. A small one is often followed by a greater, hence the root.
    /// </summary>
    private double Alarm(double surprise) =>
        Math.Sqrt(Ramps.Linear((Math.Abs(surprise) / _pendulum.Height - Resolution) / tuning.WaryRise));
}
