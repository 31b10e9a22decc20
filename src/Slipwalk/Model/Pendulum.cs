namespace Slipwalk;

/// <summary>
/// The linear inverted pendulum of a walker, which gives tuned numbers their units: a length is a share of h, a time is
/// in 1 / λ, a rate in λ, a speed in λ h and an acceleration in g. A force is a share of the weight.
/// </summary>
/// <param name="Height">h, the height of the centre of mass, m.</param>
internal readonly record struct Pendulum(double Height)
{
    /// <summary>λ = √(g / h), 1/s.</summary>
    public double Lambda { get; } = Physics.Lambda(Height);

    /// <summary>λ h, m/s.</summary>
    public double Speed => Lambda * Height;
}
