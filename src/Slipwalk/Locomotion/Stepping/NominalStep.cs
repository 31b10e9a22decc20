namespace Slipwalk;

/// <summary>
/// The step that is wanted if nothing disturbs the walk. The divergent component of motion, ξ = x + v / λ, runs away
/// from the centre of pressure p as ξ' = λ (ξ - p) (Takenaka et al., 2009). So over a step u of time T its offset from
/// the stance foot goes from b to b e^(λT) - u, and a steady walk at the velocity v and the width W repeats
/// <code>
/// u = v T ± W        b = v T / (e^(λT) - 1) ∓ W / (e^(λT) + 1)
/// </code>
/// </summary>
/// <param name="Frame">The heading as it lands.</param>
/// <param name="Side">The leg that takes it.</param>
/// <param name="Period">T, s.</param>
/// <param name="Step">u, in the world's axes, m.</param>
/// <param name="DcmOffset">b as the next step begins, in the same axes, m.</param>
internal readonly record struct NominalStep(Frame Frame, Side Side, double Period, Vec3 Step, Vec3 DcmOffset)
{
    /// <summary>The narrowest that the step may be, m.</summary>
    public double WidthMin { get; init; }

    /// <summary>The foot may not land beyond this.</summary>
    public FootholdBounds Bounds { get; init; } = FootholdBounds.None;

    /// <summary>Whether its place is given, for <see cref="PlacedStepping"/>.</summary>
    public bool IsPlaced { get; init; }

    /// <summary>b of a steady walk as a leg lands, in the heading's frame.</summary>
    public static Vec3 PeriodicOffset(Vec3 velocity, double width, Side side, double period, double lambda)
    {
        var growth = Math.Exp(lambda * period);
        return period / (growth - 1) * velocity - side.Sign() * width / (growth + 1) * Vec3.UnitY;
    }
}
