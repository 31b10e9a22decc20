namespace Slipwalk;

/// <summary>The inputs that one leg may take, m/s².</summary>
internal readonly record struct InputRange(double Low, double High)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Clamp(double input) => double.MinNative(double.MaxNative(input, Low), High);

    public InputRange Shifted(double by) => new(Low + by, High + by);
}

/// <summary>
/// The optimum of a <see cref="BbfQp"/> and μ, the Lyapunov row's multiplier. The slack is μ / weight.
/// </summary>
internal readonly record struct QpSolution(double Lead, double Trail, double Multiplier);

/// <summary>
/// The BBF-QP of both phases: minimise τ_lead² + τ_trail² + weight δ² subject to a · τ ≤ bound + δ and a range
/// for each input. In single support the trailing leg's entry of a is zero.
/// </summary>
internal readonly record struct BbfQp(
    double LeadRow, double TrailRow, double Bound, InputRange Lead, InputRange Trail, double SlackWeight)
{
    /// <summary>
    /// An entry of the row whose square is below this counts as zero: its breakpoints would overflow.
    /// </summary>
    private const double NegligibleSquare = 1e-200;

    /// <summary>
    /// The exact optimum. With τ_i = clamp(-μ a_i), the row's residual a · τ - bound - μ / weight is piecewise linear
    /// and falling in μ. Its sign at an input's two breakpoints tells whether that input is clamped at the root.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QpSolution Solve()
    {
        var lead = Lead.Clamp(0);
        var trail = Trail.Clamp(0);
        if (LeadRow * lead + TrailRow * trail <= Bound)
        {
            return new(lead, trail, 0);
        }

        var softness = 1 / SlackWeight;
        var (leadFixed, leadFree) = Classify(LeadRow, Lead, TrailRow, Trail, softness);
        var (trailFixed, trailFree) = Classify(TrailRow, Trail, LeadRow, Lead, softness);
        var mu = (leadFixed + trailFixed - Bound) / (leadFree + trailFree + softness);
        return new(Lead.Clamp(-mu * LeadRow), Trail.Clamp(-mu * TrailRow), mu);
    }

    /// <summary>An input's part in the row at the root: a τ if it is clamped, and a² if it is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Fixed, double Free) Classify(
        double a, InputRange range, double other, InputRange otherRange, double softness)
    {
        if (a * a < NegligibleSquare)
        {
            return (0, 0);
        }

        var (first, last) = a > 0 ? (range.High, range.Low) : (range.Low, range.High);
        var toMultiplier = -1 / a;
        var enter = first * toMultiplier;
        if (a * first + other * otherRange.Clamp(-enter * other) - enter * softness <= Bound)
        {
            return (a * first, 0);
        }

        var leave = last * toMultiplier;
        var atLeave = a * last + other * otherRange.Clamp(-leave * other) - leave * softness;
        return atLeave > Bound ? (a * last, 0) : (0, a * a);
    }
}
