namespace Slipwalk;

/// <summary>
/// Steers the DCM ξ to a goal on two feet, by the centre of pressure p = ξ + k (ξ - goal) (Englsberger et al., 2015).
/// The feet's shares of the weight move p from one to the other, and the ankles do the rest. Places count from the
/// stance foot's pivot.
/// </summary>
internal sealed class DoubleSupportBalance(WalkerLimits walker)
{
    /// <summary>k. The DCM returns at k λ, which is slow beside any delay of the sensors.</summary>
    private const double Gain = 1.5;

    /// <summary>Each foot keeps this share of the weight, so that it stays flat.</summary>
    private const double ShareMin = 0.1;

    /// <summary>
    /// A DCM this share of the height beyond the feet's hold calls for a step. It is more than noise.
    /// </summary>
    private const double Escape = 0.015;

    /// <summary>
    /// From this share on the step is taken at once, since the DCM would double while the weight shifts. Less may come
    /// of a jolt of the trunk.
    /// </summary>
    private const double Flight = 0.1;

    /// <summary>
    /// The feet are side by side if the step between them is within this share of the height of the usual.
    /// </summary>
    private const double Stagger = 0.1;

    /// <summary>A stand may be off the middle of its feet by this share of the way to their edge.</summary>
    private const double LeanShare = 0.4;

    /// <summary>The other foot's share, and the centre of pressure in each sole.</summary>
    public (double Share, Vec3 Cop) Steer(Vec3 dcm, Vec3 goal, Vec3 otherFoot, Frame sole) =>
        Nearest(dcm + Gain * (dcm - goal), otherFoot, sole);

    /// <summary>As much of a shift from between the feet as still leaves them room to balance.</summary>
    public Vec3 Lean(Vec3 wanted, Frame sole)
    {
        var (ahead, aside) = (walker.Support.HalfLength, 0.5 * walker.Gait.StepWidth);
        return new SupportPolygon(0, LeanShare * ahead, LeanShare * aside).Clamp(wanted, sole);
    }

    /// <summary>Whether the feet can hold a DCM without a step.</summary>
    public bool Holds(Vec3 dcm, Vec3 otherFoot, Frame sole) => Beyond(dcm, otherFoot, sole) < Escape;

    /// <summary>Whether a DCM is too far off to wait for the weight to shift.</summary>
    public bool HasFled(Vec3 dcm, Vec3 otherFoot, Frame sole) => Beyond(dcm, otherFoot, sole) > Flight;

    /// <summary>Whether the feet are side by side, as a stand wants them.</summary>
    public bool AreAbreast(Vec3 otherFoot, Frame sole)
    {
        var (ahead, aside, _) = sole.ToLocal(otherFoot);
        return double.Hypot(ahead, Math.Abs(aside) - walker.Gait.StepWidth) < Stagger * walker.Pendulum.Height;
    }

    /// <summary>How far a DCM is beyond the feet's hold, as a share of the height.</summary>
    private double Beyond(Vec3 dcm, Vec3 otherFoot, Frame sole)
    {
        var (share, cop) = Nearest(dcm, otherFoot, sole);
        return (dcm - share * otherFoot - cop).Length / walker.Pendulum.Height;
    }

    private (double Share, Vec3 Cop) Nearest(Vec3 place, Vec3 otherFoot, Frame sole)
    {
        var spread = sole.Left.Dot(otherFoot);
        var share = Math.Clamp(sole.Left.Dot(place) * spread / (spread * spread + Vec3.Tiny), ShareMin, 1 - ShareMin);
        return (share, walker.Support.Clamp(place - share * otherFoot, sole));
    }
}
