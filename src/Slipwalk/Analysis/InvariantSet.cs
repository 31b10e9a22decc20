namespace Slipwalk;

/// <summary>
/// The set E of the paper's section V-C. Step errors follow e' = (A + B K) e + w, and none that starts in E leaves it
/// while every residual w lies in W. E is the least such set for the deadbeat gain, W ⊕ (A + B K) W, and encloses the
/// least one for any other stable gain.
/// </summary>
public sealed class InvariantSet
{
    private const double TailShare = 1e-3;
    private const double HalfWidthMin = 1e-9;
    private const int TermsMax = 1_000_000;

    private readonly Zonotope _errors;

    /// <summary>Bounds some residuals by W, and works out E.</summary>
    /// <param name="model">Gives A and B.</param>
    /// <param name="gain">K.</param>
    /// <param name="residuals">Values of <see cref="StepAxis.Residual"/>. Errors from the same steps cannot test E: use other walks for that.</param>
    /// <exception cref="ArgumentException">
    /// A residual is not finite, or the gain is unstable, or so nearly so that an error takes a million steps to die away.
    /// </exception>
    public InvariantSet(Hlip model, StepGain gain, IEnumerable<HlipState> residuals)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(residuals);

        // The columns of M = A + B K, and Jury's test that both its eigenvalues lie inside the unit circle.
        var (m1, m2) = (Loop(new(1, 0)), Loop(new(0, 1)));
        var (trace, determinant) = (m1.Position + m2.Velocity, m1.Position * m2.Velocity - m2.Position * m1.Velocity);
        if (!(Math.Abs(determinant) < 1 && Math.Abs(trace) < 1 + determinant))
        {
            throw new ArgumentException("The gain is not stable, so no bounded set is invariant.", nameof(gain));
        }

        var (least, most) = Bounds(residuals);
        ResidualBound = [least, new(most.Position, least.Velocity), most, new(least.Position, most.Velocity)];

        // W is its centre c plus a box W0 about zero. Once M^s W0 lies in α W0, the sum of M^i W0 over i < s, grown by
        // 1 / (1 - α), is invariant (Raković, Kerrigan, Kouramas and Mayne, 2005). The deadbeat gain has α = 0 at s = 2.
        var (p, v) = (Math.Max(0.5 * (most.Position - least.Position), HalfWidthMin), Math.Max(0.5 * (most.Velocity - least.Velocity), HalfWidthMin));
        var (a, b, alpha) = (new HlipState(p, 0), new HlipState(0, v), 1.0);
        List<HlipState> terms = [];
        while (alpha > TailShare)
        {
            if (terms.Count == 2 * TermsMax)
            {
                throw new ArgumentException("The gain is too close to unstable for its invariant set to be worked out.", nameof(gain));
            }

            terms.AddRange(a, b);
            (a, b) = (Loop(a), Loop(b));
            alpha = Math.Max((Math.Abs(a.Position) + Math.Abs(b.Position)) / p, (Math.Abs(a.Velocity) + Math.Abs(b.Velocity)) / v);
        }

        // The centre of E is (I - M)⁻¹ c.
        var (cp, cv, scale) = (0.5 * (least.Position + most.Position), 0.5 * (least.Velocity + most.Velocity), 1 / (1 - trace + determinant));
        var centre = new HlipState(scale * ((1 - m2.Velocity) * cp + m2.Position * cv), scale * (m1.Velocity * cp + (1 - m1.Position) * cv));
        _errors = new(centre, terms.Select(term => new HlipState(term.Position / (1 - alpha), term.Velocity / (1 - alpha))));

        HlipState Loop(HlipState error) => model.Next(error, gain.Step(default, error));
    }

    /// <summary>The corners of W, anticlockwise: the least box that holds the residuals and zero, where every walk's error starts.</summary>
    public IReadOnlyList<HlipState> ResidualBound { get; }

    /// <summary>The corners of E, a convex polygon, anticlockwise.</summary>
    public IReadOnlyList<HlipState> Vertices => _errors.Vertices;

    /// <summary>Whether an error lies in E or on its edge.</summary>
    public bool Contains(HlipState error) => _errors.Contains(error);

    private static (HlipState Least, HlipState Most) Bounds(IEnumerable<HlipState> residuals)
    {
        HlipState least = default, most = default;
        foreach (var w in residuals)
        {
            least = new(Math.Min(least.Position, w.Position), Math.Min(least.Velocity, w.Velocity));
            most = new(Math.Max(most.Position, w.Position), Math.Max(most.Velocity, w.Velocity));
        }

        return double.IsFinite(most.Position - least.Position + most.Velocity - least.Velocity)
            ? (least, most)
            : throw new ArgumentException("Every residual must be finite.", nameof(residuals));
    }
}
