namespace Slipwalk;

/// <summary>
/// The soles that are down do not accelerate: J a + J' v = 0. There is no feedback, so a sole that rocks on an edge is
/// left to lie down. Each turn counts by how far it moves the sole's edges.
/// </summary>
internal sealed class StanceTask(LegDynamics legs) : ITask
{
    /// <summary>It outweighs all else, since the other tasks push against it.</summary>
    private const double Scale = 25;

    public int RowsMax => 2 * 6;

    public void Add(TaskRows rows, in TrackingErrors errors)
    {
        var kinematics = legs.Kinematics;
        foreach (ref readonly var contact in rows.Contacts)
        {
            var (side, (point, axes)) = ((int)contact.Side, contact.Pose);
            var foot = legs.Feet[side];
            rows.Move(side, point, axes, -foot.DriftAt(point), new(Scale, Scale, Scale));
            var levers = new Vec3(contact.HalfWidth, contact.HalfLength, contact.HalfLength);
            rows.Turn(side, axes, -kinematics.Drifts[foot.Link].Angular, Scale * levers);
        }
    }
}
