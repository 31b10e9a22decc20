namespace Slipwalk.Studies;

/// <summary>One walk of the paper's controller, with the paper's parameters.</summary>
/// <param name="Kind">Its ground.</param>
/// <param name="Label">What sets it apart from the others of its kind.</param>
/// <param name="Scenario">The walk.</param>
/// <param name="Goal">The x that the walker must pass to have crossed the ground, m.</param>
internal sealed record Experiment(GroundKind Kind, string Label, Scenario Scenario, double Goal)
{
    /// <summary>v* wherever it is not varied, m/s.</summary>
    public const double UsualSpeed = 0.5;

    /// <summary>Each walk's length, s: enough to cross the rough course at the usual speed.</summary>
    public const double Duration = 20;

    /// <summary>Ground with no end counts as crossed at this share of the distance that v* would cover.</summary>
    private const double EndlessShare = 0.5;

    /// <summary>The waves count as crossed at this x, m: the approach and two whole waves.</summary>
    private const double WaveGoal = 6.5;

    /// <summary>The steepest slope that W is fitted on, degrees: a little beyond the paper's.</summary>
    private const int FittedSlopeMax = 35;

    /// <summary>The paper's values of v*, m/s.</summary>
    private static readonly double[] Speeds = [0.2, UsualSpeed, 0.8];

    /// <summary>The speeds that W is fitted on, m/s: 0.1 to 0.9 in steps of 0.05.</summary>
    private static readonly double[] FittedSpeeds = [.. Enumerable.Range(2, 17).Select(i => i / 20.0)];

    /// <summary>The paper's slopes, degrees.</summary>
    private static readonly int[] Slopes = [30, 20, 10, -10, -20, -30];

    /// <summary>The paper's levels of noise δz, m.</summary>
    private static readonly double[] Noises = [0.05, 0.1];

    private static readonly Segment Approach = new Segment.Flat { Length = 0.5 };

    private static readonly Profile WaveCourse = Profile.FromSegments(
        Approach,
        new Segment.Wave { Length = 12, Height = 0.6, Wavelength = 3 });

    private static readonly Profile StairCourse = Profile.FromSegments(
        Approach,
        new Segment.Stairs { Count = 5, Rise = 0.2, Run = 0.25 },
        new Segment.Stairs { Count = 5, Rise = -0.2, Run = 0.25 });

    private static readonly Profile RoughCourse = Profile.FromSegments(
        Approach,
        new Segment.Ramp { Length = 0.4, Rise = 0.2 },
        new Segment.Ramp { Length = 0.4, Rise = -0.2 },
        new Segment.Stairs { Count = 3, Rise = 0.2, Run = 0.3 },
        new Segment.Stairs { Count = 3, Rise = -0.2, Run = 0.3 },
        new Segment.Wave { Length = 2, Height = 0.4 },
        new Segment.Ramp { Length = 1, Rise = -0.2 });

    /// <summary>
    /// The paper's experiments, with some seeds at each level of noise. Without noise, every seed is the same walk.
    /// </summary>
    public static IEnumerable<Experiment> OfThePaper(int seeds) =>
    [
        .. Speeds.Select(Flat),
        .. Slopes.Select(Slope),
        Make(GroundKind.Waves, "sine waves", WaveCourse, WaveGoal),
        Make(GroundKind.Stairs, "stairs", StairCourse, StairCourse.Max.X),
        Rough(noise: 0, seed: 1),
        .. Noisy(firstSeed: 1, seeds),
    ];

    /// <summary>
    /// Other speeds, slopes and seeds, whose residuals W is fitted to. They lie close together, because a residual
    /// jumps wherever a lift-off moves by one tick.
    /// </summary>
    public static IEnumerable<Experiment> ForFitting(int seeds) =>
    [
        .. FittedSpeeds.Except(Speeds).Select(Flat),
        .. Enumerable.Range(-FittedSlopeMax, 2 * FittedSlopeMax + 1).Except([0, .. Slopes]).Select(Slope),
        .. Noisy(firstSeed: seeds + 1, seeds),
    ];

    private static IEnumerable<Experiment> Noisy(int firstSeed, int seeds) =>
        from noise in Noises
        from seed in Enumerable.Range(firstSeed, seeds)
        select Rough(noise, seed);

    private static Experiment Flat(double speed) =>
        Make(GroundKind.Flat, Invariant($"v* = {speed} m/s"), Surface.Flat, speed: speed);

    private static Experiment Slope(int degrees)
    {
        var longerThanAnyWalk = new Segment.Ramp { Length = 30, SlopeDeg = degrees };
        var label = Invariant($"{degrees:+0;−0}°");
        return Make(GroundKind.Slope, label, Profile.FromSegments(Approach, longerThanAnyWalk));
    }

    private static Experiment Rough(double noise, int seed)
    {
        var label = Invariant($"δz = {100 * noise:0} cm");
        return Make(GroundKind.Rough, label, RoughCourse, RoughCourse.Max.X, noise: noise, seed: seed);
    }

    private static Experiment Make(
        GroundKind kind,
        string label,
        Surface surface,
        double? goal = null,
        double speed = UsualSpeed,
        double noise = 0,
        int seed = 1)
    {
        var scenario = new Scenario
        {
            Duration = Duration,
            Seed = seed,
            OnViolation = ViolationPolicy.Continue,
            Controller = new() { Kind = ControllerKind.Paper },
            Gait = new() { PreimpactSpeed = speed },
            Terrain = new() { Surface = surface, Noise = noise },
        };
        return new(kind, label, scenario, goal ?? EndlessShare * speed * Duration);
    }
}
