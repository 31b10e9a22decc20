namespace Slipwalk;

/// <summary>
/// What a real robot could not have done. Each is checked against the true ground at every tick. They are worded here
/// for the spring-mass model; docs/mujoco.md has their meanings and sizes for a <see cref="Robot.Model"/>.
/// </summary>
public enum ViolationKind
{
    /// <summary>A foot has sunk over 1 cm, or has hit the face of a riser. Its size is the depth, m.</summary>
    Trip,

    /// <summary>The line from the mass to a foot cuts over 2 cm into the ground. Its size is the depth, m.</summary>
    LegStrike,

    /// <summary>Either leg's length is outside its range. Its size is how far outside, m.</summary>
    Overreach,

    /// <summary>A standing leg pulls with over 1 N. Its size is the pull, N.</summary>
    Pull,

    /// <summary>
    /// A force above 20 N leaves the friction cone. Its size is the coefficient that would have held it.
    /// </summary>
    Slip,

    /// <summary>
    /// The swing foot moves faster than its limit, relative to the mass. Its size is that speed, m/s.
    /// </summary>
    FootSpeed,

    /// <summary>
    /// The shapes of a <see cref="Robot.Model"/>'s two legs overlap by over 5 mm. Its size is the overlap, m.
    /// </summary>
    SelfCollision,
}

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
}

internal static class ViolationKinds
{
    private static readonly ViolationKind[] OfRobots = Enum.GetValues<ViolationKind>();
    private static readonly ViolationKind[] OfSpringMass = [.. OfRobots.Except([ViolationKind.SelfCollision])];

    /// <summary>The kinds that results list. The spring-mass model's legs have no shapes that could collide.</summary>
    public static IReadOnlyList<ViolationKind> Listed(bool hasModel) => hasModel ? OfRobots : OfSpringMass;
}
