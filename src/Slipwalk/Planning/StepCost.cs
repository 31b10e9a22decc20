namespace Slipwalk;

/// <summary>
/// What a step between two footholds costs for reach, friction and the clearance of both legs. A violation that is
/// certain costs in proportion to its size, which outweighs any change of step length or timing; one that is only
/// possible costs its square.
/// </summary>
/// <param name="setup">Gives the height and the friction.</param>
/// <param name="footing">The ground.</param>
/// <param name="slipMargin">
/// The legs must stay inside the friction cone when they lean this many times as far as expected.
/// </param>
internal sealed class StepCost(PlannerSetup setup, Footing footing, double slipMargin)
{
    /// <summary>The most that the mass may dip to keep a foot in reach, as a share of its height.</summary>
    private const double CrouchMax = 0.15;

    /// <summary>The cost of that dip, for each m². A shorter step is cheaper than a deep one.</summary>
    private const double CrouchCost = 0.5;

    /// <summary>A rise above this share of the greatest has a cost, so that stairs are taken one at a time.</summary>
    private const double EasyRise = 0.6;

    /// <summary>That cost, for each m².</summary>
    private const double TallCost = 0.2;

    /// <summary>
    /// How far the mass moves on before a leg lifts, however short the step, as a share of the height.
    /// </summary>
    private const double Overrun = 0.035;

    /// <summary>The cost of leaving the friction cone, for each unit of the cosine.</summary>
    private const double SlipCost = 0.3;

    /// <summary>How far up the leg a riser can reach, as a share of the height: more than the tallest step.</summary>
    private const double ShinShare = 0.6;

    /// <summary>
    /// A riser's height is taken this share of the height further up the leg, because a grid's wall leans back.
    /// </summary>
    private const double WallLean = 0.15;

    /// <summary>The halvings that place a riser: to a sixteenth of the shin, which is near the margin.</summary>
    private const int Halvings = 4;

    /// <summary>Ground that rises by more than this above its slope is a riser, m.</summary>
    private const double RiserMin = 0.04;

    /// <summary>A leg that passes a riser's top by less than this might strike it, m.</summary>
    private const double LegMargin = 0.04;

    /// <summary>The cost of a certain strike, for each metre of its depth.</summary>
    private const double StrikeCost = 0.5;

    /// <summary>The cost of a possible strike, for each m².</summary>
    private const double RiskCost = 0.1;

    private readonly double _height = setup.Gait.Height;
    private readonly double _coneCosine = setup.Map.Friction is { } friction ? Physics.ConeCosine(friction) : 0;

    public double Of(in Foothold from, in Foothold to)
    {
        var step = to.Position - from.Position;
        var lean = Footing.LeanShare * step.Horizontal;
        var rise = Math.Abs(step.Z);
        var crouch = double.MaxNative(_height + 0.5 * rise - footing.HighestBody(lean, rise), 0);
        var excess = double.MaxNative(rise - footing.RiseMax, crouch - CrouchMax * _height);
        if (excess > 0)
        {
            return Footing.Forbidden + excess;
        }

        // On uncertain ground the foot lands early, while the mass is further behind it.
        var early = 1 + 2 * footing.Uncertainty / _height;
        var trailingLeg = lean with { Z = _height + 0.5 * step.Z };
        var leadingLeg = (-early * lean) with { Z = _height - 0.5 * step.Z };
        var tall = double.MaxNative(rise - EasyRise * footing.RiseMax, 0);
        return TallCost * tall * tall + CrouchCost * crouch * crouch + Leg(from, trailingLeg) + Leg(to, leadingLeg);
    }

    /// <summary>
    /// The cost of a leg that runs from a foothold along a line, for leaving the friction cone and for passing near a
    /// riser.
    /// </summary>
    private double Leg(in Foothold foothold, Vec3 line)
    {
        line += Overrun * _height / (line.Horizontal.Length + Vec3.Tiny) * line.Horizontal;
        var cost = _coneCosine > 0 ? Slip(foothold, line) : 0;
        if (Cut(foothold, line) is not { } cut)
        {
            return cost;
        }

        var sure = double.MaxNative(cut, 0);
        var possible = double.MaxNative(cut + 2 * footing.Uncertainty + LegMargin, 0);
        return cost + StrikeCost * sure + RiskCost * possible * possible;
    }

    private double Slip(in Foothold foothold, Vec3 line)
    {
        // On a fine grid, the facet under the foot may be steeper than the ground around it.
        var force = (slipMargin * line) with { Z = line.Z };
        var onFacet = OutsideCone(force, footing.Gradient(foothold.Position));
        return SlipCost * double.MaxNative(OutsideCone(force, foothold.Gradient), onFacet);
    }

    /// <summary>How far a riser under the leg reaches above it, m; null if there is none.</summary>
    private double? Cut(in Foothold foothold, Vec3 line)
    {
        var run = 1 / line.Z * line.Horizontal;
        var shin = ShinShare * _height;
        var tallest = Riser(foothold, shin * run);
        if (tallest == 0)
        {
            return null;
        }

        // The first riser stands where the leg is between these two heights.
        double near = 0;
        var far = shin;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = 0.5 * (near + far);
            (near, far) = Riser(foothold, middle * run) > 0 ? (near, middle) : (middle, far);
        }

        var first = Riser(foothold, (far + WallLean * _height) * run);
        return double.MaxNative(first - near, tallest - shin);
    }

    private double OutsideCone(Vec3 force, Vec3 gradient)
    {
        var normal = new Vec3(0, 0, 1) - gradient;
        var cosine = force.Dot(normal) / Math.Sqrt(force.Dot(force) * normal.Dot(normal));
        return double.MaxNative(_coneCosine - cosine, 0);
    }

    /// <summary>
    /// How far the ground rises above a foothold within some way of it, if that is a step up and no mere slope; else 0.
    /// </summary>
    private double Riser(in Foothold foothold, Vec3 way)
    {
        var above = footing.Highest(foothold.Position, foothold.Position + way) - foothold.Position.Z;
        var bySlope = double.MaxNative(foothold.Gradient.Dot(way), 0);
        return above - bySlope > RiserMin ? above : 0;
    }
}
