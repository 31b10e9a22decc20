namespace Slipwalk;

/// <summary>What holds for every body.</summary>
internal static class Physics
{
    /// <summary>g, m/s².</summary>
    public const double Gravity = 9.81;

    /// <summary>λ = sqrt(g / z) of an inverted pendulum of a height, 1/s.</summary>
    public static double Lambda(double height) => Math.Sqrt(Gravity / height);

    /// <summary>The cosine of the friction cone's half angle.</summary>
    public static double ConeCosine(double friction) => 1 / Math.Sqrt(1 + friction * friction);
}
