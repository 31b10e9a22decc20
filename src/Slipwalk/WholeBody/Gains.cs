namespace Slipwalk;

/// <summary>How an error is answered, and how much that matters.</summary>
/// <param name="Rate">The natural frequency, 1/s.</param>
/// <param name="Damping">The damping ratio.</param>
/// <param name="Scale">The root of the cost's weight.</param>
internal readonly record struct Gains(double Rate, double Damping, double Scale)
{
    /// <summary>No rate is above this share of the control rate, so that feedback stays stable between ticks.</summary>
    private const double RateShareMax = 0.2;

    /// <summary>A rate that is a multiple of a robot's λ, 1/s.</summary>
    public static double RateOf(double multiple, Biped biped, double controlRate) =>
        Math.Min(multiple * Physics.Lambda(biped.Height), RateShareMax * controlRate);

    public double Answer(double error, double errorRate) => Rate * (Rate * error + 2 * Damping * errorRate);

    public Vec3 Answer(Vec3 error, Vec3 errorRate) => Rate * (Rate * error + 2 * Damping * errorRate);
}
