namespace Slipwalk;

/// <summary>
/// Chooses the next foothold and its timing, three steps ahead. It tries the H-LIP's own step first, then footholds
/// around it. Each costs what the <see cref="StepProblem"/> and the ground charge. A search is spread over several
/// ticks, so that no one tick is long.
/// </summary>
internal sealed class FootholdPlanner(
    PlannerSetup setup, PointFootEvaluator footing, DcmStepModel map, SwingTimes times)
{
    /// <summary>
    /// The share of its cost at which the last plan competes, so that near ties do not swap the foothold to and fro.
    /// </summary>
    private const double Loyalty = 0.85;

    /// <summary>Charged for putting a hard step off, which would otherwise always look cheaper.</summary>
    private const double StallCost = 0.003;

    /// <summary>Footholds inspected a second. It bounds the longest tick.</summary>
    private const double SearchRate = 40_000;

    /// <summary>
    /// Footholds inspected in a tick at the least, so that a fast loop still looks past one candidate.
    /// </summary>
    private const double EffortMin = 40;

    /// <summary>
    /// The share of the offset's weight in a candidate's first bound, since what follows it moves the target.
    /// </summary>
    private const double BoundShare = 0.1;

    private const int Finished = int.MaxValue;

    private readonly Lookahead _lookahead = new(footing, map, times);
    private readonly StepCost _stepCost = new(footing, slipMargin: 1);
    private readonly StepProblem _problem = new(setup, map);
    private readonly int _effortPerTick = (int)Math.Max(EffortMin, SearchRate / setup.ControlRate);
    private Stance _stance;
    private StepPlan _best;
    private Vec3 _centre;
    private Vec3 _expectedTarget;
    private int _next = Finished;

    public bool Searching => _next < Lookahead.Line.Length
        || (_next < Lookahead.Line.Length + Lookahead.Patch.Length && NeedsPatch);

    private bool NeedsPatch => footing.WidthMin > 0 && _best.GroundCost > Lookahead.PatchAbove;

    /// <summary>The best plan of the latest search so far.</summary>
    public ref readonly StepPlan Best => ref _best;

    /// <summary>Starts a search. A foothold that was planned before is kept unless another is clearly better.</summary>
    public void Begin(in Stance stance, Vec3 incumbent)
    {
        _stance = stance;
        _problem.Pose(stance);
        _best.Cost = double.PositiveInfinity;
        Consider(Allowed(stance.Frame.ToLocal(incumbent - stance.Foot.Position)), Loyalty);
        _expectedTarget = stance.Frame.ToLocal(_best.Target);

        _centre = Solve(null);
        _next = Consider(_centre, 1) ? Finished : 1;
    }

    /// <summary>
    /// Brings the best plan up to date without a search. Its foothold moves only if the ground leaves it free.
    /// </summary>
    public void Refine(in Stance stance)
    {
        _stance = stance;
        _problem.Pose(stance);
        _best.Skyline = footing.Skyline(stance.SwingFoot, _best.Foot.Position);
        Time(stance.Frame.ToLocal(_best.Foot.Position - stance.Foot.Position), ref _best);
        if (_best.Free)
        {
            _expectedTarget = stance.Frame.ToLocal(_best.Target);
            Consider(Solve(null), 1);
        }
    }

    /// <summary>Carries the search on for a tick's share of work.</summary>
    public void Continue()
    {
        for (_lookahead.Effort = 0; Searching && _lookahead.Effort < _effortPerTick; _next++)
        {
            var displacement = _next < Lookahead.Line.Length
                ? Lookahead.Line[_next]
                : Lookahead.Patch[_next - Lookahead.Line.Length];
            var along = _centre.X + displacement.X;
            var stray = along - _problem.Nominal.X;
            var leastCost = Lookahead.StepWeight * stray * stray;
            if (Math.Abs(along) > PointFootEvaluator.StepMax || leastCost + Lookahead.GainMin > _best.Cost)
            {
                continue;
            }

            _lookahead.Effort++;
            var step = Solve(along);
            Try(step with { Y = step.Y + _stance.Landing.Sign() * displacement.Y });
            if (_stance.Pace.Lanes is not null && displacement.Y == 0)
            {
                Try(step with { Y = _problem.Nominal.Y });
            }
        }
    }

    /// <summary>Considers a step, unless its length and timing alone would cost too much.</summary>
    private void Try(Vec3 step)
    {
        step = Allowed(step);
        var bound = _problem.Time(step, _expectedTarget, BoundShare * _problem.OffsetWeight, Soonest(step));
        if (bound.Cost < _best.Cost)
        {
            Consider(step, 1);
        }
    }

    /// <summary>
    /// G for the soonest shift onto a step, were the ground on the way no higher than that step and the stance foot.
    /// </summary>
    private double Soonest(Vec3 step)
    {
        var stance = _stance.Foot.Position;
        var foot = stance + _stance.Frame.ToWorld(step.X, step.Y);
        var z = Math.Clamp(footing.Ground.Height(foot), stance.Z - footing.RiseMax, stance.Z + footing.RiseMax);
        var ground = SwingObstacle.Over(z, stance.Z, z);
        return _problem.Growth(times.Shortest(_stance.SwingFoot, _stance.SwingVelocity, foot with { Z = z }, ground));
    }

    /// <summary>
    /// The step that is best on open ground, with its forward part given or free. It is found twice, because the
    /// swing's time depends on it.
    /// </summary>
    private Vec3 Solve(double? along)
    {
        var step = StepAt(_problem.FreeGrowth(along, _expectedTarget), along);
        if (along is not null && _problem.IsPlanar)
        {
            return step;
        }

        var growth = _problem.Time(step, _expectedTarget, _problem.OffsetWeight, Soonest(step)).Growth;
        return StepAt(Math.Max(growth, Soonest(StepAt(growth, along))), along);
    }

    private Vec3 StepAt(double growth, double? along) => Allowed(_problem.StepAt(growth, along, _expectedTarget));

    /// <summary>The nearest step that is in reach and does not cross the feet.</summary>
    private Vec3 Allowed(Vec3 step)
    {
        var side = _stance.Landing.Sign();
        var most = PointFootEvaluator.StepMax;
        var least = footing.WidthMin;
        var across = least > 0 ? side * Math.Max(side * step.Y, least) : step.Y;
        return new(Math.Clamp(step.X, -most, most), Math.Clamp(across, -most, most), 0);
    }

    /// <summary>
    /// Plans from a step, and keeps the plan if it is the best so far. Returns whether the ground leaves it free.
    /// </summary>
    private bool Consider(Vec3 step, double discount)
    {
        var foot = footing.Inspect(_stance.Foot.Position + _stance.Frame.ToWorld(step.X, step.Y), _stance.Frame);
        if (foot.Cost > _best.Cost)
        {
            return false;
        }

        var plan = new StepPlan { Foot = foot, GroundCost = foot.Cost + _stepCost.Of(_stance.Foot, foot) };
        if (plan.GroundCost > _best.Cost)
        {
            return false;
        }

        _lookahead.Extend(_stance, ref plan);
        plan.Skyline = footing.Skyline(_stance.SwingFoot, foot.Position);
        var tooHighToClear = plan.Skyline.Whole - _stance.Foot.Position.Z > footing.RiseMax;
        if (tooHighToClear)
        {
            plan.GroundCost += PointFootEvaluator.Forbidden;
        }

        if (!plan.Free && _stance.Pace.Stalls(step))
        {
            plan.GroundCost += StallCost;
        }

        Time(step, ref plan);
        plan.Cost *= plan.Free ? 1 : discount;
        if (plan.Cost < _best.Cost)
        {
            _best = plan;
        }

        return plan.Free;
    }

    /// <summary>Gives a plan its best timing, and its whole cost.</summary>
    private void Time(Vec3 step, ref StepPlan plan)
    {
        var shortest = times.Shortest(_stance.SwingFoot, _stance.SwingVelocity, plan.Foot.Position, plan.Skyline);
        var target = _stance.Frame.ToLocal(plan.Target);
        var timing = _problem.Time(step, target, _problem.OffsetWeight, _problem.Growth(shortest));
        plan.Cost = plan.GroundCost + timing.Cost;
        plan.ShiftTime = _stance.Time + Math.Log(timing.Growth) / _stance.Lambda;
    }
}
