namespace Slipwalk;

/// <summary>
/// Finds how far a setting can be raised while enough walks stay clean. It tries nine evenly spaced values, which
/// shows a rate that recovers further on, and then halves the interval before the first that fails. Every value is
/// tried on the same seeds.
/// </summary>
public sealed record LimitSearch
{
    private const int Intervals = 8;

    /// <summary>The easy end of the range.</summary>
    public required double From { get; init; }

    /// <summary>The hard end, which may be the smaller number.</summary>
    public required double To { get; init; }

    /// <summary>Values between the ends are multiples of this. Default: the power of ten that gives 100 to 1,000 of them.</summary>
    public double? Resolution { get; init; }

    /// <summary>The walks for each value. Default 100.</summary>
    public int Seeds { get; init; } = 100;

    /// <summary>The share of them that must count. Default 0.95; above 0, up to 1.</summary>
    public double Share { get; init; } = 0.95;

    /// <summary>Whether a walk counts. Default: it is clean, and did not end in a safe stop.</summary>
    public Func<WalkSummary, bool> Counts { get; init; } = walk => walk.Clean && !walk.SafeStop;

    /// <summary>The threads, and the controller.</summary>
    public Batch Batch { get; init; } = new();

    /// <summary>Searches.</summary>
    /// <param name="scenarioAt">The scenario for a value.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public Limit Run(Func<double, Scenario> scenarioAt, CancellationToken cancellation = default)
    {
        Require.Within("from", From, -1e12, 1e12);
        Require.Within("to", To, -1e12, 1e12);
        Require.That(Math.Abs(To - From) >= 1e-9, "to", "must differ from the start of the range");
        Require.That(Resolution is null or (>= 1e-12 and <= 1e12), "resolution", "must be between 1e-12 and 1e12");
        Require.That(Share is > 0 and <= 1, "share", "must be above 0 and at most 1");

        // A range that leaves the setting's own is reported before any walk.
        Require.Present("scenario", scenarioAt)(To).Validate();
        var step = (decimal)(Resolution ?? Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(To - From) / 100) + 1e-9)));
        var probes = Enumerable.Range(1, Intervals - 1).Select(i => Snap(From + (To - From) * i / Intervals)).Where(value => Between(value, From, To))
            .Prepend(From).Append(To).Distinct().Select(Probe).ToList();
        while (probes.FindIndex(probe => !probe.Passes) is > 0 and var failure
            && Snap(0.5 * (probes[failure - 1].Value + probes[failure].Value)) is var middle && Between(middle, probes[failure - 1].Value, probes[failure].Value))
        {
            probes.Insert(failure, Probe(middle));
        }

        return new(probes);

        // Decimal arithmetic gives 0.3 and not 0.30000000000000004.
        double Snap(double value) => (double)(Math.Round((decimal)value / step) * step) + 0.0;

        static bool Between(double value, double a, double b) => value > Math.Min(a, b) && value < Math.Max(a, b);

        LimitProbe Probe(double value)
        {
            var rate = Batch.Run(Batch.Seeds(scenarioAt(value), Seeds), null, cancellation).Aggregate(default(CleanRate), (sum, walk) => sum.Add(Counts(walk)));
            return new() { Value = value, Rate = rate, Passes = rate.Share >= Share };
        }
    }
}
