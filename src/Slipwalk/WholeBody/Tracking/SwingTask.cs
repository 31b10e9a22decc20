namespace Slipwalk;

/// <summary>
/// The swinging foot has its path's acceleration, and does not begin to turn: J a + J' v = x''. There is no feedback.
/// The drives hold the leg to the path, without the delay that these torques have.
/// </summary>
internal sealed class SwingTask(Biped biped, LegDynamics legs) : ITask
{
    /// <summary>
    /// The sole's turn counts as a shift at this share of the height. It matters less than its place.
    /// </summary>
    private const double Lever = 0.3;

    private readonly Vec3 _turnScales = Lever * biped.Height * biped.Skeleton.SoleFreedoms;

    public int RowsMax => 6;

    public void Add(TaskRows rows, in TrackingErrors errors)
    {
        if (errors.Plan.IsSwinging)
        {
            var (kinematics, foot) = (legs.Kinematics, legs.Feet[(int)errors.Plan.Stance.Other()]);
            var point = errors.Swing.Point;
            var acceleration = errors.Plan.Swing.Acceleration - kinematics.DriftAt(foot.Link, point);
            rows.Move((int)foot.Side, point, Mat3.Identity, acceleration, new(1, 1, 1));
            rows.Turn((int)foot.Side, foot.Sole.Rotation, -kinematics.Drifts[foot.Link].Angular, _turnScales);
        }
    }
}
