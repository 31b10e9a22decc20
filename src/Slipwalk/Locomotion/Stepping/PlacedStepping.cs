namespace Slipwalk;

/// <summary>
/// How a step is balanced whose place is given, so that the foothold cannot answer the DCM. It lands early, and both
/// feet then push the DCM to where the next step needs it. The ankles work harder and the timing ranges further. The
/// foot gives way only as the last resort. Places count from the stance foot's pivot, and the numbers, in the units of
/// <see cref="Pendulum"/>, were searched for together on line feet, which have no other hold sideways.
/// </summary>
internal static class PlacedStepping
{
    /// <summary>In place of <see cref="SteppingTuning.CopHorizon"/>: an error must go within this step.</summary>
    public const double CopHorizon = 0.34;

    /// <summary>In place of <see cref="SteppingTuning.Longest"/>, for a DCM that is slow to leave the foot.</summary>
    public const double Longest = 1.8;

    /// <summary>
    /// From a stand, the DCM is steered this many times as far ahead as it is to be. It gets only part of the way while
    /// the weight shifts.
    /// </summary>
    public const double SetOffLead = 1.5;

    /// <summary>The time for which both feet are planned to stay down. It forgives an error either way.</summary>
    private const double Wait = 0.25;

    /// <summary>That wait ends with the DCM this far short, which the sensors' delay then makes up.</summary>
    private const double WaitLack = 0.01;

    /// <summary>The trailing foot keeps this share of the weight while it waits, so that it does not slide.</summary>
    private const double ShareMin = 0.25;

    /// <summary>The sideways error of a foothold that the next step's timing makes up for.</summary>
    private const double TimingSlack = 0.04;

    /// <summary>The DCM's offset as a step lands, for one that it is to have after the wait.</summary>
    public static Vec3 BeforeWaiting(Vec3 offset, Vec3 step)
    {
        var pressure = -GaitStateMachine.WaitingShare * step;
        return pressure + Math.Exp(-Wait) * (offset - pressure);
    }

    /// <summary>
    /// The trailing foot's share of the weight that pushes the DCM towards a goal, and whether it is still short of
    /// that. The DCM runs away from the centre of pressure, which so goes where the line through both passes between
    /// the feet.
    /// </summary>
    public static (double Share, bool IsShort) Push(Vec3 dcm, Vec3 goal, Vec3 trailing, Pendulum pendulum)
    {
        var (lack, most) = (goal - dcm, GaitStateMachine.WaitingShare);
        var crossing = dcm.Cross(lack).Z / trailing.Cross(lack).Z;
        var share = (crossing * trailing - dcm).Dot(lack) < 0 ? Math.Clamp(crossing, ShareMin, most) : most;
        return (share, lack.Dot((dcm - share * trailing).Horizontal.Unit()) > WaitLack * pendulum.Height);
    }

    /// <summary>
    /// The step's own place, unless the DCM needs the foot further off than the next step can make up for. From twice
    /// that, it is where the DCM needs it.
    /// </summary>
    public static Vec3 Yield(Vec3 needed, in NominalStep nominal, WalkerLimits walker)
    {
        var (along, across, _) = nominal.Frame.ToLocal(needed - nominal.Step);
        var sideways = walker.Support.HalfWidth + TimingSlack * walker.Pendulum.Height;
        return nominal.Step + nominal.Frame.ToWorld(Excess(along, walker.Support.HalfLength), Excess(across, sideways));

        static double Excess(double miss, double slack) =>
            miss * Ramps.Linear(Math.Abs(miss) / (slack + Vec3.Tiny) - 1);
    }
}
