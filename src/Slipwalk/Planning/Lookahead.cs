namespace Slipwalk;

/// <summary>
/// Lays the two steps after a candidate foothold on the best ground near their nominal places, then runs the
/// step-to-step map backwards to find the offset with which they can be taken.
/// </summary>
internal sealed class Lookahead(Footing footing, DivergentMap map, SwingTimes times)
{
    /// <summary>The cost of a step's distance from the nominal one, per m².</summary>
    public const double StepWeight = 0.02;

    /// <summary>
    /// Steps are laid well inside the friction cone, which leaves the rest of it for keeping balance.
    /// </summary>
    public const double SlipMargin = 1.2;

    /// <summary>The same for soles. They can press nearer to the mass, so their force leans less.</summary>
    private const double SoleSlipMargin = 0.8;

    /// <summary>
    /// The cost of finding no foothold at all. It is above that of any step in <see cref="Line"/>.
    /// </summary>
    private const double StandStillCost = 0.03;

    /// <summary>A search ends when it can save no more than this: the cost of a step that is 10 cm off.</summary>
    public const double GainMin = 2e-4;

    /// <summary>Time left in hand for each step, so that it can still be taken sooner than planned, s.</summary>
    private const double PointTimeInHand = 0.04;

    /// <summary>The same for legs with mass, s, whose ankles can stand in for some of it.</summary>
    private const double LimbTimeInHand = 0.015;

    /// <summary>
    /// The same for those on stairs, s. A slow body can be waited for, but a swing cannot be hurried.
    /// </summary>
    private const double StairTimeInHand = 0.07;

    /// <summary>
    /// The pattern's spacing along and across the heading, m: about an edge's margin.
    /// </summary>
    private const double SpacingAlong = 0.025, SpacingAcross = 0.04;

    /// <summary>The places to either side along the heading. They span the longest step.</summary>
    private const int PlacesAlong = 30;

    /// <summary>The same for the patch across it, which is small to keep the search short.</summary>
    private const int PatchAlong = 2;

    /// <summary>
    /// The patch is tried if the best on the line costs more than this: that of a foot 6 cm from an edge.
    /// </summary>
    public const double PatchAbove = 1e-3;

    /// <summary>
    /// A sole fits any tread tightly and is slow to inspect. So a foothold that costs less than the first ends the
    /// search for one beyond the second, m, or off the line.
    /// </summary>
    private const double LimbPatchAbove = 0.012, LimbNear = 0.22;

    /// <summary>A swing that takes longer than the first, s, costs the second for each s² of the excess.</summary>
    private const double SlowFrom = 0.42, SlownessCost = 0.5;

    private readonly StepCost _stepCost = new(footing, footing.SoleLength > 0 ? SoleSlipMargin : SlipMargin);

    /// <summary>Displacements to try along the heading, nearest first.</summary>
    public static Vec3[] Line { get; } = NearestFirst(PlacesAlong, [0]);

    /// <summary>Those across it too, which serve in 3D when the line has no good foothold.</summary>
    public static Vec3[] Patch { get; } = NearestFirst(PatchAlong, [-2, -1, 1, 2]);

    /// <summary>The footholds inspected so far, by which the planner rations its work.</summary>
    public int Effort { get; set; }

    /// <summary>The time that is left in hand for each step on the level, s.</summary>
    public static double TimeInHand(Footing footing) => footing.HasLimbs ? LimbTimeInHand : PointTimeInHand;

