namespace Slipwalk;

/// <summary>
/// Lays the two steps after a candidate foothold on the best ground near their nominal places, then runs the
/// step-to-step map backwards to find the offset with which they can be taken.
/// </summary>
internal sealed class Lookahead(PlannerSetup setup, Footing footing, DivergentMap map, ClearingSwing swing)
{
    /// <summary>The cost of a step's distance from the nominal one, per m².</summary>
    public const double StepWeight = 0.02;

    /// <summary>
    /// Steps are laid well inside the friction cone, which leaves the rest of it for keeping balance.
    /// </summary>
    private const double SlipMargin = 1.2;

    /// <summary>
    /// The cost of finding no foothold at all. It is above that of any step in <see cref="Pattern"/>.
    /// </summary>
    private const double StandStillCost = 0.03;

    /// <summary>Time left in hand for each step, so that it can still be taken sooner than planned, s.</summary>
    private const double TimeInHand = 0.04;

    /// <summary>
    /// The pattern's spacing along and across the heading, as shares of the height: about an edge's margin.
    /// </summary>
    private const double SpacingAlong = 0.025, SpacingAcross = 0.04;

    /// <summary>The places to either side along the heading. They span the longest step.</summary>
    private const int PlacesAlong = 30;

    /// <summary>The places to either side in the patch across it, which is small to keep the search short.</summary>
    private const int PlacesAcross = 2;

    private readonly StepCost _stepCost = new(setup, footing, SlipMargin);

    /// <summary>
    /// Displacements to try, in the heading's frame and nearest first: a long line along it, and in 3D a patch across
    /// it.
    /// </summary>
    public Vec3[] Pattern { get; } =
    [
        .. from along in Around(PlacesAlong)
           from across in Around(setup.Gait.IsPlanar || Math.Abs(along) > PlacesAcross ? 0 : PlacesAcross)
           let displacement = setup.Gait.Height * new Vec3(SpacingAlong * along, SpacingAcross * across, 0)
           orderby displacement.Length, along, across
           select displacement,
    ];

    /// <summary>The footholds inspected so far, by which the planner rations its work.</summary>
    public int Effort { get; set; }

    /// <summary>Fills in what follows the plan's foothold, and adds its cost.</summary>
    public void Extend(in Stance stance, ref StepPlan plan)
    {
        var secondHeading = stance.Frame.Turned(stance.Turn);
        var thirdHeading = secondHeading.Turned(stance.Turn);
        var second = Choose(stance.Pace, secondHeading, stance.Landing.Other(), plan.Foot, ref plan);
        var third = Choose(stance.Pace, thirdHeading, stance.Landing, second, ref plan);

        var (f0, f1, f2, f3) = (stance.Foot.Position, plan.Foot.Position, second.Position, third.Position);
        plan.NextFoot = f2;
        plan.NextSingleSupport = SingleSupport(stance.Pace, f0, f1, f2);

        // b = (κ u + b') / E, from the periodic walk after the third step back to the first.
        var thirdGrowth = map.Growth(SingleSupport(stance.Pace, f1, f2, f3));
        var periodic = map.Periodic(stance.Pace, thirdGrowth, stance.Landing.Other());
        var afterThird = thirdHeading.Turned(stance.Turn).ToWorld(periodic.X, periodic.Y);
        var afterSecond = 1 / thirdGrowth * (map.Kappa * (f3 - f2).Horizontal + afterThird);
        var afterFirst = 1 / map.Growth(plan.NextSingleSupport) * (map.Kappa * (f2 - f1).Horizontal + afterSecond);
        plan.Target = afterFirst + secondHeading.ToWorld(stance.Shift.X, stance.Shift.Y);
    }

    private static IEnumerable<int> Around(int places) => Enumerable.Range(-places, 2 * places + 1);

    private double SingleSupport(in Pace pace, Vec3 from, Vec3 over, Vec3 to)
    {
        var shortest = swing.Shortest(from, default, to, Skyline.Over(from.Z, over.Z, to.Z));
        return double.MaxNative(pace.SingleSupport, TimeInHand + shortest);
    }

    /// <summary>The cheapest foothold after a given one. Its cost is added to the plan's.</summary>
    private Foothold Choose(in Pace pace, Frame frame, Side landing, in Foothold from, ref StepPlan plan)
    {
        var nominal = pace.Step(landing);
        var side = landing.Sign();
        var best = from;
        var least = StandStillCost;
        foreach (var displacement in Pattern)
        {
            var cost = StepWeight * displacement.Dot(displacement);
            if (cost >= least)
            {
                break;
            }

            var step = nominal + displacement with { Y = side * displacement.Y };
            if (pace.Stalls(step) || side * step.Y < footing.WidthMin)
            {
                continue;
            }

            Effort++;
            var foot = footing.Inspect(from.Position + frame.ToWorld(step.X, step.Y), frame);
            cost += foot.Cost;
            if (cost >= least)
            {
                continue;
            }

            cost += _stepCost.Of(from, foot);
            if (cost < least)
            {
                best = foot;
                least = cost;
            }
        }

        plan.Cost += least;
        return best;
    }
}
