namespace Slipwalk;

/// <summary>
/// The centre of pressure is where the plan has it: within each sole by its moments, m = p × f, and between two soles
/// by their shares of the weight. The pendulum that places the steps rests on it.
/// </summary>
internal sealed class PressureTask : ITask
{
    /// <summary>Only the standing soles count for more.</summary>
    private const double Scale = 20, ShareScale = 4;

    public int RowsMax => 2 * 2 + 1;

    public void Add(TaskRows rows, in TrackingErrors errors)
    {
        rows.Press(0, Scale);
        if (rows.Contacts.Length > 1)
        {
            rows.Press(1, Scale);
            rows.ShareWeight(errors.Plan.TrailingShare, ShareScale);
        }
    }
}
