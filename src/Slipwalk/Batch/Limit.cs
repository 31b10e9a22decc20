namespace Slipwalk;

/// <summary>What a <see cref="LimitSearch"/> found.</summary>
public sealed class Limit
{
    internal Limit(IReadOnlyList<LimitProbe> probes) => Probes = probes;

    /// <summary>Every value that was tried, from the easy end to the hard one.</summary>
    public IReadOnlyList<LimitProbe> Probes { get; }

    /// <summary>The last value before the first that fails; null if the easy end fails, and the hard end if none does.</summary>
    public double? Value => Probes.TakeWhile(probe => probe.Passes).Select(probe => (double?)probe.Value).LastOrDefault();

    /// <summary>The first value that fails, if any does.</summary>
    public double? FirstFailure => Probes.Where(probe => !probe.Passes).Select(probe => (double?)probe.Value).FirstOrDefault();

    /// <summary>Whether the limit lies inside the range.</summary>
    public bool Bracketed => Value is not null && FirstFailure is not null;

    /// <summary>False if a value passes after one has failed, or if the rate rises by so much that the two intervals do not overlap.</summary>
    public bool Monotonic => !Probes.Where((probe, i) => Probes.Take(i).Any(easier => (probe.Passes && !easier.Passes) || probe.Rate.Low > easier.Rate.High)).Any();
}

/// <summary>One value that a <see cref="LimitSearch"/> tried.</summary>
public readonly record struct LimitProbe
{
    /// <summary>The value.</summary>
    public double Value { get; init; }

    /// <summary>The walks that counted.</summary>
    public CleanRate Rate { get; init; }

    /// <summary>Whether they were enough.</summary>
    public bool Passes { get; init; }
}
