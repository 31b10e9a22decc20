namespace Slipwalk;

/// <summary>
/// What the controller is told about the ground. In a scenario, what is left null comes from its <see cref="Terrain"/>.
/// </summary>
public sealed record Map
{
    /// <summary>
    /// The ground's shape. Default: the terrain without its noise, or level ground where there is no scenario.
    /// </summary>
    public Surface? Surface { get; init; }

    /// <summary>
    /// How far the true ground may lie above or below the map, m; 0 to 1. Default: the terrain's noise.
    /// </summary>
    public double? Uncertainty { get; init; }

    /// <summary>The friction to plan for; 0.01 to 100. Default: the terrain's.</summary>
    public double? Friction { get; init; }

    internal void Validate()
    {
        Require.Within("map.uncertainty", Uncertainty, 0, 1);
        Require.Within("map.friction", Friction, 0.01, 100);
    }
}
