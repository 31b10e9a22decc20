namespace Slipwalk;

/// <summary>The true ground of a scenario.</summary>
public sealed record Terrain
{
    /// <summary>Its shape. Default: level.</summary>
    public Surface Surface { get; init; } = Surface.Flat;

    /// <summary>
    /// The paper's δz, m: each knot is raised by a uniform draw within ± this, beyond the surface's edges too. Default
    /// 0; up to 1.
    /// </summary>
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
