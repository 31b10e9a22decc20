namespace Slipwalk;

/// <summary>
/// The swinging foot follows its path, and its sole turns to lie as it will land:
/// J a + J' v = x'' + ω² e + 2 ζ ω e'.
/// </summary>
internal sealed class SwingTask(Biped biped, LegDynamics legs, Gains gains) : ITask
{
    /// <summary>
    /// The sole's turn counts as a shift at this share of the height. It matters less than its place.
    /// </summary>
    private const double Lever = 0.3;

    /// <summary>
    /// An error of its height counts this many times, so that a leg at its limits falls behind and does not drag.
    /// </summary>
    private const double LiftScale = 2.5;

    private readonly Vec3 _turnScales = Lever * biped.Height * biped.Skeleton.SoleFreedoms;

    public int RowsMax => 6;

    public void Add(TaskRows rows, in TrackingErrors errors)
    {
        if (errors.Plan.IsSwinging)
        {
            var (kinematics, foot) = (legs.Kinematics, legs.Feet[(int)errors.Plan.Stance.Other()]);
            var (point, error, rate) = errors.Swing;
            var wanted = errors.Plan.Swing.Acceleration + gains.Answer(error.Linear, rate.Linear);
            var turning = gains.Answer(error.Angular, rate.Angular);
            var drift = kinematics.DriftAt(foot.Link, point);
            rows.Move((int)foot.Side, point, Mat3.Identity, wanted - drift, new(1, 1, LiftScale));
            rows.Turn((int)foot.Side, foot.Sole.Rotation, turning - kinematics.Drifts[foot.Link].Angular, _turnScales);
        }
    }
}
