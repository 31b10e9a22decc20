namespace Slipwalk;

/// <summary>
/// The trunk stays upright and faces the heading: α = ω² (e + k ∫ e) + 2 ζ ω e'. The integral is of the tilt alone, and
/// turns with the heading.
/// </summary>
internal sealed class TrunkTask(Pendulum pendulum, TrackingTuning tuning) : ITask
{
    /// <summary>The greatest integral, rad. More would be wound up by a stumble.</summary>
    private const double LeanMax = 0.4;

    private readonly Gains _gains = new(tuning.TrunkRate * pendulum.Lambda, tuning.TrunkDamping, 1);

    private readonly Vec3 _scales = pendulum.Height
        * new Vec3(Math.Sqrt(tuning.TrunkWeight), Math.Sqrt(tuning.TrunkWeight), Math.Sqrt(tuning.YawWeight));

    private Vec3 _lean;

    public int RowsMax => 3;

    public void Add(TaskRows rows, in TrackingErrors errors, double tick)
    {
        var (heading, error) = (Frame.At(errors.Plan.Heading), errors.Pelvis.Error.Angular);
        _lean = (_lean + tuning.LeanRate * pendulum.Lambda * tick * heading.ToLocal(error)).Limited(LeanMax);
        var wanted = _gains.Answer(error + heading.ToWorld(_lean.X, _lean.Y), errors.Pelvis.Rate.Angular);
        rows.Turn(Formulation.Base, Mat3.Identity, wanted, _scales);
    }
}
