namespace Slipwalk;

/// <summary>The tuned numbers of footholds on a map, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record FootholdTuning
{
    /// <summary>
    /// What is kept between the sole and an edge, and between the leg and a riser. More rules out short treads.
    /// </summary>
    [Tuned(0.005, 0.018)]
    public double Margin { get; init; } = 0.0164;

    /// <summary>
    /// A foothold with less room than this to either side costs more, since feet and maps are a little off.
    /// </summary>
    [Tuned(0.05, 0.25)]
    public double Room { get; init; } = 0.16;

    /// <summary>The cost of one with no room, where changing a step by h costs 1.</summary>
    [Tuned(0.03, 1)]
    public double EdgeCost { get; init; } = 0.3;

    /// <summary>
    /// The cost of being h behind the commanded walk, in the same unit. It makes a long step worth taking.
    /// </summary>
    [Tuned(0.02, 1)]
    public double LagCost { get; init; } = 0.35;

    /// <summary>The share of a foothold's room that the step optimiser may use.</summary>
    [Tuned(0.2, 1)]
    public double RoomShare { get; init; } = 0.437;

    /// <summary>The cost of ground that is as uneven as a sole can stand on, in the same unit.</summary>
    [Tuned(0.003, 0.1)]
    public double RoughCost { get; init; } = 0.0223;

    /// <summary>The cost of a first foothold that is h from where the DCM needs it, in the same unit.</summary>
    [Tuned(1, 20)]
    public double FirstCost { get; init; } = 2.2;

    /// <summary>The share of a standing shin's lean that is kept from a riser ahead.</summary>
    [Tuned(0.7, 1.15)]
    public double ShinShare { get; init; } = 0.924;

    /// <summary>The same for a riser behind. A leg that reaches down a step leans further back.</summary>
    [Tuned(0.8, 1.4)]
    public double CalfShare { get; init; } = 1.1;

    /// <summary>The share of the support polygon's length that must have ground under it.</summary>
    [Tuned(0.1, 1)]
    public double FootprintShare { get; init; } = 0.255;

    /// <summary>The cost of two rises of h in a row, in the same unit.</summary>
    [Tuned(0.5, 10)]
    public double ClimbCost { get; init; } = 2.43;
}
