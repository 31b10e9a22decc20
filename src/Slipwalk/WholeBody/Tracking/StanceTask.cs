namespace Slipwalk;

/// <summary>
/// The soles that are down come to rest: J a + J' v = -k J v. Their places are not held, so a sole that rocks on an
/// edge is left to lie down. Each turn counts by how far it moves the sole's edges. A foot whose ankle is at its stop
/// rolls over its toe.
/// </summary>
internal sealed class StanceTask(LegDynamics legs, double rate) : ITask
{
    /// <summary>It outweighs all else, since the other tasks push against it.</summary>
    private const double Scale = 25;

    /// <summary>The share of that which is left to the pitch of a foot that rolls.</summary>
    private const double RollingShare = 0.02;

    public int RowsMax => 2 * 6;

    public void Add(TaskRows rows, in TrackingErrors errors)
    {
        var kinematics = legs.Kinematics;
        foreach (ref readonly var contact in rows.Contacts)
        {
            var (side, (point, axes)) = ((int)contact.Side, contact.Pose);
            var foot = legs.Feet[side];
            point += contact.HeelOff * contact.HalfLength * axes.X;
            ref readonly var motion = ref kinematics.Velocities[foot.Link];
            rows.Move(side, point, axes, -rate * motion.At(point) - foot.DriftAt(point), new(Scale, Scale, Scale));
            var flatness = contact.HeelOff > 0 ? Math.Pow(RollingShare, contact.HeelOff) : 1;
            var levers = new Vec3(contact.HalfWidth, flatness * contact.HalfLength, contact.HalfLength);
            rows.Turn(side, axes, -rate * motion.Angular - kinematics.Drifts[foot.Link].Angular, Scale * levers);
        }
    }
}
