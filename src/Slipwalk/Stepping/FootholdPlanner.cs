namespace Slipwalk;

/// <summary>
/// Chooses the next foothold and its timing, three steps ahead. It tries the H-LIP's own step first, then footholds
/// around it; for each, the best timing has a closed form. The cost is
/// w |b' - b_wanted|² + w_u |u - u*|² + w_T (T - T*)², plus what the ground charges.
/// A search is spread over several ticks, so that no one tick is long.
/// </summary>
internal sealed class FootholdPlanner
{
    private const double StepWeight = Lookahead.StepWeight;
    private const double TimeWeight = 0.02;

    /// <summary>The share of its cost at which the last plan competes, so that near ties do not swap the foothold to and fro.</summary>
    private const double Loyalty = 0.85;

    /// <summary>Charged for putting a hard step off, which would otherwise always look cheaper.</summary>
    private const double StallCost = 0.003;

    private readonly Footing _footing;
    private readonly DivergentMap _map;
    private readonly ClearingSwing _swing;
    private readonly Lookahead _lookahead;
    private readonly StepCost _stepCost;
    private readonly double _offsetWeight;
    private readonly double _latest;
    private readonly int _effortPerTick;
    private Stance _stance;
    private StepPlan _best;
    private Vec3 _centre;
    private Vec3 _expectedTarget;
    private int _next = int.MaxValue;

    // This search's problem in the heading's frame: b' = G drift - κ u, with G = exp(λ × the time until the shift).
    private Vec3 _drift;
    private Vec3 _nominal;
    private double _nominalGrowth;
    private double _latestGrowth;
    private double _growthWeight;

    public FootholdPlanner(Briefing briefing, Footing footing, DivergentMap map, ClearingSwing swing)
    {
        var gait = briefing.Gait;
        (_footing, _map, _swing, _lookahead) = (footing, map, swing, new(briefing, footing, map, swing));
        _stepCost = new(briefing, footing, slipMargin: 1);
        (_latest, _effortPerTick) = (2 * gait.SingleSupportDuration, (int)Math.Max(40, 40_000 / briefing.ControlRate));

        // The scalar Riccati equation's solution makes the step an LQR's; a weight well above it, nearly deadbeat.
        var growth = map.Growth(gait.SingleSupportDuration);
        _offsetWeight = (briefing.Controller.Stepping == SteppingLaw.Lqr ? 1 : 3) * StepWeight * (growth * growth - 1) / (map.Kappa * map.Kappa);
    }

    public bool Searching => _next < _lookahead.Pattern.Length;

    /// <summary>The best plan of the latest search so far.</summary>
    public ref readonly StepPlan Best => ref _best;

    public double WidthMin => _lookahead.WidthMin;

    /// <summary>Starts a search. A foothold that was planned before is kept unless another is clearly better.</summary>
    public void Begin(in Stance stance, Vec3 incumbent)
    {
        var pace = stance.Pace;
        _stance = stance;
        (_drift, _nominal) = (_map.ShiftGrowth * stance.Frame.ToLocal(stance.Offset), pace.Step(stance.Landing));
        (_nominalGrowth, _latestGrowth) = (Growth(pace.SingleSupport - stance.Time), Growth(Math.Max(_latest, pace.SingleSupport) - stance.Time));
        _growthWeight = TimeWeight / (stance.Lambda * stance.Lambda * _nominalGrowth * _nominalGrowth);

        _best.Cost = double.PositiveInfinity;
        Consider(stance.Frame.ToLocal(incumbent - stance.Foot.Position), Loyalty);
        _expectedTarget = stance.Frame.ToLocal(_best.Target);

        _centre = Solve(null);
        _next = Consider(_centre, 1) ? int.MaxValue : 1;
    }

    /// <summary>Carries the search on for a tick's share of work.</summary>
    public void Continue()
    {
        for (_lookahead.Effort = 0; Searching && _lookahead.Effort < _effortPerTick; _next++)
        {
            var displacement = _lookahead.Pattern[_next];
            var along = _centre.X + displacement.X;
            if (Math.Abs(along) > _footing.StepMax || StepWeight * (along - _nominal.X) * (along - _nominal.X) > _best.Cost)
            {
                continue;
            }

            // What follows a foothold moves the target, so this bound takes the expected one lightly.
            _lookahead.Effort++;
            var step = Solve(along);
            step = Allowed(step with { Y = step.Y + _stance.Landing.Sign() * displacement.Y });
            if (Time(step, _expectedTarget, 0.1 * _offsetWeight, Soonest(step)).Cost < _best.Cost)
            {
                Consider(step, 1);
            }
        }
    }

    private double Growth(double time) => Math.Exp(_stance.Lambda * time);

