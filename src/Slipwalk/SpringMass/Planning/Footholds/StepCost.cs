namespace Slipwalk;

/// <summary>
/// What a step between two footholds costs for reach, friction and the clearance of both legs. Each cost begins
/// before its violation is certain, so that a step keeps what margin it can.
/// </summary>
/// <param name="footing">The ground.</param>
/// <param name="slipMargin">
/// The legs must stay inside the friction cone when they lean this many times as far as expected.
/// </param>
internal sealed class StepCost(PointFootEvaluator footing, double slipMargin)
{
    /// <summary>How far the mass moves on before a leg lifts, however short the step, m.</summary>
    public const double Overrun = 0.035;

    /// <summary>The most that the mass may dip to keep a foot in reach, m.</summary>
    private const double CrouchMax = 0.15;

    /// <summary>The cost of that dip, for each m². A shorter step is cheaper than a deep one.</summary>
    private const double CrouchCost = 0.5;

    /// <summary>A rise above this share of the greatest has a cost, so that stairs are taken one at a time.</summary>
    private const double EasyRise = 0.6;

    /// <summary>That cost, for each m².</summary>
    private const double TallCost = 0.2;

    /// <summary>The cost of leaving the friction cone, for each radian.</summary>
    private const double SlipCost = 0.3;

    /// <summary>
    /// A leg within this share of the cone from its edge might slip, since its lean is only an estimate.
    /// </summary>
    private const double ConeMargin = 0.08;

    /// <summary>The cost of a leg on that edge: about that of a foot 3 cm from a riser's.</summary>
    private const double ConeEdgeCost = 0.003;

    /// <summary>How far from its foothold a foot may land, m.</summary>
    private const double LandingError = 0.005;

    /// <summary>How far up the leg a riser can reach, m: more than the tallest step.</summary>
    private const double Shin = 0.6;

    /// <summary>A riser's height is taken this much further on, m, because a grid's wall leans back.</summary>
    private const double WallLean = 0.04;

    /// <summary>The halvings that place a riser, to within a centimetre.</summary>
    private const int Halvings = 5;

    /// <summary>The cost of a certain strike, for each metre by which the leg is inside the riser.</summary>
    private const double StrikeCost = 1;

    public double Of(in Foothold from, in Foothold to)
    {
        var step = to.Position - from.Position;
        var lean = PointFootEvaluator.LeanShare * step.Horizontal;
        var rise = Math.Abs(step.Z);
        var crouch = double.MaxNative(1 + 0.5 * rise - footing.HighestBody(lean, rise), 0);
        var excess = double.MaxNative(rise - footing.RiseMax, crouch - CrouchMax);
        if (excess > 0)
        {
            return PointFootEvaluator.Forbidden + excess;
        }

        // On uncertain ground the foot lands early, while the mass is further behind it.
        var early = 1 + 2 * footing.Uncertainty;
        var trailingLeg = lean with { Z = 1 + 0.5 * step.Z };
        var leadingLeg = (-early * lean) with { Z = 1 - 0.5 * step.Z };
        var tall = double.MaxNative(rise - EasyRise * footing.RiseMax, 0);
        return TallCost * tall * tall + CrouchCost * crouch * crouch + Leg(from, trailingLeg) + Leg(to, leadingLeg);
    }

    /// <summary>Whether a leg would near the friction cone at either end of a step, on a foothold's slope.</summary>
    public bool RisksSlipping(in Foothold foothold, Vec3 step)
    {
        var lean = PointFootEvaluator.LeanShare * step.Horizontal;
        return footing.ConeCosine > 0
            && Slip(foothold, Leaning(lean with { Z = 1 })) + Slip(foothold, Leaning((-lean) with { Z = 1 })) > 0;
    }

    /// <summary>A leg's line at its furthest, and under a steady force.</summary>
    private Vec3 Leaning(Vec3 line) =>
        line + (Overrun / (line.Horizontal.Length + Vec3.Tiny) * line.Horizontal + footing.Lean);

    /// <summary>
    /// The cost of a leg that runs from a foothold along a line, for leaving the friction cone and for passing near a
    /// riser.
    /// </summary>
    private double Leg(in Foothold foothold, Vec3 line)
    {
        line = Leaning(line);
        var cost = footing.ConeCosine > 0 ? Slip(foothold, line) : 0;
        var clearance = Clearance(foothold, line);
        return cost + PointFootEvaluator.Crowding(double.MaxNative(clearance, 0))
            + StrikeCost * double.MaxNative(-clearance, 0);
    }

    private double Slip(in Foothold foothold, Vec3 line)
    {
        var force = (slipMargin * line) with { Z = line.Z };
        var outside = OutsideCone(force, foothold.Gradient);

        // On a fine grid, the facet that the foot meets may be steeper than the ground around it.
        ReadOnlySpan<Vec3> corners = [new(1, 1, 0), new(1, -1, 0), new(-1, 1, 0), new(-1, -1, 0)];
        foreach (var corner in corners)
        {
            var facet = footing.Ground.Gradient(foothold.Position + LandingError * corner);
            outside = double.MaxNative(outside, OutsideCone(force, facet));
        }

        var lost = double.MaxNative(1 + outside / (ConeMargin * footing.ConeSine), 0);
        return SlipCost * double.MaxNative(outside, 0) + ConeEdgeCost * lost * lost;
    }

    /// <summary>
    /// The horizontal distance from a leg to the top of the riser that it leans over, up to the comfortable one.
    /// </summary>
    private double Clearance(in Foothold foothold, Vec3 line)
    {
        var direction = Frame.Along(line).Forward;
        var lean = line.Horizontal.Length / line.Z;
        var reach = Shin * lean + PointFootEvaluator.Comfort;
        var tallest = Riser(foothold, direction, 0, reach);
        if (tallest == 0)
        {
            return PointFootEvaluator.Comfort;
        }

        double near = 0;
        var far = reach;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = 0.5 * (near + far);
            (near, far) = Riser(foothold, direction, near, middle) > 0 ? (near, middle) : (middle, far);
        }

        // A far taller riser behind the first one counts too.
        var first = Riser(foothold, direction, near, far + WallLean);
        return double.MinNative(near - Overhang(first), reach - Overhang(tallest));

        double Overhang(double riser) => lean * Math.Min(riser + footing.Uncertainty, line.Z);
    }

    /// <summary>The angle by which a force lies outside the cone, to first order; negative inside it.</summary>
    private double OutsideCone(Vec3 force, Vec3 gradient)
    {
        var normal = new Vec3(0, 0, 1) - gradient;
        var cosine = force.Dot(normal) / Math.Sqrt(force.Dot(force) * normal.Dot(normal));
        return (footing.ConeCosine - cosine) / footing.ConeSine;
    }

    /// <summary>
    /// How far the ground rises above a foothold between two distances from it, if that is a step up and no mere slope;
    /// else 0.
    /// </summary>
    private double Riser(in Foothold foothold, Vec3 direction, double near, double far)
    {
        var at = foothold.Position;
        var above = footing.Ground.Highest(at + near * direction, at + far * direction) - at.Z;
        var bySlope = double.MaxNative(far * foothold.Gradient.Dot(direction), 0);
        return above - bySlope > CorrectedMap.RiserMin ? above : 0;
    }
}
