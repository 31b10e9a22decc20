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

    /// <summary>
    /// A <see cref="Robot.Model"/>'s loaded sole turns on the ground by over 0.2 rad in a stance. Its size is that
    /// angle.
    /// </summary>
    Spin,

    /// <summary>A <see cref="Robot.Model"/>'s foot comes down too fast. Its size is that speed, m/s.</summary>
    Slam,

    /// <summary>
    /// Two parts of a <see cref="Robot.Model"/> overlap by over 5 mm, such as an arm and a thigh, and they are not one
    /// of each leg. Its size is the overlap, m.
    /// </summary>
    BodyCollision,
}

internal static class ViolationKinds
{
    /// <summary>All of them.</summary>
    public static IReadOnlyList<ViolationKind> OfRobots { get; } = Enum.GetValues<ViolationKind>();

    /// <summary>Those by which robots were judged when format 1 was released.</summary>
    public static IReadOnlyList<ViolationKind> OfFirstFormat { get; } = UpTo(ViolationKind.SelfCollision);

    /// <summary>The spring-mass model's, whose legs have no shapes, soles or mass.</summary>
    public static IReadOnlyList<ViolationKind> OfSpringMass { get; } = UpTo(ViolationKind.FootSpeed);

    /// <summary>The kinds that results list.</summary>
    public static IReadOnlyList<ViolationKind> Listed(bool hasModel) => hasModel ? OfRobots : OfSpringMass;

    private static ViolationKind[] UpTo(ViolationKind last) => [.. OfRobots.Where(kind => kind <= last)];
}
