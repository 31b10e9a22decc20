namespace Slipwalk;

/// <summary>The tuned numbers of footholds on a map, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record FootholdTuning
{
    /// <summary>What is kept between the sole and an edge, and between the leg and a riser.</summary>
    [Tuned(0.005, 0.04)]
    public double Margin { get; init; } = 0.00858;

    /// <summary>
    /// A foothold with less room than this to either side costs more, since feet and maps are a little off.
    /// </summary>
    [Tuned(0.05, 0.25)]
    public double Room { get; init; } = 0.0813;

    /// <summary>The cost of one with no room, where changing a step by h costs 1.</summary>
    [Tuned(0.03, 1)]
    public double EdgeCost { get; init; } = 0.0976;

    /// <summary>
    /// The cost of being h behind the commanded walk, in the same unit. It makes a long step worth taking.
    /// </summary>
    [Tuned(0.1, 2)]
    public double LagCost { get; init; } = 0.198;

    /// <summary>The share of its usual time that a step gets more, for each h by which it is longer.</summary>
    [Tuned(0.1, 1.5)]
    public double LengthTime { get; init; } = 1.04;

    /// <summary>The same for each h that its foot rises or falls.</summary>
    [Tuned(0.1, 2)]
    public double RiseTime { get; init; } = 0.888;

    /// <summary>The share of a foothold's room that the step optimiser may use.</summary>
    [Tuned(0.2, 1)]
    public double RoomShare { get; init; } = 0.62;

    /// <summary>A foot that the DCM needs this far beyond that goes there. An edge is better than a fall.</summary>
    [Tuned(0.1, 1)]
    public double Give { get; init; } = 0.43;
}
