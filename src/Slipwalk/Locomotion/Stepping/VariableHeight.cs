namespace Slipwalk;

/// <summary>
/// What a changing height z does to the DCM of a pendulum that assumes the constant one, h (after Hopkins et al.,
/// 2014). The mass is at x from the stance foot, and follows x'' = (g + z'') x / z. Each result is the shift of the DCM
/// now that has the same effect.
/// </summary>
internal static class VariableHeight
{
    /// <summary>The two nodes of Gauss's quadrature on 0 to 1.</summary>
    private const double Early = 0.2113, Late = 1 - Early;

    /// <summary>
    /// A change of the rate of climb, m/s, pushes along the leg: x Δz' / (λ z). Here z is the mass's.
    /// </summary>
    public static Vec3 Kink(Pendulum pendulum, Vec3 mass, double change) =>
        change / (pendulum.Lambda * mass.Z) * mass.Horizontal;

    /// <summary>A straight path in a time, s, has the effect ∫ λ e^(-λt) x (h / z - 1) dt.</summary>
    public static Vec3 Drift(Pendulum pendulum, Vec3 from, Vec3 to, double time)
    {
        var span = pendulum.Lambda * time;
        return 0.5 * span * (At(Early) + At(Late));

        Vec3 At(double share)
        {
            var mass = from + share * (to - from);
            return Math.Exp(-span * share) * (pendulum.Height / mass.Z - 1) * mass.Horizontal;
        }
    }
}
