namespace Slipwalk;

/// <summary>
/// Learns how much longer a stride to ask for, so that the feet make the commanded speed. It serves a walker with
/// limbs, whose ankles and whose soles' edges bend the step-to-step map in ways that differ from foot to foot.
/// </summary>
internal sealed class StrideTrim
{
    /// <summary>
    /// The share of an error that one step learns. A lesson shows two steps late, so more would ring.
    /// </summary>
    private const double Rate = 0.25;

    /// <summary>The largest error that one step teaches, m, so that a push teaches little.</summary>
    private const double LessonMax = 0.05;

    /// <summary>The largest trim, m.</summary>
    private const double TrimMax = 0.15;

    /// <summary>A stride that changed by this is a new command, and teaches nothing, m.</summary>
    private const double SteadyWithin = 0.04;

    /// <summary>The steps that must be free and steady: the two that are measured, and one to settle.</summary>
    private const int SteadySteps = 3;

    private Vec3 _lastMiss;
    private Vec3 _lastVelocity;
    private int _steady;

    /// <summary>What to add to the stride, in the heading's frame, m.</summary>
    public Vec3 Trim { get; private set; }

    /// <summary>Takes a finished step in the heading's frame. Only one that nothing held back teaches.</summary>
    public void Learn(Vec3 velocity, Vec3 step, double period, bool free)
    {
        var isSteady = period * (velocity - _lastVelocity).Length < SteadyWithin;
        _steady = free && isSteady ? _steady + 1 : 0;

        // The width cancels over a left step and a right one.
        var miss = period * velocity - step;
        if (_steady >= SteadySteps)
        {
            Trim = (Trim + Rate * (0.5 * (miss + _lastMiss)).Limited(LessonMax)).Limited(TrimMax);
        }

        _lastMiss = miss;
        _lastVelocity = velocity;
    }
}
