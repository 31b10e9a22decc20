namespace Slipwalk;

/// <summary>One episode: consecutive ticks in which one leg broke one rule.</summary>
public readonly record struct Violation
{
    /// <summary>The rule.</summary>
    public ViolationKind Kind { get; init; }

    /// <summary>The leg.</summary>
    public Side Leg { get; init; }

    /// <summary>Its first tick, s.</summary>
    public double Time { get; init; }

    /// <summary>From its first tick to its last, s.</summary>
    public double Duration { get; init; }

    /// <summary>Where that leg's foot was at its first tick, m.</summary>
    public Vec3 Place { get; init; }

    /// <summary>Its greatest size, in the unit that <see cref="ViolationKind"/> gives.</summary>
    public double Size { get; init; }

    /// <summary>How a robot that has a model broke the rule at the first tick; else null.</summary>
    internal Breach? Breach { get; init; }

    /// <summary>The name of the joint or body that did, if the breach has one.</summary>
    internal string? Part { get; init; }

    /// <summary>The name of the body that it ran into, for a collision.</summary>
    internal string? OtherPart { get; init; }
}