    /// <summary>G for the soonest shift onto a step, were the ground on the way no higher than that step and the stance foot.</summary>
    private double Soonest(Vec3 step)
    {
        var foot = _stance.Foot.Position + _stance.Frame.ToWorld(step.X, step.Y);
        foot = foot with { Z = Math.Clamp(_footing.Height(foot), foot.Z - _footing.RiseMax, foot.Z + _footing.RiseMax) };
        return Growth(_swing.Shortest(_stance.SwingFoot, _stance.SwingVelocity, foot, Skyline.Over(foot.Z, _stance.Foot.Position.Z, foot.Z)));
    }

    /// <summary>The step that is best on open ground, with its forward part given or free. It is found twice, because the swing's time depends on it.</summary>
    private Vec3 Solve(double? along)
    {
        var (kappa, target, weight) = (_map.Kappa, _expectedTarget, _offsetWeight);
        var softWeight = weight * StepWeight / (weight * kappa * kappa + StepWeight);
        var weightX = along is null ? softWeight : weight;
        var wanted = kappa * new Vec3(along ?? _nominal.X, _nominal.Y, 0) + target;
        var growth = (weightX * _drift.X * wanted.X + softWeight * _drift.Y * wanted.Y + _growthWeight * _nominalGrowth)
            / (weightX * _drift.X * _drift.X + softWeight * _drift.Y * _drift.Y + _growthWeight);

        var step = StepAt(Math.Clamp(growth, 1, Math.Max(1, _latestGrowth)));
        if (along is not null && _nominal.Y == 0 && _drift.Y == 0)
        {
            return step;
        }

        growth = Time(step, target, weight, Soonest(step)).Growth;
        return StepAt(Math.Max(growth, Soonest(StepAt(growth))));

        Vec3 StepAt(double g)
        {
            var free = _nominal + softWeight * kappa / StepWeight * (g * _drift - kappa * _nominal - target);
            return Allowed(free with { X = along ?? free.X });
        }
    }

    /// <summary>The nearest step that is in reach and does not cross the feet.</summary>
    private Vec3 Allowed(Vec3 step)
    {
        var (side, most) = (_stance.Landing.Sign(), _footing.StepMax);
        var across = WidthMin > 0 ? side * Math.Max(side * step.Y, WidthMin) : step.Y;
        return new(Math.Clamp(step.X, -most, most), Math.Clamp(across, -most, most), 0);
    }

    /// <summary>The best G for a given step, and the cost of both.</summary>
    private (double Growth, double Cost) Time(Vec3 step, Vec3 target, double weight, double soonest)
    {
        var wanted = _map.Kappa * step + target;
        var growth = (weight * _drift.Dot(wanted) + _growthWeight * _nominalGrowth) / (weight * _drift.Dot(_drift) + _growthWeight);
        growth = double.MaxNative(double.MinNative(growth, _latestGrowth), soonest);
        var (miss, stray, delay) = (growth * _drift - wanted, step - _nominal, growth - _nominalGrowth);
        return (growth, weight * miss.Dot(miss) + StepWeight * stray.Dot(stray) + _growthWeight * delay * delay);
    }

    /// <summary>Plans from a step, and keeps the plan if it is the best so far. Returns whether the ground leaves it free.</summary>
    private bool Consider(Vec3 step, double discount)
    {
        var plan = new StepPlan { Foot = _footing.Inspect(_stance.Foot.Position + _stance.Frame.ToWorld(step.X, step.Y), _stance.Frame) };
        plan.Cost = plan.Foot.Cost;
        if (plan.Cost > _best.Cost || (plan.Cost += _stepCost.Of(_stance.Foot, plan.Foot)) > _best.Cost)
        {
            return false;
        }

        _lookahead.Extend(_stance, ref plan);
        plan.Skyline = _footing.Skyline(_stance.SwingFoot, plan.Foot.Position);
        plan.Cost += plan.Skyline.Whole - _stance.Foot.Position.Z > _footing.RiseMax ? Footing.Forbidden : 0;
        plan.Free = plan.Cost == 0;
        plan.Cost += !plan.Free && _stance.Pace.Stalls(step) ? StallCost : 0;

        var soonest = Growth(_swing.Shortest(_stance.SwingFoot, _stance.SwingVelocity, plan.Foot.Position, plan.Skyline));
        var (growth, cost) = Time(step, _stance.Frame.ToLocal(plan.Target), _offsetWeight, soonest);
        plan.Cost = (plan.Cost + cost) * (plan.Free ? 1 : discount);
        if (plan.Cost < _best.Cost)
        {
            plan.ShiftTime = _stance.Time + Math.Log(growth) / _stance.Lambda;
            _best = plan;
        }

        return plan.Free;
    }
}
