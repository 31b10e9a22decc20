namespace Slipwalk;

/// <summary>
/// Learns the steady error of the step-to-step map, as the paper's Discussion suggests, in the form of a shift of
/// the offset b* that the planner aims for. Its fixed point is where the mean speed is the commanded one.
/// </summary>
internal sealed class StepErrorLearner(DcmStepModel map)
{
    /// <summary>
    /// The share of an error that one step learns. A lesson shows a step late, so more would overshoot.
    /// </summary>
    private const double Rate = 0.45;

    /// <summary>
    /// The largest error that one step teaches, m, so that a push teaches little.
    /// </summary>
    private const double LessonMax = 0.04;

    /// <summary>The largest shift, m.</summary>
    private const double ShiftMax = 0.08;

    /// <summary>
    /// A stride that changed by this share of the largest lesson is a new command, and teaches nothing.
    /// </summary>
    private const double SteadyShare = 0.25;

    private Vec3 _lastOffset;
    private PeriodicGait _lastPace;

    /// <summary>What to add to b*, in the heading's frame, m.</summary>
    public Vec3 Shift { get; private set; }

    /// <summary>
    /// Takes a finished step in the heading's frame. Only a free step teaches anything: one that neither the ground
    /// nor a change of command has bent.
    /// </summary>
    public void Learn(in PeriodicGait pace, Side landed, Vec3 step, double period, Vec3 offset, bool free)
    {
        var steady = _lastPace.SingleSupport > 0 && (pace.Stride - _lastPace.Stride).Size < SteadyShare * LessonMax;
        if (free && steady)
        {
            // The part of the step that changed the offset is a transient, and no error of the map.
            var growth = map.Growth(pace.SingleSupport);
            var errorBefore = _lastOffset - map.Periodic(_lastPace, growth, landed);
            var errorNow = offset - map.Periodic(pace, growth, landed.Other());
            var overtime = period / (pace.SingleSupport + map.DoubleSupport) - 1;
            var wanted = pace.Step(landed) + overtime * pace.Stride;
            var lesson = wanted - step - growth / map.Kappa * (errorNow - errorBefore);
            Shift = (Shift + Rate * map.Kappa / (growth - 1) * lesson.Limited(LessonMax)).Limited(ShiftMax);
        }

        _lastOffset = offset;
        _lastPace = pace;
    }
}
