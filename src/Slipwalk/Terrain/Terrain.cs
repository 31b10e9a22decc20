namespace Slipwalk;

/// <summary>The true ground of a scenario.</summary>
public sealed record Terrain
{
    /// <summary>Its shape. Default: level.</summary>
    public Surface Surface { get; init; } = Surface.Flat;

    /// <summary>The paper's δz, m: each knot is raised by a uniform draw within ± this, beyond the surface's edges too. Default 0; up to 1.</summary>
    public double Noise { get; init; }

    /// <summary>The distance between the noise's knots, m. Default 0.05; 0.005 to 100.</summary>
    public double NoiseSpacing { get; init; } = 0.05;

    /// <summary>The coefficient of friction; 0.01 to 100. Default: unlimited.</summary>
    public double? Friction { get; init; }

    internal void Validate()
    {
        Require.Present("terrain", Surface);
        Require.Within("terrain.noise", Noise, 0, 1);
        Require.Within("terrain.noise_spacing", NoiseSpacing, 0.005, 100);
        Require.Within("terrain.friction", Friction, 0.01, 100);
    }
}

/// <summary>What the controller is told about the ground. In a scenario, what is left null comes from its <see cref="Terrain"/>.</summary>
public sealed record Map
{
    /// <summary>The ground's shape. Default: the terrain without its noise, or level ground where there is no scenario.</summary>
    public Surface? Surface { get; init; }

    /// <summary>How far the true ground may lie above or below the map, m; 0 to 1. Default: the terrain's noise.</summary>
    public double? Uncertainty { get; init; }

    /// <summary>The friction to plan for; 0.01 to 100. Default: the terrain's.</summary>
    public double? Friction { get; init; }

    internal void Validate()
    {
        Require.Within("map.uncertainty", Uncertainty, 0, 1);
        Require.Within("map.friction", Friction, 0.01, 100);
    }
}
