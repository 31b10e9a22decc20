namespace Slipwalk;

/// <summary>
/// How a walker with soles carries itself where its ankles would run out of range. Uphill and down stairs it
/// straightens its knees and bows, which takes its hips back and so keeps its shins more upright.
/// </summary>
internal sealed class Carriage(Limbs limbs)
{
    /// <summary>
    /// What a step needs of the ankle's room, rad. A slope may take the rest before anything is done.
    /// </summary>
    private const double StepRoom = 0.22;

    /// <summary>
    /// For each radian of slope beyond that, the mass rises by the first, m, and the trunk bows by the second.
    /// </summary>
    private const double SlopeRaise = 0.15, SlopeBow = 0.6;

    /// <summary>The share of the deepest crouch that a step down may take before the trunk bows.</summary>
    private const double EasyDrop = 0.4;

    /// <summary>
    /// For each metre of drop beyond that, the mass rises by the first, m, and it bows by the second.
    /// </summary>
    private const double DropRaise = 0.15, DropBow = 1.9;

    /// <summary>The deepest bow, rad. More would end the hips' range as a leg swings forwards.</summary>
    private const double BowMax = 0.4;

    /// <summary>The rate at which the trunk follows, 1/s: over about a step.</summary>
    private const double BowRate = 3;

    /// <summary>
    /// A shin that would lean onto the step behind it is straightened by carrying the mass this higher, m.
    /// </summary>
    private const double ShinRaise = 0.053;

    private double _wantedBow;

    /// <summary>How much higher than the gait's height the mass is carried, m.</summary>
    public double Raise { get; private set; }

    /// <summary>How far the trunk leans forwards, rad.</summary>
    public double Bow { get; private set; }

    /// <summary>Prepares for a plan's two footholds.</summary>
    public void Aim(in Stance stance, in StepPlan plan)
    {
        var (from, to) = (stance.Foot, plan.Foot);
        var steep = double.MaxNative(stance.Frame.Forward.Dot(to.Gradient) + StepRoom - limbs.AnkleRoom, 0);
        var drop = double.MaxNative(Drop(from, to.Position), Drop(to, plan.NextFoot));
        var deep = double.MaxNative(drop - EasyDrop * limbs.Crouch, 0);
        Raise = SlopeRaise * steep + DropRaise * deep + (limbs.ShinLeansOver(Drop(from, to.Position)) ? ShinRaise : 0);
        _wantedBow = limbs.SoleLength > 0 ? double.MinNative(SlopeBow * steep + DropBow * deep, BowMax) : 0;
    }

    public void Advance(double dt) => Bow += double.MinNative(BowRate * dt, 1) * (_wantedBow - Bow);

    /// <summary>How far a place lies below the plane of a sole, m.</summary>
    private static double Drop(in Foothold sole, Vec3 place) =>
        sole.Position.Z + sole.Gradient.Dot(place - sole.Position) - place.Z;
}
