namespace Slipwalk;

/// <summary>The trunk stays upright and faces the heading: α = ω² e + 2 ζ ω e'.</summary>
internal sealed class TrunkTask(Pendulum pendulum, TrackingTuning tuning) : ITask
{
    private readonly Gains _gains = new(tuning.TrunkRate * pendulum.Lambda, tuning.TrunkDamping, 1);

    private readonly Gains _yawGains = new(tuning.YawRate * pendulum.Lambda, tuning.YawDamping, 1);

    private readonly Vec3 _scales = pendulum.Height
        * new Vec3(Math.Sqrt(tuning.TrunkWeight), Math.Sqrt(tuning.TrunkWeight), Math.Sqrt(tuning.YawWeight));

    public int RowsMax => 3;

    public void Add(TaskRows rows, in TrackingErrors errors)
    {
        var (error, rate) = (errors.Pelvis.Error.Angular, errors.Pelvis.Rate.Angular);
        var wanted = _gains.Answer(error, rate) with { Z = _yawGains.Answer(error.Z, rate.Z) };
        rows.Turn(Formulation.Base, Mat3.Identity, wanted, _scales);
    }
}
