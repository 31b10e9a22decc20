namespace Slipwalk;

/// <summary>
/// Slows a commanded walk to what the legs and the friction allow: first its timing, and then its stride.
/// </summary>
internal sealed class StrideLimits(Gait gait, PointFootEvaluator footing, SwingTimes times)
{
    /// <summary>
    /// The longest stride, as a share of the longest step. The rest is in reserve for keeping balance.
    /// </summary>
    private const double StrideShare = 0.85;

    /// <summary>
    /// A swing takes up to this many times the gait's before the stride is cut. Slower ones let errors grow.
    /// </summary>
    private const double StretchMax = 1.25;

    /// <summary>The halvings that find the longest stride that can be swung, to within a few millimetres.</summary>
    private const int Halvings = 7;

    /// <summary>The legs cut a stride to no less than this, m, so that the weakest walker still gets on.</summary>
    private const double StrideMin = 0.1;

    /// <summary>
    /// Friction cuts it to no less than this many times the coefficient, m, so that ice can be crossed.
    /// </summary>
    private const double IceStride = 0.5;

    /// <summary>The limit that changed the latest timing or stride, if any did.</summary>
    public ControlStatus Cause { get; private set; }

    /// <summary>The usual single support, or longer if the swing at this velocity needs it.</summary>
    public double SingleSupport(double usual, Vec3 velocity)
    {
        Cause = ControlStatus.None;
        var needed = SwingTime(Length(usual));
        if (needed <= usual)
        {
            return usual;
        }

        // A longer swing makes a longer stride, which takes a little longer again.
        var stretched = Math.Max(usual, StretchMax * gait.SingleSupportDuration);
        var longest = Math.Max(stretched, SwingTime(Math.Min(StrideMin, Length(usual))));
        needed = SwingTime(Length(Math.Min(needed, longest)));
        var isBoundBySpeed = times.IsBoundBySpeed(2 * Length(usual));
        Cause = isBoundBySpeed ? ControlStatus.SlowedByFootSpeed : ControlStatus.SlowedByInput;
        return Math.Min(needed, longest);

        double Length(double singleSupport) => Math.Min(
            (singleSupport + gait.DoubleSupportDuration) * velocity.Length, StrideShare * PointFootEvaluator.StepMax);
    }

    /// <summary>The time that a level swing is given for a stride, s.</summary>
    public double SwingTime(double stride) =>
        Lookahead.TimeInHand + times.Level(2 * stride, stride / gait.Period);

    /// <summary>Cuts a stride to what can be swung in time, reached and held by friction, and notes why.</summary>
    public Vec3 Stride(Vec3 stride, double singleSupport)
    {
        var length = stride.Length;
        if (Cause != ControlStatus.None && SwingTime(length) > singleSupport)
        {
            var (shorter, longer) = (Math.Min(StrideMin, length), Math.Min(length, PointFootEvaluator.StepMax));
            for (var i = 0; i < Halvings; i++)
            {
                var middle = 0.5 * (shorter + longer);
                (shorter, longer) = SwingTime(middle) > singleSupport ? (shorter, middle) : (middle, longer);
            }

            length = shorter;
        }

        Cut(StrideShare * PointFootEvaluator.StepMax, ControlStatus.SlowedByReach);
        if (footing.Ground.Friction is { } friction)
        {
            var lean = friction / Lookahead.SlipMargin - StepCost.Overrun - footing.Lean.Length;
            Cut(Math.Max(lean / PointFootEvaluator.LeanShare, IceStride * friction), ControlStatus.SlowedByFriction);
        }

        return stride.Limited(length);

        void Cut(double most, ControlStatus cause)
        {
            if (length > most)
            {
                length = most;
                Cause = cause;
            }
        }
    }
}
