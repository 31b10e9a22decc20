namespace Slipwalk;

/// <summary>
/// The set E of the paper's section V-C. Step errors follow e' = (A + B K) e + w, and none that starts in E leaves it
/// while every residual w lies in W. E is the least such set for the deadbeat gain, W ⊕ (A + B K) W, and encloses the
/// least one for any other stable gain.
/// </summary>
public sealed class InvariantSet
{
    /// <summary>The share of W at which the sum is cut off. E is about this much larger than the least set.</summary>
    private const double TailShare = 1e-3;

    /// <summary>W's least half-width, m or m/s, so that a share of it has a meaning even without residuals.</summary>
    private const double HalfWidthMin = 1e-9;

    /// <summary>The steps that the sum may follow. It bounds the time that a nearly unstable gain takes.</summary>
    private const int StepsMax = 1_000_000;

    private readonly Zonotope _errors;

    /// <summary>Bounds some residuals by W, and works out E.</summary>
    /// <param name="model">Gives A and B.</param>
    /// <param name="gain">K.</param>
    /// <param name="residuals">
    /// Values of <see cref="StepAxis.Residual"/>. Errors from the same steps cannot test E: use other walks for that.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A residual is not finite, or the gain is unstable, or so nearly so that an error takes a million steps to die
    /// away.
    /// </exception>
    public InvariantSet(Hlip model, StepGain gain, IEnumerable<HlipState> residuals)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(residuals);

        var loop = new ClosedLoop(model, gain);
        if (!loop.IsStable)
        {
            throw new ArgumentException("The gain is not stable, so no bounded set is invariant.", nameof(gain));
        }

        var (least, most) = Bounds(residuals);
        ResidualBound = [least, new(most.Position, least.Velocity), most, new(least.Position, most.Velocity)];

        // W is its centre plus a box about zero, and E is the sum of what each of the two leads to.
        var centre = new HlipState(0.5 * (least.Position + most.Position), 0.5 * (least.Velocity + most.Velocity));
        var p = Math.Max(0.5 * (most.Position - least.Position), HalfWidthMin);
        var v = Math.Max(0.5 * (most.Velocity - least.Velocity), HalfWidthMin);
        var generators = Generators(loop, p, v) ?? throw new ArgumentException(
            "The gain is too close to unstable for its invariant set to be worked out.", nameof(gain));
        _errors = new(loop.SteadyError(centre), generators);
    }

    /// <summary>
    /// The corners of W, anticlockwise: the least box that holds the residuals and zero, where every walk's error
    /// starts.
    /// </summary>
    public IReadOnlyList<HlipState> ResidualBound { get; }

    /// <summary>The corners of E, a convex polygon, anticlockwise.</summary>
    public IReadOnlyList<HlipState> Vertices => _errors.Vertices;

    /// <summary>Whether an error lies in E or on its edge.</summary>
    public bool Contains(HlipState error) => _errors.Contains(error);

    private static (HlipState Least, HlipState Most) Bounds(IEnumerable<HlipState> residuals)
    {
        HlipState least = default;
        HlipState most = default;
        foreach (var w in residuals)
        {
            least = new(Math.Min(least.Position, w.Position), Math.Min(least.Velocity, w.Velocity));
            most = new(Math.Max(most.Position, w.Position), Math.Max(most.Velocity, w.Velocity));
        }

        if (!double.IsFinite(most.Position - least.Position + most.Velocity - least.Velocity))
        {
            throw new ArgumentException("Every residual must be finite.", nameof(residuals));
        }

        return (least, most);
    }

    /// <summary>
    /// The invariant set of the box W0 with half-widths p and v; null if it needs too many steps. Once M^s W0 lies in
    /// α W0, the sum of M^i W0 over i &lt; s, grown by 1 / (1 - α), is invariant (Raković, Kerrigan, Kouramas and
    /// Mayne, 2005). The deadbeat gain has α = 0 at s = 2.
    /// </summary>
    private static List<HlipState>? Generators(ClosedLoop loop, double p, double v)
    {
        var a = new HlipState(p, 0);
        var b = new HlipState(0, v);
        List<HlipState> terms = [];
        for (var step = 0; step < StepsMax; step++)
        {
            terms.AddRange(a, b);
            a = loop.Next(a);
            b = loop.Next(b);
            var positionShare = (Math.Abs(a.Position) + Math.Abs(b.Position)) / p;
            var velocityShare = (Math.Abs(a.Velocity) + Math.Abs(b.Velocity)) / v;
            var alpha = Math.Max(positionShare, velocityShare);
            if (!(alpha > TailShare))
            {
                var covered = 1 - alpha;
                return terms.ConvertAll(term => new HlipState(term.Position / covered, term.Velocity / covered));
            }
        }

        return null;
    }

    /// <summary>M = A + B K, which takes one step's error to the next one's.</summary>
    private sealed class ClosedLoop(Hlip model, StepGain gain)
    {
        /// <summary>Jury's test that both eigenvalues lie inside the unit circle.</summary>
        public bool IsStable => Math.Abs(Determinant) < 1 && Math.Abs(Trace) < 1 + Determinant;

        private HlipState Column1 => Next(new(1, 0));

        private HlipState Column2 => Next(new(0, 1));

        private double Trace => Column1.Position + Column2.Velocity;

        private double Determinant => Column1.Position * Column2.Velocity - Column2.Position * Column1.Velocity;

        public HlipState Next(HlipState error) => model.Next(error, gain.Step(default, error));

        /// <summary>(I - M)⁻¹ w: where the error settles if every step has the residual w.</summary>
        public HlipState SteadyError(HlipState w)
        {
            var scale = 1 / (1 - Trace + Determinant);
            var p = (1 - Column2.Velocity) * w.Position + Column2.Position * w.Velocity;
            var v = Column1.Velocity * w.Position + (1 - Column1.Position) * w.Velocity;
            return new(scale * p, scale * v);
        }
    }
}
