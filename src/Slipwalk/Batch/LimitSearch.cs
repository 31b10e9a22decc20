namespace Slipwalk;

/// <summary>
/// Finds how far a setting can be raised while enough walks stay clean. It tries nine evenly spaced values, which
/// shows a rate that recovers further on, and then halves the interval before the first that fails. Every value is
/// tried on the same seeds.
/// </summary>
public sealed record LimitSearch
{
    internal const int UsualSeeds = 100;
    internal const double UsualShare = 0.95;

    /// <summary>The largest end or resolution. With the least resolution, its multiples still fit a decimal.</summary>
    internal const double ValueMax = 1e12;

    private const double ResolutionMin = 1e-12;

    /// <summary>The narrowest range, whose default resolution is still above the least.</summary>
    private const double RangeMin = 1e-9;

    /// <summary>The equal parts into which the range is cut first.</summary>
    private const int Intervals = 8;

    /// <summary>The default resolution cuts the range into at least this many steps.</summary>
    private const int StepsMin = 100;

    /// <summary>Keeps a logarithm that should be whole from being rounded down to the number below.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The easy end of the range.</summary>
    public required double From { get; init; }

    /// <summary>The hard end, which may be the smaller number.</summary>
    public required double To { get; init; }

    /// <summary>
    /// Values between the ends are multiples of this. Default: the power of ten that gives 100 to 1,000 of them.
    /// </summary>
    public double? Resolution { get; init; }

    /// <summary>The walks for each value. Default 100.</summary>
    public int Seeds { get; init; } = UsualSeeds;

    /// <summary>The share of them that must count. Default 0.95; above 0, up to 1.</summary>
    public double Share { get; init; } = UsualShare;

    /// <summary>
    /// Whether a walk counts. Default: it is clean, and did not end in a safe stop, or standing when told to walk.
    /// </summary>
    public Func<WalkSummary, bool> Counts { get; init; } = walk => walk.Clean && !walk.SafeStop && !walk.Stalled;

    /// <summary>The threads, and the controller.</summary>
    public Batch Batch { get; init; } = new();

    /// <summary>Searches.</summary>
    /// <param name="scenarioAt">The scenario for a value.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public Limit Run(Func<double, Scenario> scenarioAt, CancellationToken cancellation = default)
    {
        Validate();
        Require.Present("scenario", scenarioAt);

        // A range that leaves the setting's own is reported before any walk.
        (Batch.OutlastsFailures ? scenarioAt(To).WithoutGoals() : scenarioAt(To)).Validate();

        var probes = EvenlySpaced().Select(Probe).ToList();
        while (NextHalving(probes) is var (index, value))
        {
            probes.Insert(index, Probe(value));
        }

        return new(probes);

        LimitProbe Probe(double value)
        {
            var walks = Batch.Run(Batch.Seeds(scenarioAt(value), Seeds), finished: null, cancellation);
            var rate = walks.Aggregate(default(CleanRate), (sum, walk) => sum.Add(Counts(walk)));
            return new() { Value = value, Rate = rate, Passes = rate.Share >= Share };
        }
    }

    internal void Validate()
    {
        Require.Within("from", From, -ValueMax, ValueMax);
        Require.Within("to", To, -ValueMax, ValueMax);
        Require.That(Math.Abs(To - From) >= RangeMin, "to", "must differ from the start of the range");
        var resolutionFits = Resolution is null or (>= ResolutionMin and <= ValueMax);
        Require.That(resolutionFits, "resolution", "must be between 1e-12 and 1e12");
        Require.That(Share is > 0 and <= 1, "share", "must be above 0 and at most 1");
    }

    private static bool Between(double value, double a, double b) => value > Math.Min(a, b) && value < Math.Max(a, b);

    private IEnumerable<double> EvenlySpaced() => Enumerable.Range(1, Intervals - 1)
        .Select(i => Snap(From + (To - From) * i / Intervals))
        .Where(value => Between(value, From, To))
        .Prepend(From)
        .Append(To)
        .Distinct();

    /// <summary>The value halfway to the first failure, and its place among the probes; null if none is left.</summary>
    private (int Index, double Value)? NextHalving(List<LimitProbe> probes)
    {
        var failure = probes.FindIndex(probe => !probe.Passes);
        if (failure <= 0)
        {
            return null;
        }

        var passing = probes[failure - 1].Value;
        var failing = probes[failure].Value;
        var middle = Snap(0.5 * (passing + failing));
        return Between(middle, passing, failing) ? (failure, middle) : null;
    }

    /// <summary>The nearest multiple of the resolution.</summary>
    private double Snap(double value)
    {
        var usualPower = Math.Floor(Math.Log10(Math.Abs(To - From) / StepsMin) + Rounding);

        // Decimal arithmetic gives 0.3 and not 0.30000000000000004. Adding zero turns -0 into 0.
        var step = (decimal)(Resolution ?? Math.Pow(10, usualPower));
        return (double)(Math.Round((decimal)value / step) * step) + 0.0;
    }
}
