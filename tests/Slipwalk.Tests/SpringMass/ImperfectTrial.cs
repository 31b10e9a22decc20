namespace Slipwalk.Tests;

/// <summary>
/// What the robust controller is held to in an <see cref="ImperfectWorld"/>. The tests walk a few draws of each trial
/// and the benchmarks a thousand. Seeds up to 1,000 served for tuning, so these count from far above.
/// </summary>
/// <param name="Name">The case.</param>
/// <param name="Target">The share of walks that must be clean and get across.</param>
/// <param name="Faults">Chooses a draw's imperfections.</param>
internal sealed record ImperfectTrial(string Name, double Target, Func<Random, Imperfection> Faults)
{
    public const int FirstSeed = 2_000_001;

    public static IReadOnlyList<ImperfectTrial> All { get; } =
    [
        new("None", 0.98, _ => Imperfection.None),
        .. Enum.GetValues<Imperfection>().Skip(1).Select(fault => new ImperfectTrial($"{fault}", 0.98, _ => fault)),
        new("Any three", 0.9, random => ImperfectWorld.Any(3, random)),
        new("All at once", 0.8, _ => Enum.GetValues<Imperfection>().Aggregate((all, fault) => all | fault)),
    ];

    /// <summary>The draws that fail, each in a line that says how to find it again.</summary>
    /// <param name="firstSeed">The first draw's seed.</param>
    /// <param name="walks">The number of draws.</param>
    /// <param name="liveMap">Whether the map reaches 2 m and is renewed every 0.1 s.</param>
    public List<string> Failures(int firstSeed, int walks, bool liveMap)
    {
        var draws = Enumerable.Range(firstSeed, walks).Select(seed => Draw(seed, liveMap)).ToList();
        return
        [
            .. from pair in draws.Zip(new Batch().Run(draws.Select(draw => draw.Scenario)))
            let scenario = pair.First.Scenario
            where !(pair.Second.Clean && pair.Second.End.X > scenario.Terrain.Surface.Max.X)
            select $"Seed {scenario.Seed}, {pair.First.Faults}: {pair.Second}",
        ];
    }

    private (Scenario Scenario, Imperfection Faults) Draw(int seed, bool liveMap)
    {
        var random = new Random(seed);
        var faults = Faults(random);
        var scenario = ImperfectWorld.Draw(random, faults) with { Seed = seed };
        var sensors = liveMap ? scenario.Sensors with { MapRange = 2, MapInterval = 0.1 } : scenario.Sensors;
        return (scenario with { Sensors = sensors }, faults);
    }
}
