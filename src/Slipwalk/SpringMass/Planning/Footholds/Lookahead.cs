namespace Slipwalk;

/// <summary>
/// Lays the two steps after a candidate foothold on the best ground near their nominal places, then runs the
/// step-to-step map backwards to find the offset with which they can be taken.
/// </summary>
internal sealed class Lookahead(PointFootEvaluator footing, DcmStepModel map, SwingTimes times)
{
    /// <summary>The cost of a step's distance from the nominal one, per m².</summary>
    public const double StepWeight = 0.02;

    /// <summary>
    /// Steps are laid well inside the friction cone, which leaves the rest of it for keeping balance.
    /// </summary>
    public const double SlipMargin = 1.2;

    /// <summary>
    /// The cost of finding no foothold at all. It is above that of any step in <see cref="Line"/>.
    /// </summary>
    private const double StandStillCost = 0.03;

    /// <summary>A search ends when it can save no more than this: the cost of a step that is 10 cm off.</summary>
    public const double GainMin = 2e-4;

    /// <summary>Time left in hand for each step, so that it can still be taken sooner than planned, s.</summary>
    public const double TimeInHand = 0.04;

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

    private readonly StepCost _stepCost = new(footing, SlipMargin);

    /// <summary>Displacements to try along the heading, nearest first.</summary>
    public static Vec3[] Line { get; } = NearestFirst(PlacesAlong, [0]);

    /// <summary>Those across it too, which serve in 3D when the line has no good foothold.</summary>
    public static Vec3[] Patch { get; } = NearestFirst(PatchAlong, [-2, -1, 1, 2]);

    /// <summary>The footholds inspected so far, by which the planner rations its work.</summary>
    public int Effort { get; set; }

    /// <summary>Fills in what follows the plan's foothold, and adds its cost.</summary>
    public void Extend(in Stance stance, ref StepPlan plan)
    {
        var secondHeading = stance.Frame.Turned(stance.Turn);
        var thirdHeading = secondHeading.Turned(stance.Turn);
        var (f0, f1) = (stance.Foot.Position, plan.Foot.Position);
        var second = Choose(stance.Pace, secondHeading, stance.Landing.Other(), plan.Foot, ref plan);
        var third = Choose(stance.Pace, thirdHeading, stance.Landing, second, ref plan);

        var (f2, f3) = (second.Position, third.Position);
        plan.NextFoot = f2;
        plan.NextSingleSupport = SingleSupport(stance.Pace, f0, f1, second);

        // b = (κ u + b') / E, from the periodic walk after the third step back to the first.
        var thirdGrowth = map.Growth(SingleSupport(stance.Pace, f1, f2, third));
        var periodic = map.Periodic(stance.Pace, thirdGrowth, stance.Landing.Other());
        var afterThird = thirdHeading.Turned(stance.Turn).ToWorld(periodic.X, periodic.Y);
        var afterSecond = 1 / thirdGrowth * (map.Kappa * (f3 - f2).Horizontal + afterThird);
        var secondGrowth = map.Growth(plan.NextSingleSupport);
        var afterFirst = 1 / secondGrowth * (map.Kappa * (f2 - f1).Horizontal + afterSecond);
        plan.Target = afterFirst + secondHeading.ToWorld(stance.Shift.X, stance.Shift.Y);
    }

    private static Vec3[] NearestFirst(int placesAlong, int[] placesAcross) =>
    [
        .. from along in Enumerable.Range(-placesAlong, 2 * placesAlong + 1)
           from across in placesAcross
           let displacement = new Vec3(SpacingAlong * along, SpacingAcross * across, 0)
           orderby displacement.Length, along, across
           select displacement,
    ];

    private double SingleSupport(in PeriodicGait pace, Vec3 from, Vec3 over, in Foothold to)
    {
        var shortest = times.Shortest(from, default, to.Position, SwingObstacle.Over(from.Z, over.Z, to.Position.Z));
        return double.MaxNative(pace.SingleSupport, TimeInHand + shortest);
    }

    /// <summary>The cheapest foothold after a given one. Its cost is added to the plan's.</summary>
    private Foothold Choose(in PeriodicGait pace, Frame frame, Side landing, in Foothold from, ref StepPlan plan)
    {
        var best = new Choice(from, StandStillCost);
        Try(Line, pace, frame, landing, from, ref best);
        if (footing.WidthMin > 0 && best.Cost > PatchAbove)
        {
            Try(Patch, pace, frame, landing, from, ref best);
        }

        plan.GroundCost += best.Cost;
        return best.Foot;
    }

    private void Try(Vec3[] pattern, in PeriodicGait pace, Frame frame, Side landing, in Foothold from, ref Choice best)
    {
        var nominal = pace.Step(landing, from.Position, frame);
        var side = landing.Sign();
        foreach (var displacement in pattern)
        {
            var cost = StepWeight * displacement.Dot(displacement);
            if (cost + GainMin >= best.Cost)
            {
                return;
            }

            var step = nominal + displacement with { Y = side * displacement.Y };
            var crosses = footing.WidthMin > 0 && side * step.Y < footing.WidthMin;
            if (crosses || pace.Stalls(step))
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

            cost += _stepCost.Of(from, foot);
            if (cost < best.Cost)
            {
                best = new(foot, cost);
            }
        }
    }

    private readonly record struct Choice(Foothold Foot, double Cost);
}
