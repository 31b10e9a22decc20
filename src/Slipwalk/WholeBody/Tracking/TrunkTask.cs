namespace Slipwalk;

/// <summary>The trunk stays upright and faces the heading: α = ω² e + 2 ζ ω e'.</summary>
internal sealed class TrunkTask(Gains tilt, Gains yaw) : ITask
{
    public int RowsMax => 3;

    public void Add(TaskRows rows, in TrackingErrors errors)
    {
        var (error, rate) = (errors.Pelvis.Error.Angular, errors.Pelvis.Rate.Angular);
        var wanted = tilt.Answer(error, rate) with { Z = yaw.Answer(error.Z, rate.Z) };
        rows.Turn(Formulation.Base, Mat3.Identity, wanted, new(tilt.Scale, tilt.Scale, yaw.Scale));
    }
}
