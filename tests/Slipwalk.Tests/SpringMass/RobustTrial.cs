using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>
/// What the robust controller is held to, with the default robot and gains. The tests walk a few of each trial and
/// the benchmarks all of them. Seeds up to 1,000 served for tuning, so these count from far above.
/// </summary>
/// <param name="Name">The case.</param>
/// <param name="Target">The share of walks that must pass.</param>
/// <param name="Make">The scenario for a source of random numbers.</param>
/// <param name="Also">What a walk must do besides being clean and getting across.</param>
internal sealed record RobustTrial(string Name, double Target, Func<Random, Scenario> Make, Func<Scenario, WalkSummary, bool>? Also = null)
{
    private const int FirstSeed = 1_000_001;
    private const double Width = 0.25;

    private static readonly Profile SteppingStones =
        Profile.FromSegments(Flat(1), new Segment.Stones { Count = 15, Length = 0.15, GapMin = 0.1, GapMax = 0.3, RiseMax = 0.1 }, Flat(0.3));

    public static IReadOnlyList<RobustTrial> All { get; } =
    [
        new("Rough course, 5 cm of noise", 0.99, _ => Across(Rough, 0.05)),
        new("Rough course, 10 cm of noise", 0.95, _ => Across(Rough, 0.1)),
        new("Random courses, 5 cm of noise", 0.99, random => Across(RandomCourse(random), 0.05)),
        new("Random courses, 10 cm of noise", 0.95, random => Across(RandomCourse(random), 0.1)),
        new("Stairs at 0.3 to 0.8 m/s", 1, random => Across(Staircase, 0, Between(random, 0.3, 0.8))),
        new("Flat at -0.5 to 1.2 m/s: speed within 1%, height within 1 mm", 1,
            random => new() { Gait = new() { Speed = Between(random, -0.5, 1.2) } }, (scenario, walk) => OnSpeed(scenario, walk, 0.01, 0.005) && walk.HeightErrorMax < 1e-3),
        new("Slopes of ±30°: speed within 1%", 1,
            random => new() { Terrain = new() { Surface = Profile.FromSegments(Flat(Between(random, 0.3, 0.8)), new Segment.Ramp { Length = 6, SlopeDeg = 30 * Sign(random) }) } },
            (scenario, walk) => OnSpeed(scenario, walk, 0.01, 0)),
        new("A push of ±330 N for 0.1 s, friction 0.7", 1, random => Pushed(random, new(330 * Sign(random), 0, 0), 0)),
        new("Stepping stones", 0.95, _ => Across(SteppingStones, 0)),
        new("Stepping stones as a profile sampled every 1 cm", 0.95, random => Across(Sampled(SteppingStones.Draw(random.Next()), 0.01), 0)),
        new("Rough course, 5 cm, robot off by up to 20%, sensors off by 1 mm and 1 cm/s and 3 ms late", 0.95, random => Across(Rough, 0.05) with
        {
            Plant = new() { Mass = 33 * Between(random, 0.8, 1.2), Stiffness = 8000 * Between(random, 0.8, 1.2), Damping = 100 * Between(random, 0.8, 1.2) },
            Sensors = new() { PositionNoise = 0.001, VelocityNoise = 0.01, Delay = 0.003 },
        }),
        new("3D: rough course, 5 cm, entered at 0°", 0.97, _ => Across(Rough, 0.05) with { Gait = new() { StepWidth = Width } }),
        new("3D: rough course, 5 cm, entered at 30°", 0.97, _ => Across(Rough, 0.05) with { Gait = new() { StepWidth = Width }, Start = new() { HeadingDeg = 30 } }),
        new("3D: a push of 165 N for 0.1 s from any side, friction 0.7", 1, random => Pushed(random, 165 * Frame.At(Between(random, 0, Math.Tau)).Forward, Width)),
        new("3D: -0.5 to 1 m/s forward and ±0.3 m/s sideways, within 2%", 1,
            random => new() { Gait = new() { StepWidth = Width, Speed = Between(random, -0.5, 1), LateralSpeed = Between(random, -0.3, 0.3) } },
            (scenario, walk) => OnSpeed(scenario, walk, 0.02, 0.01)),
    ];

    /// <summary>Whether each of the trial's first walks is clean, gets across, and does what else is asked.</summary>
    public IEnumerable<bool> Passes(int walks)
    {
        var scenarios = Enumerable.Range(FirstSeed, walks).Select(seed => Make(new(seed)) with { Seed = seed }).ToList();
        return scenarios.Zip(new Batch().Run(scenarios), (scenario, walk) =>
            walk.Clean && !walk.SafeStop
            && (scenario.Terrain.Surface == Surface.Flat || walk.End.X > scenario.Ground().Surface.Max.X)
            && (Also?.Invoke(scenario, walk) ?? true));
    }

    private static double Between(Random random, double least, double most) => least + (most - least) * random.NextDouble();

    private static int Sign(Random random) => 2 * random.Next(2) - 1;

    private static bool OnSpeed(Scenario scenario, WalkSummary walk, double share, double floor) =>
        Math.Abs(walk.MeanSpeed!.Value - scenario.Gait.MeanSpeed()) <= Math.Max(share * Math.Abs(scenario.Gait.MeanSpeed()), floor)
        && Math.Abs(walk.MeanLateralSpeed!.Value - scenario.Gait.LateralSpeed) <= Math.Max(share * Math.Abs(scenario.Gait.LateralSpeed), floor);

    /// <summary>A walk with a third more time than its course needs.</summary>
    private static Scenario Across(Surface course, double noise, double speed = 0.5) =>
        new() { Duration = Math.Ceiling(1.33 * course.Max.X / speed) + 1, Gait = new() { Speed = speed }, Terrain = new() { Surface = course, Noise = noise } };

    /// <summary>A push that begins at any moment of two steps.</summary>
    private static Scenario Pushed(Random random, Vec3 force, double width) => new()
    {
        Duration = 8,
        Gait = new() { StepWidth = width },
        Terrain = new() { Friction = 0.7 },
        Pushes = [new() { Time = Between(random, 3, 4), Duration = 0.1, Force = force }],
    };

    /// <summary>Eight ramps to 27°, waves up to as steep as the rough course's, and flights of two to five stairs.</summary>
    private static Profile RandomCourse(Random random) => Profile.FromSegments(
    [
        Flat(0.5),
        .. Enumerable.Range(0, 8).Select(_ => (random.Next(3), Between(random, 1.5, 3)) switch
        {
            (0, _) => new Segment.Ramp { Length = Between(random, 0.4, 1.5), SlopeDeg = Between(random, -27, 27) },
            (1, var length) => Wave(length, Sign(random) * Between(random, 0.05, 0.2) * length, length),
            _ => Stairs(random.Next(2, 6), Sign(random) * Between(random, 0.1, 0.2), Between(random, 0.25, 0.36)),
        }),
    ]);

    private static Profile Sampled(Surface surface, double spacing)
    {
        var x = Enumerable.Range(0, (int)(surface.Max.X / spacing)).Select(i => i * spacing).ToArray();
        return new(x, [.. x.Select(at => surface.Height(at, 0))]);
    }
}
