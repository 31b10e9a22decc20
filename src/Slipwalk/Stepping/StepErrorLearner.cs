namespace Slipwalk;

/// <summary>
/// Learns the steady error of the step-to-step map, as the paper's Discussion suggests, in the form of a shift of
/// the offset b* that the planner aims for. Its fixed point is where the mean speed is the commanded one.
/// </summary>
internal sealed class StepErrorLearner(DivergentMap map, Gait gait)
{
    private const double Rate = 0.45;

    private readonly double _lessonMax = 0.04 * gait.Height;
    private readonly double _shiftMax = 0.08 * gait.Height;
    private Vec3 _lastOffset;
    private Pace _lastPace;

    /// <summary>What to add to b*, in the heading's frame, m.</summary>
    public Vec3 Shift { get; private set; }

    /// <summary>
    /// Takes a finished step in the heading's frame. Only a free step teaches anything: one that neither the ground
    /// nor a change of command has bent.
    /// </summary>
    public void Learn(in Pace pace, Side landed, Vec3 step, double period, Vec3 offset, bool free)
    {
        if (free && (pace.Stride - _lastPace.Stride).Size < 0.25 * _lessonMax && _lastPace.SingleSupport > 0)
        {
            // The part of the step that changed the offset is a transient, and no error of the map.
            var growth = map.Growth(pace.SingleSupport);
            var change = offset - map.Periodic(pace, growth, landed.Other()) - (_lastOffset - map.Periodic(_lastPace, growth, landed));
            var wanted = pace.Step(landed) + (period / (pace.SingleSupport + map.DoubleSupport) - 1) * pace.Stride;
            var lesson = wanted - step - growth / map.Kappa * change;
            Shift = (Shift + Rate * map.Kappa / (growth - 1) * lesson.Limited(_lessonMax)).Limited(_shiftMax);
        }

        (_lastOffset, _lastPace) = (offset, pace);
    }
}
