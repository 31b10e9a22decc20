namespace Slipwalk;

/// <summary>
/// Lays the two steps after a candidate foothold on the best ground near their nominal places, then runs the
/// step-to-step map backwards to find the offset with which they can be taken.
/// </summary>
internal sealed class Lookahead(Briefing briefing, Footing footing, DivergentMap map, ClearingSwing swing)
{
    /// <summary>The cost of a step's distance from the nominal one, per m².</summary>
    public const double StepWeight = 0.02;

    /// <summary>Steps are laid well inside the friction cone, which leaves the rest of it for keeping balance.</summary>
    private const double SlipMargin = 1.2;

    /// <summary>The cost of finding no foothold at all. It is above that of any step in <see cref="Pattern"/>.</summary>
    private const double StandStillCost = 0.03;

    /// <summary>Time left in hand for each step, so that it can still be taken sooner than planned, s.</summary>
    private const double TimeInHand = 0.04;

    private readonly StepCost _stepCost = new(briefing, footing, SlipMargin);

    /// <summary>Displacements to try, in the heading's frame and nearest first: a long line along it, and in 3D a patch across it.</summary>
    public Vec3[] Pattern { get; } =
    [
        .. from along in Enumerable.Range(-30, 61)
           from across in briefing.Gait.IsPlanar || Math.Abs(along) > 2 ? [0] : Enumerable.Range(-2, 5)
           let displacement = briefing.Gait.Height * new Vec3(0.025 * along, 0.04 * across, 0)
           orderby displacement.Length, along, across
           select displacement,
    ];

    /// <summary>How close the feet may come sideways, m.</summary>
    public double WidthMin { get; } = 0.3 * briefing.Gait.StepWidth;

    /// <summary>The footholds inspected so far, by which the planner rations its work.</summary>
    public int Effort { get; set; }

    /// <summary>Fills in what follows the plan's foothold, and adds its cost.</summary>
    public void Extend(in Stance stance, ref StepPlan plan)
    {
        var second = stance.Frame.Turned(stance.Turn);
        var third = second.Turned(stance.Turn);
        var foot2 = Choose(stance.Pace, second, stance.Landing.Other(), plan.Foot, ref plan);
        var foot3 = Choose(stance.Pace, third, stance.Landing, foot2, ref plan);
        var (f0, f1, f2, f3) = (stance.Foot.Position, plan.Foot.Position, foot2.Position, foot3.Position);

        (plan.NextFoot, plan.NextSingleSupport) = (f2, SingleSupport(stance.Pace, f0, f1, f2));
        var growth3 = map.Growth(SingleSupport(stance.Pace, f1, f2, f3));
        var last = map.Periodic(stance.Pace, growth3, stance.Landing.Other());
        var offset = 1 / growth3 * (map.Kappa * (f3 - f2).Horizontal + third.Turned(stance.Turn).ToWorld(last.X, last.Y));
        plan.Target = 1 / map.Growth(plan.NextSingleSupport) * (map.Kappa * (f2 - f1).Horizontal + offset) + second.ToWorld(stance.Shift.X, stance.Shift.Y);
    }

    private double SingleSupport(in Pace pace, Vec3 from, Vec3 over, Vec3 to) =>
        double.MaxNative(pace.SingleSupport, TimeInHand + swing.Shortest(from, default, to, Skyline.Over(from.Z, over.Z, to.Z)));

    private Foothold Choose(in Pace pace, Frame frame, Side landing, in Foothold from, ref StepPlan plan)
    {
        var (nominal, side) = (pace.Step(landing), landing.Sign());
        var (best, least) = (from, StandStillCost);
        foreach (var displacement in Pattern)
        {
            var cost = StepWeight * displacement.Dot(displacement);
            if (cost >= least)
            {
                break;
            }

            var step = nominal + displacement with { Y = side * displacement.Y };
            if (pace.Stalls(step) || side * step.Y < WidthMin)
            {
                continue;
            }

            Effort++;
            var foot = footing.Inspect(from.Position + frame.ToWorld(step.X, step.Y), frame);
            cost += foot.Cost;
            if (cost < least && (cost += _stepCost.Of(from, foot)) < least)
            {
                (best, least) = (foot, cost);
            }
        }

        plan.Cost += least;
        return best;
    }
}