    /// <summary>Fills in what follows the plan's foothold, and adds its cost.</summary>
    public void Extend(in Stance stance, ref StepPlan plan)
    {
        var secondHeading = stance.Frame.Turned(stance.Turn);
        var thirdHeading = secondHeading.Turned(stance.Turn);
        var (f0, f1) = (stance.Foot.Position, plan.Foot.Position);
        var second = Choose(stance.Pace, secondHeading, stance.Landing.Other(), f0, plan.Foot, ref plan);
        var third = Choose(stance.Pace, thirdHeading, stance.Landing, f1, second, ref plan);

        var (f2, f3) = (second.Position, third.Position);
        plan.NextFoot = f2;
        plan.NextSingleSupport = SingleSupport(stance.Pace, f0, f1, second);

        // b = (κ u + b') / E, from the periodic walk after the third step back to the first.
        var thirdGrowth = map.Growth(SingleSupport(stance.Pace, f1, f2, third));
        var periodic = map.Periodic(stance.Pace, thirdGrowth, stance.Landing.Other());
        var afterThird = thirdHeading.Turned(stance.Turn).ToWorld(periodic.X, periodic.Y);
        var afterSecond = 1 / thirdGrowth * (map.Kappa * Braked(f3 - f2, thirdHeading) + afterThird);
        var secondGrowth = map.Growth(plan.NextSingleSupport);
        var afterFirst = 1 / secondGrowth * (map.Kappa * Braked(f2 - f1, secondHeading) + afterSecond);
        plan.Braking = footing.Braking(f1 - f0, stance.Frame);
        plan.Target = afterFirst + secondHeading.ToWorld(stance.Shift.X, stance.Shift.Y) + plan.Braking;
        if (footing.HasLimbs && stance.Pace.Stalls(secondHeading.ToLocal(f2 - f1)))
        {
            plan.Target += footing.Impetus(f1 - f0, stance.Frame);
        }

        Vec3 Braked(Vec3 step, Frame heading) => step.Horizontal + footing.Braking(step, heading);
    }

    private static Vec3[] NearestFirst(int placesAlong, int[] placesAcross) =>
    [
        .. from along in Enumerable.Range(-placesAlong, 2 * placesAlong + 1)
           from across in placesAcross
           let displacement = new Vec3(SpacingAlong * along, SpacingAcross * across, 0)
           orderby displacement.Length, along, across
           select displacement,
    ];

    private double SingleSupport(in Pace pace, Vec3 from, Vec3 over, in Foothold to)
    {
        var shortest = times.Ahead(from, to.Position, Skyline.Over(from.Z, over.Z, to.Position.Z));
        var inHand = footing.IsStair(from, to) ? StairTimeInHand : TimeInHand(footing);
        return double.MaxNative(pace.SingleSupport, inHand + shortest);
    }

    /// <summary>The cost of a swing that takes much longer than usual, during which every error grows.</summary>
    private double Slowness(in Pace pace, Vec3 from, Vec3 over, in Foothold to)
    {
        var excess = double.MaxNative(SingleSupport(pace, from, over, to) - SlowFrom, 0);
        return SlownessCost * excess * excess;
    }

    /// <summary>
    /// The cheapest foothold after a given one, for the foot that was before it. Its cost is added to the plan's.
    /// </summary>
    private Foothold Choose(in Pace pace, Frame frame, Side landing, Vec3 before, in Foothold from, ref StepPlan plan)
    {
        var best = new Choice(from, StandStillCost);
        Try(Line, pace, frame, landing, before, from, ref best);
        if (footing.WidthMin > 0 && best.Cost > (footing.HasLimbs ? LimbPatchAbove : PatchAbove))
        {
            Try(Patch, pace, frame, landing, before, from, ref best);
        }

        plan.GroundCost += best.Cost;
        return best.Foot;
    }

    private void Try(
        Vec3[] pattern, in Pace pace, Frame frame, Side landing, Vec3 before, in Foothold from, ref Choice best)
    {
        var nominal = pace.Step(landing, from.Position, frame);
        var side = landing.Sign();
        var mayClose = footing.MayClose(before, from);
        foreach (var displacement in pattern)
        {
            var cost = StepWeight * displacement.Dot(displacement);
            var isFarEnough = footing.HasLimbs && cost > StepWeight * LimbNear * LimbNear && best.Cost < LimbPatchAbove;
            if (cost + GainMin >= best.Cost || isFarEnough)
            {
                return;
            }

            var step = nominal + displacement with { Y = side * displacement.Y };
            var crosses = footing.WidthMin > 0 && side * step.Y < footing.WidthMin;
            if (crosses || (pace.Stalls(step) && !mayClose))
            {
                continue;
            }

            Effort++;
            var foot = footing.Inspect(from.Position + frame.ToWorld(step.X, step.Y), frame);
            cost += foot.Cost;
            if (cost >= best.Cost)
            {
                continue;
            }

            cost += _stepCost.Of(from, foot) + (mayClose ? Slowness(pace, before, from.Position, foot) : 0);
            if (cost < best.Cost)
            {
                best = new(foot, cost);
            }
        }
    }

    private readonly record struct Choice(Foothold Foot, double Cost);
}
