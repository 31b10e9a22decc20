namespace Slipwalk;

/// <summary>
/// Moves the centre of pressure within the soles against an error of ξ. The step takes what is left of that error.
/// </summary>
internal sealed class Ankles(Limbs limbs, DivergentMap map)
{
    /// <summary>The share of the sole that balance uses. The tracker needs the rest to turn the trunk.</summary>
    private const double SoleShare = 0.7;

    /// <summary>The pressure's offset for each metre of error. At 1 the error would just stop growing.</summary>
    private const double Gain = 1.05;

    /// <summary>
    /// A step takes this much on its own, m. A sole that is pressed at its edge has no grip against turning.
    /// </summary>
    private const double StrayMax = 0.22;

    /// <summary>The rate at which the splay is learned, 1/s: over a few steps.</summary>
    private const double SplayRate = 1.5;

    /// <summary>The largest splay, m: half the width of a broad sole.</summary>
    private const double SplayMax = 0.025;

    /// <summary>The soles point no further apart than this, rad, or their toes or heels would meet.</summary>
    private const double SoleTurnMax = 0.45;

    /// <summary>
    /// A turned sole sticks out by half its length times the sine. It gets this share, since it lands a little off.
    /// </summary>
    private const double BerthShare = 0.7;

    private readonly double _halfLength = 0.5 * SoleShare * limbs.SoleLength;
    private readonly double _halfWidth = 0.5 * SoleShare * limbs.SoleWidth;

    /// <summary>Where the leading sole points.</summary>
    public Frame Heading { get; set; }

    /// <summary>The centre of pressure's offset from the middle of each sole that is down, m.</summary>
    public Vec3 Pressure { get; set; }

    /// <summary>
    /// How far outside its middle each sole is found to press, m. One that cannot roll stands on an edge.
    /// </summary>
    public double Splay { get; private set; }

    /// <summary>Learns the splay from a tick's unexplained acceleration over a foot.</summary>
    public void Learn(Vec3 surprise, Side stance, double dt)
    {
        var outwards = -stance.Sign() * Heading.Left.Dot(surprise) / Physics.Gravity;
        Splay = Math.Clamp(Splay + SplayRate * dt * outwards, -SplayMax, SplayMax);
    }

    /// <summary>The heading nearest to a direction that the other sole can have.</summary>
    public Frame Beside(Vec3 direction)
    {
        var (along, across, _) = Heading.ToLocal(direction);
        return Heading.Turned(Frame.At(Math.Clamp(Math.Atan2(across, along), -SoleTurnMax, SoleTurnMax)));
    }

    /// <summary>The room that the other sole needs at a heading, for steps that count in a frame.</summary>
    public SoleBerth Berth(Frame other, Frame frame)
    {
        var between = Math.Abs(Heading.ToLocal(other.Forward).Y);
        var skew = frame.ToLocal(Heading.Forward).Y;
        return new(BerthShare * limbs.SoleLength * between, skew, limbs.SoleLength);
    }

    public void Answer(Vec3 error) => Pressure = Within(Gain * error);

    /// <summary>
    /// In single support: answers ξ's error from its course, and returns ξ as the step should take it, less what the
    /// ankle will have done until the weight shifts. That course ends in the planned step, or in one nearer to the
    /// usual if the ground leaves it free.
    /// </summary>
    public Vec3 Assist(Vec3 offset, Vec3 pressure, double time, in Stance stance, in StepPlan plan)
    {
        var usual = stance.Pace.Step(stance.Landing, stance.Foot.Position, stance.Frame);
        var step = (plan.Foot.Position - stance.Foot.Position).Horizontal;
        if (plan.Free)
        {
            var nominal = stance.Frame.ToWorld(usual.X, usual.Y);
            step = nominal + (step - nominal).Limited(StrayMax);
        }

        // Where the ground sets the step, the ankle keeps the timing, on which the sideways balance rests.
        var shiftTime = plan.Free ? plan.ShiftTime : double.MaxNative(stance.SingleSupport, plan.Soonest);
        var shrink = Math.Exp(-stance.Lambda * (shiftTime - time));
        Answer(offset - shrink / map.ShiftGrowth * (map.Kappa * step + plan.Target));

        // Under a steady pressure p, ξ ends where ξ - (1 - 1 / G) p would without it.
        return offset - double.MaxNative(1 - shrink, 0) * pressure;
    }

    /// <summary>The nearest offset that the soles allow.</summary>
    public Vec3 Within(Vec3 pressure)
    {
        var (along, across, _) = Heading.ToLocal(pressure);
        return Heading.ToWorld(
            Math.Clamp(along, -_halfLength, _halfLength), Math.Clamp(across, -_halfWidth, _halfWidth));
    }
}
