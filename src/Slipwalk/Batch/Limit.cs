namespace Slipwalk;

/// <summary>What a <see cref="LimitSearch"/> found.</summary>
public sealed class Limit
{
    internal Limit(IReadOnlyList<LimitProbe> probes) => Probes = probes;

    /// <summary>Every value that was tried, from the easy end to the hard one.</summary>
    public IReadOnlyList<LimitProbe> Probes { get; }

    /// <summary>
    /// The last value before the first that fails; null if the easy end fails, and the hard end if none does.
    /// </summary>
    public double? Value => Probes.TakeWhile(probe => probe.Passes).Select(ValueOf).LastOrDefault();

    /// <summary>The first value that fails, if any does.</summary>
    public double? FirstFailure => Probes.Where(probe => !probe.Passes).Select(ValueOf).FirstOrDefault();

    /// <summary>Whether the limit lies inside the range.</summary>
    public bool Bracketed => Value is not null && FirstFailure is not null;

    /// <summary>
    /// False if a value passes after one has failed, or if the rate rises by so much that the two intervals do not
    /// overlap.
    /// </summary>
    public bool Monotonic => !Enumerable.Range(0, Probes.Count).Any(RecoversAt);

    private static double? ValueOf(LimitProbe probe) => probe.Value;

    private bool RecoversAt(int index)
    {
        var harder = Probes[index];
        var easier = Probes.Take(index);
        var passesAgain = harder.Passes && easier.Any(probe => !probe.Passes);
        var rateRises = easier.Any(probe => harder.Rate.Low > probe.Rate.High);
        return passesAgain || rateRises;
    }
}
