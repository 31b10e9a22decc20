namespace Slipwalk;

/// <summary>The hips follow their height: z'' = z_plan'' + ω² e + 2 ζ ω e'.</summary>
internal sealed class HeightTask(Pendulum pendulum, LegDynamics legs, TrackingTuning tuning) : ITask
{
    private readonly Gains _gains =
        new(tuning.HeightRate * pendulum.Lambda, tuning.HeightDamping, Math.Sqrt(tuning.HeightWeight));

    public int RowsMax => 1;

    public void Add(TaskRows rows, in TrackingErrors errors)
    {
        var (point, error, rate) = errors.Pelvis;
        var wanted = errors.Plan.Pelvis.Acceleration.Z + _gains.Answer(error.Linear.Z, rate.Linear.Z);
        var drift = legs.Kinematics.DriftAt(0, point).Z;
        rows.Accelerate(Formulation.Base, Spatial.Force(point, Vec3.UnitZ), wanted - drift, _gains.Scale);
    }
}
