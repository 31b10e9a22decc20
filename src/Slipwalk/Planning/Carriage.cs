namespace Slipwalk;

/// <summary>
/// How a walker with soles carries itself where its ankles would run out of range. Uphill it straightens its knees.
/// There and down stairs it bows, which takes its hips back and so keeps its shins more upright.
/// </summary>
internal sealed class Carriage(Limbs limbs)
{
    /// <summary>The share of the ankle's room that a slope may take before anything is done. A step needs the rest.</summary>
    private const double EasyShare = 0.3;

    /// <summary>For each radian of slope beyond that, the mass rises by the first, m, and the trunk bows by the second.</summary>
    private const double SlopeRaise = 0.15, SlopeBow = 0.6;

    /// <summary>The share of the deepest crouch that a step down may take before the trunk bows.</summary>
    private const double EasyDrop = 0.6;

    /// <summary>The bow for each metre of drop beyond that, rad.</summary>
    private const double DropBow = 3;

    /// <summary>The deepest bow, rad. More would end the hips' range as a leg swings forwards.</summary>
    private const double BowMax = 0.4;

    /// <summary>The rate at which the trunk follows, 1/s: over about a step.</summary>
    private const double BowRate = 3;

    private double _wantedBow;

    /// <summary>How much higher than the gait's height the mass is carried, m.</summary>
    public double Raise { get; private set; }

    /// <summary>How far the trunk leans forwards, rad.</summary>
    public double Bow { get; private set; }

    /// <summary>Prepares for a plan's two footholds.</summary>
    public void Aim(in Stance stance, in StepPlan plan)
    {
        var (from, to) = (stance.Foot, plan.Foot);
        var steep = double.MaxNative(stance.Frame.Forward.Dot(to.Gradient) - EasyShare * limbs.AnkleRoom, 0);
        var drop = double.MaxNative(Drop(from, to.Position), Drop(to, plan.NextFoot));
        var deep = double.MaxNative(drop - EasyDrop * limbs.Crouch, 0);
        Raise = SlopeRaise * steep;
        _wantedBow = limbs.SoleLength > 0 ? double.MinNative(SlopeBow * steep + DropBow * deep, BowMax) : 0;
    }

    public void Advance(double dt) => Bow += double.MinNative(BowRate * dt, 1) * (_wantedBow - Bow);

    /// <summary>How far a place lies below the plane of a sole, m.</summary>
    private static double Drop(in Foothold sole, Vec3 place) =>
        sole.Position.Z + sole.Gradient.Dot(place - sole.Position) - place.Z;
}
