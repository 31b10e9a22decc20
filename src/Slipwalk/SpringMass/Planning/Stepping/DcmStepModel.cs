namespace Slipwalk;

/// <summary>
/// The H-LIP's step-to-step map in its divergent coordinate ξ = p + v / λ, the only one that steps must hold. The
/// weight shifts evenly from foot to foot in double support. With b the offset of ξ from the stance foot at
/// lift-off, b' = E b - κ u, where E = exp(λ T) and κ = (exp(λ Td) - 1) / (λ Td).
/// </summary>
internal sealed class DcmStepModel
{
    /// <summary>Below this λ Td, rounding would spoil κ, which is then 1.</summary>
    private const double AngleMin = 1e-6;

    public DcmStepModel(Gait gait)
    {
        Lambda = Physics.Lambda(gait.Height);
        DoubleSupport = gait.DoubleSupportDuration;
        (ShiftGrowth, Kappa) = Shift(Lambda * DoubleSupport);
    }

    public double Lambda { get; }

    public double DoubleSupport { get; }

    /// <summary>exp(λ Td).</summary>
    public double ShiftGrowth { get; }

    public double Kappa { get; }

    /// <summary>exp(λ Td) and κ for a given λ Td.</summary>
    public static (double Growth, double Kappa) Shift(double angle)
    {
        var growth = Math.Exp(angle);
        return (growth, angle > AngleMin ? (growth - 1) / angle : 1);
    }

    /// <summary>
    /// ξ relative to a foot, for a pendulum with the given λ. Taking v from the angular momentum about the foot
    /// keeps ξ' = λ ξ true while the mass climbs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 Offset(Vec3 line, Vec3 velocity, double lambda) =>
        (line + lambda * (1 / Physics.Gravity) * Momentum(line, velocity)).Horizontal;

    /// <summary>ℓ = z v - z' x: the angular momentum about a foot for each unit of mass, along the motion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 Momentum(Vec3 line, Vec3 velocity) => (line.Z * velocity - velocity.Z * line).Horizontal;

    /// <summary>E for a step with this single support.</summary>
    public double Growth(double singleSupport) => Math.Exp(Lambda * singleSupport) * ShiftGrowth;

    /// <summary>
    /// b* on the orbit that is period 1 in the stride and period 2 in the width, before the given leg swings.
    /// </summary>
    public Vec3 Periodic(in PeriodicGait pace, double growth, Side landing) =>
        Kappa * (1 / (growth - 1) * pace.Stride + new Vec3(0, landing.Sign() * pace.Width / (growth + 1), 0));
}
