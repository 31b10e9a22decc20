namespace Slipwalk;

/// <summary>How much wider than the narrowest a step must be in a turn, or the soles would meet.</summary>
/// <param name="Turned">For the angle between the soles, m.</param>
/// <param name="Skew">The sine of the angle from the step's frame to the standing sole.</param>
/// <param name="Length">A sole's, m.</param>
internal readonly record struct SoleBerth(double Turned, double Skew, double Length)
{
    /// <summary>That width for a foot that lands some way ahead, m.</summary>
    public double At(Side landing, double ahead) =>
        double.MaxNative(Turned + landing.Sign() * Skew * Math.Clamp(ahead, -Length, Length), 0);
}
