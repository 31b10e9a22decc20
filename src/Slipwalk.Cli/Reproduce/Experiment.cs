using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>The kinds of ground in the paper's Results section.</summary>
internal enum GroundKind
{
    Flat,
    Slope,
    Waves,
    Stairs,
    Rough,
}

/// <summary>One walk of the paper's controller, with the paper's parameters.</summary>
/// <param name="Kind">Its ground.</param>
/// <param name="Label">What sets it apart from the others of its kind.</param>
/// <param name="Scenario">The walk.</param>
/// <param name="Goal">The x that the walker must pass to have crossed the ground, m.</param>
internal sealed record Experiment(GroundKind Kind, string Label, Scenario Scenario, double Goal)
{
    /// <summary>v* wherever it is not varied, m/s.</summary>
    public const double UsualSpeed = 0.5;

    public const double Duration = 20;

    private static readonly double[] Speeds = [0.2, UsualSpeed, 0.8];
    private static readonly int[] Slopes = [30, 20, 10, -10, -20, -30];
    private static readonly Segment Approach = new Segment.Flat { Length = 0.5 };
    private static readonly Profile WaveCourse = Profile.FromSegments(Approach, new Segment.Wave { Length = 12, Height = 0.6, Wavelength = 3 });
    private static readonly Profile StairCourse = Profile.FromSegments(Approach, Flight(5, 0.2, 0.25), Flight(5, -0.2, 0.25));
    private static readonly Profile RoughCourse = Profile.FromSegments(
        Approach, Ramp(0.4, 0.2), Ramp(0.4, -0.2), Flight(3, 0.2, 0.3), Flight(3, -0.2, 0.3), new Segment.Wave { Length = 2, Height = 0.4 }, Ramp(1, -0.2));

    /// <summary>The paper's experiments, with some seeds at each level of noise. Without noise, every seed is the same walk.</summary>
    public static IEnumerable<Experiment> OfThePaper(int seeds) =>
    [
        .. Speeds.Select(Flat),
        .. Slopes.Select(Slope),
        Make(GroundKind.Waves, "sine waves", WaveCourse, goal: 6.5),
        Make(GroundKind.Stairs, "stairs", StairCourse, StairCourse.Max.X),
        Rough(0, seed: 1),
        .. Noisy(firstSeed: 1, seeds),
    ];

    /// <summary>
    /// Other speeds, slopes and seeds, whose residuals W is fitted to. They lie close together, because a residual jumps
    /// wherever a lift-off moves by one tick.
    /// </summary>
    public static IEnumerable<Experiment> ForFitting(int seeds) =>
    [
        .. Enumerable.Range(2, 17).Select(i => i / 20.0).Except(Speeds).Select(Flat),
        .. Enumerable.Range(-35, 71).Except([0, .. Slopes]).Select(Slope),
        .. Noisy(firstSeed: seeds + 1, seeds),
    ];

    private static IEnumerable<Experiment> Noisy(int firstSeed, int seeds) =>
        from noise in (double[])[0.05, 0.1] from seed in Enumerable.Range(firstSeed, seeds) select Rough(noise, seed);

    private static Experiment Flat(double speed) => Make(GroundKind.Flat, Invariant($"v* = {speed} m/s"), Surface.Flat, speed: speed);

    private static Experiment Slope(int degrees) =>
        Make(GroundKind.Slope, Invariant($"{degrees:+0;−0}°"), Profile.FromSegments(Approach, new Segment.Ramp { Length = 30, SlopeDeg = degrees }));

    private static Experiment Rough(double noise, int seed) =>
        Make(GroundKind.Rough, Invariant($"δz = {100 * noise:0} cm"), RoughCourse, RoughCourse.Max.X, noise: noise, seed: seed);

    // Ground with no end counts as crossed at half the distance that v* would cover.
    private static Experiment Make(GroundKind kind, string label, Surface surface, double? goal = null, double speed = UsualSpeed, double noise = 0, int seed = 1) =>
        new(kind, label, new()
        {
            Duration = Duration,
            Seed = seed,
            OnViolation = ViolationPolicy.Continue,
            Controller = new() { Kind = ControllerKind.Paper },
            Gait = new() { PreimpactSpeed = speed },
            Terrain = new() { Surface = surface, Noise = noise },
        }, goal ?? 0.5 * speed * Duration);

    private static Segment.Ramp Ramp(double length, double rise) => new() { Length = length, Rise = rise };

    private static Segment.Stairs Flight(int count, double rise, double run) => new() { Count = count, Rise = rise, Run = run };
}
