namespace Slipwalk;

/// <summary>
/// The hips follow their height, by the ground's upward force: z'' = z_plan'' + ω² e + 2 ζ ω e' for the centre of mass.
/// The hips yield a little to a leg that is lifted, so the force stays smooth and does not ring springs.
/// </summary>
internal sealed class HeightTask(Gains gains) : ITask
{
    public int RowsMax => 1;

    public void Add(TaskRows rows, in TrackingErrors errors)
    {
        var (_, error, rate) = errors.Pelvis;
        var wanted = errors.Plan.Pelvis.Acceleration.Z + gains.Answer(error.Linear.Z, rate.Linear.Z);
        rows.Lift(wanted, gains.Scale);
    }
}
