namespace Slipwalk;

/// <summary>
/// Learns how far to move ξ's target, so that the feet make the commanded speed and width. It serves a walker with
/// limbs, whose swinging legs, ankles and soles' edges all bend the step-to-step map.
/// </summary>
internal sealed class StrideTrim
{
    /// <summary>
    /// The shares of an error of the stride and of the width by which one step moves the target. Each moves the step
    /// several times as far, and two steps late, so more would ring.
    /// </summary>
    private const double Rate = 0.22, WidthRate = 0.05;

    /// <summary>The largest error that one step teaches, m, so that a push teaches little.</summary>
    private const double LessonMax = 0.12;

    /// <summary>The largest trim: the first, m, and the second times the stride.</summary>
    private const double TrimMax = 0.16, ShareMax = 0.4;

    /// <summary>A stride that changed by this is a new command, and teaches nothing, m.</summary>
    private const double SteadyWithin = 0.04;

    /// <summary>The steps that must be free and steady: the two that are measured, and one to settle.</summary>
    private const int SteadySteps = 3;

    private Vec3 _lastMiss;
    private Vec3 _lastVelocity;
    private int _steady;
    private Vec3 _trim;
    private double _widthTrim;

    /// <summary>What to add to the offset of ξ that is wanted after a landing, in the heading's frame, m.</summary>
    public Vec3 Shift(Vec3 stride, Side landing) =>
        _trim.Limited(ShareMax * stride.Length) - landing.Sign() * _widthTrim * Vec3.UnitY;

    /// <summary>Takes a finished step in the heading's frame. Only one that nothing held back teaches.</summary>
    public void Learn(Vec3 velocity, double width, Side landed, Vec3 step, double period, bool free)
    {
        var isSteady = period * (velocity - _lastVelocity).Length < SteadyWithin;
        _steady = free && isSteady ? _steady + 1 : 0;
        if (!isSteady)
        {
            // What was learned of one motion holds for as much of it as is left.
            var kept = velocity.Dot(_lastVelocity) / (_lastVelocity.Dot(_lastVelocity) + Vec3.Tiny);
            _trim = Math.Clamp(kept, 0, 1) * _trim;
        }

        // Over a left step and a right one, the width cancels in the sum and the stride in the difference.
        var miss = period * velocity - step;
        if (_steady >= SteadySteps)
        {
            var shortness = (0.5 * (miss + _lastMiss)).Limited(LessonMax);
            var narrowness = Math.Clamp(width + 0.5 * landed.Sign() * (miss.Y - _lastMiss.Y), -LessonMax, LessonMax);
            _trim = (_trim + Rate * shortness).Limited(TrimMax);
            _widthTrim = Math.Clamp(_widthTrim + WidthRate * narrowness, -TrimMax, TrimMax);
        }

        _lastMiss = miss;
        _lastVelocity = velocity;
    }
}
