namespace Slipwalk;

/// <summary>
/// Sets the walk to aim for in a step: the commanded one, slowed by the swing's needs and by the end of the way.
/// </summary>
internal sealed class Pacer(Gait gait, Navigator navigator, Footing footing, DivergentMap map, ClearingSwing swing)
{
    /// <summary>
    /// The longest stride, as a share of the longest step. The rest is in reserve for keeping balance.
    /// </summary>
    private const double StrideShare = 0.85;

    /// <summary>
    /// A sideways walk's closing step is this many times the narrowest, which leaves it room to correct.
    /// </summary>
    private const double ClosingWidth = 1.3;

    private readonly WayAhead _wayAhead = new(footing, gait);

    /// <summary>Whether the way ends within braking distance.</summary>
    public bool Blocked => _wayAhead.Blocked;

    /// <summary>Fills in a stance's pace and heading.</summary>
    public void SetPace(Vec3 position, ref Stance stance)
    {
        var velocity = navigator.Velocity;
        var turnRate = navigator.TurnRate;
        var strideMax = StrideShare * footing.StepMax;
        var swingWay = 2 * ((gait.SingleSupportDuration + map.DoubleSupport) * velocity).Limited(strideMax);
        var singleSupport = Math.Max(gait.SingleSupportDuration, swing.Shortest(default, default, swingWay, default));
        var period = singleSupport + map.DoubleSupport;
        stance.Turn = Frame.At(turnRate * period);
        stance.Frame = Frame.At(navigator.Heading + turnRate * (singleSupport + 0.5 * map.DoubleSupport));

        // In a turn the mass leans inside its footprints and cuts their corners, so the feet have further to go.
        var detour = 1 + turnRate * turnRate * (1 / (map.Lambda * map.Lambda) + period * period / 8);
        var stride = (period * detour * velocity).Limited(strideMax);
        var share = _wayAhead.Share(position, stance.Foot.Position.Z, stance.Frame.ToWorld(stride.X, stride.Y));
        var sidewaysWidth = ClosingWidth * footing.WidthMin + Math.Abs(share * stride.Y);
        var width = gait.IsPlanar ? 0 : Math.Max(gait.StepWidth, sidewaysWidth);
        stance.Pace = new(share * stride, width, singleSupport, Pressing: !Blocked);
    }
}
