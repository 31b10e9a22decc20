namespace Slipwalk;

/// <summary>
/// Moves the centre of pressure within the soles against an error of ξ. The step takes what is left of that error.
/// </summary>
internal sealed class Ankles(Limbs limbs, DivergentMap map)
{
    /// <summary>The share of the sole that balance uses. The tracker needs the rest to turn the trunk.</summary>
    private const double SoleShare = 0.7;

    /// <summary>The pressure's offset for each metre of error. At 1 the error would just stop growing.</summary>
    private const double Gain = 1.3;

    private readonly double _halfLength = 0.5 * SoleShare * limbs.SoleLength;
    private readonly double _halfWidth = 0.5 * SoleShare * limbs.SoleWidth;

    /// <summary>Where the leading sole points.</summary>
    public Frame Heading { get; set; }

    /// <summary>The centre of pressure's offset from the middle of each sole that is down, m.</summary>
    public Vec3 Pressure { get; set; }

    public void Answer(Vec3 error) => Pressure = Within(Gain * error);

    /// <summary>
    /// In single support: answers ξ's error from its course, and returns ξ as the step should take it, less what the
    /// ankle will have done until the weight shifts. That course ends in the usual step, unless the ground chose one.
    /// </summary>
    public Vec3 Assist(Vec3 offset, double time, in Stance stance, in StepPlan plan)
    {
        var usual = stance.Pace.Step(stance.Landing, stance.Foot.Position, stance.Frame);
        var (step, shiftTime) = plan.Free
            ? (stance.Frame.ToWorld(usual.X, usual.Y), stance.Pace.SingleSupport)
            : ((plan.Foot.Position - stance.Foot.Position).Horizontal, plan.ShiftTime);
        var shrink = Math.Exp(-stance.Lambda * (shiftTime - time));
        Answer(offset - shrink / map.ShiftGrowth * (map.Kappa * step + plan.Target));

        // Under a steady pressure p, ξ ends where ξ - (1 - 1 / G) p would without it.
        return offset - double.MaxNative(1 - shrink, 0) * Pressure;
    }

    /// <summary>The nearest offset that the soles allow.</summary>
    public Vec3 Within(Vec3 pressure)
    {
        var (along, across, _) = Heading.ToLocal(pressure);
        return Heading.ToWorld(
            Math.Clamp(along, -_halfLength, _halfLength), Math.Clamp(across, -_halfWidth, _halfWidth));
    }
}
