namespace Slipwalk;

/// <summary>
/// The ground as the walker believes it: the map, corrected by what the feet have felt. Heights count from the stance
/// foot, so a map that is too high or too low does no harm:
/// <code>
/// z(x) = map(stance + x) - map(stance) + slope · x
/// </code>
/// The slope is what the landings show beyond the map. A surprise makes the walker wary for a few
/// steps, and a sole that slides marks the ground as slick.
/// </summary>
internal sealed class TerrainBelief(WalkerLimits walker, BeliefTuning tuning, ElevationMap map)
{
    /// <summary>The steepest slope that is believed by feel: 20°. Steeper ground is a step.</summary>
    private const double FeltSlopeMax = 0.36;

    /// <summary>
    /// The steepest that is stood on, and its greatest share of the friction: 29°, and a fifth to spare.
    /// </summary>
    private const double StoodSlopeMax = 0.55, FrictionShare = 0.75;

    /// <summary>A step under this share of the height says little about the slope.</summary>
    private const double StepMin = 0.3;

    /// <summary>Wariness fades only after this many steps without a surprise. Stairs have one at every other.</summary>
    private const int CalmSteps = 2;

    /// <summary>The estimate of a foot may be this share of the height off the map's.</summary>
    private const double DriftShare = 0.05;

    /// <summary>As <see cref="ControlStatus.OffMap"/> says.</summary>
    private const double OffMapShare = 0.2;

    private readonly Pendulum _pendulum = walker.Pendulum;
    private ElevationMap _map = map;
    private Vec3 _stance, _forward;
    private double _mappedStance;
    private Vec3 _slope;
    private double _wariness;
    private int _calmSteps;

    /// <summary>
    /// How much higher than believed the ground may be, m: by the map's own word, and after a surprise.
    /// </summary>
    public double Uncertainty => _map.Uncertainty + _wariness * tuning.WaryUncertainty * _pendulum.Height;

    /// <summary>From 0 on ground that holds, to 1 where the feet have slipped.</summary>
    public double Slickness { get; private set; }

    /// <summary>The steepest ground that is stood on.</summary>
    public double SlopeMax => Math.Min(StoodSlopeMax, FrictionShare * (_map.Friction ?? double.PositiveInfinity));

    /// <summary>Whether the map shows nothing but level ground that is known.</summary>
    public bool IsLevel => _map.IsWhole && _map.Surface.Min.Z == _map.Surface.Max.Z;

    /// <summary>Whether the stance foot is well beyond the map's edges, or where it has no data.</summary>
    public bool IsOffMap => _map.Beyond(_stance) > OffMapShare * _pendulum.Height || !IsKnown(default);

    /// <summary>Replaces the map.</summary>
    public void Adopt(in ElevationMap chart)
    {
        _map = chart;
        _mappedStance = LevelUnder(_stance, _mappedStance);
    }

    /// <summary>
    /// Counts from a foot at a place in the world. Unless it is the first, it has risen by so much, m.
    /// </summary>
    public void StandOn(Vec3 foot, Frame heading, double? rise)
    {
        _forward = heading.Forward;
        _mappedStance = LevelUnder(foot, (_mappedStance + rise) ?? _map.Height(foot));
        _stance = foot;
    }

    /// <summary>Keeps up with that foot, which rolls, and drifts with the estimate.</summary>
    public void Follow(Vec3 foot) => _stance = foot;

    /// <summary>The map's height at a horizontal offset, m.</summary>
    public double Mapped(Vec3 offset) => _map.Height(_stance + offset) - _mappedStance;

    /// <summary>Whether the map has data there.</summary>
    public bool IsKnown(Vec3 offset) => _map.KnowledgeOf(_stance + offset) != Knowledge.Unknown;

    /// <summary>The ground's height there, m.</summary>
    public double Height(Vec3 offset) => Mapped(offset) + _slope.Dot(offset);

    /// <summary>The ground's gradient there.</summary>
    public Vec3 Gradient(Vec3 offset) => (_map.Gradient(_stance + offset) + _slope).Limited(2 * FeltSlopeMax);

    /// <summary>The highest ground between two offsets, m.</summary>
    public double Highest(Vec3 from, Vec3 to) =>
        _map.Highest(_stance + from, _stance + to) - _mappedStance + Math.Max(_slope.Dot(from), _slope.Dot(to));

    /// <summary>Learns for a tick from the speed at which a loaded sole slides, m/s.</summary>
    public void FeelSlide(double speed, double tick)
    {
        var rate = speed > tuning.SlipSpeed * _pendulum.Speed ? 1 / tuning.SlipTime : -tuning.DryRate;
        Slickness = Ramps.Linear(Slickness + rate * _pendulum.Lambda * tick);
    }

    /// <summary>Learns from a step that has landed.</summary>
    public void FeelStep(Vec3 step)
    {
        var surprise = step.Z - Height(step);
        var (way, most) = (step.Horizontal, tuning.SurpriseRise * _pendulum.Height);
        var lesson = Math.Clamp(surprise, -most, most) / (way.Dot(way) + Math.Pow(StepMin * _pendulum.Height, 2));
        _slope = (_slope + tuning.StepGain * lesson * way).Limited(FeltSlopeMax);
        if (surprise > most)
        {
            (_wariness, _calmSteps) = (Math.Max(_wariness, WarinessOf(surprise)), 0);
        }
        else if (++_calmSteps > CalmSteps)
        {
            _wariness *= tuning.Memory;
        }
    }

    /// <summary>Learns that a foot has struck something.</summary>
    public void FeelStrike() => (_wariness, _calmSteps) = (1, 0);

    /// <summary>
    /// The map's height under a foot. Near an edge a little drift puts the foot on the wrong level, so it takes that of
    /// the toe or the heel if that is much nearer to what the legs have measured.
    /// </summary>
    private double LevelUnder(Vec3 foot, double measured)
    {
        var (level, drift) = (_map.Height(foot), DriftShare * _pendulum.Height);
        var reach = (0.5 * walker.SoleLength + drift) * _forward;
        foreach (var other in (ReadOnlySpan<double>)[_map.Height(foot + reach), _map.Height(foot - reach)])
        {
            level = Math.Abs(other - measured) + drift < Math.Abs(level - measured) ? other : level;
        }

        return level;
    }

    private double WarinessOf(double rise) => Math.Min(rise / (tuning.WaryRise * _pendulum.Height), 1);
}
