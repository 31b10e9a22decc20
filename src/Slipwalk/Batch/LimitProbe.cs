namespace Slipwalk;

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
