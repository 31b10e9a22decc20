namespace Slipwalk;

/// <summary>
/// Keeps a swing's plan up to date. It searches at lift-off, at once after a push or a new map, and once more on the
/// way. In between it only refines the plan, which costs a fraction of a search.
/// </summary>
internal sealed class Replanner(FootholdPlanner search, ClearingSwing swing)
{
    /// <summary>The time between searches, s. The second one of a swing still comes before the foot is down.</summary>
    private const double SearchInterval = 0.23;

    /// <summary>The time between refinements, s: about ten in a swing.</summary>
    private const double RefineInterval = 0.04;

    /// <summary>
    /// The least time between two plans, s, so that a long push does not start a search at every tick.
    /// </summary>
    private const double IntervalMin = 0.01;

    /// <summary>ξ off its course by this means a push, m. Sensors' noise stays below it.</summary>
    private const double PushMin = 0.015;

    private Vec3 _expectedOffset;
    private double _searchDue;

    /// <summary>Has the next plan searched for anew.</summary>
    public void Doubt() => _searchDue = 0;

    /// <summary>Makes a swing's first plan. It cannot wait for the search to end, so it is the best so far.</summary>
    public void Begin(double time, Vec3 offset, ref Stance stance, ref StepPlan plan)
    {
        Pose(time, offset, ref stance);
        Search(stance, incumbent: plan.NextFoot);
        plan = search.Best;
    }

    /// <summary>Moves on by a tick, to a time since lift-off. Returns whether there is a new plan.</summary>
    public bool Advance(double time, double dt, Vec3 offset, ref Stance stance, ref StepPlan plan)
    {
        _expectedOffset = (1 + stance.Lambda * dt) * _expectedOffset;
        var age = time - stance.Time;
        var mustSearch = time >= _searchDue || (offset - _expectedOffset).Size > PushMin;
        if (search.Searching)
        {
            search.Continue();
        }
        else if (mustSearch && age >= IntervalMin)
        {
            Pose(time, offset, ref stance);
            Search(stance, incumbent: plan.Foot.Position);
        }
        else if (age >= RefineInterval)
        {
            Pose(time, offset, ref stance);
            search.Refine(stance);
        }
        else
        {
            return false;
        }

        if (search.Searching)
        {
            return false;
        }

        plan = search.Best;
        return true;
    }

    private void Pose(double time, Vec3 offset, ref Stance stance)
    {
        stance.Offset = offset;
        stance.Time = time;
        stance.SwingFoot = swing.Position;
        stance.SwingVelocity = swing.Velocity;
    }

    private void Search(in Stance stance, Vec3 incumbent)
    {
        _searchDue = stance.Time + SearchInterval;
        _expectedOffset = stance.Offset;
        search.Begin(stance, incumbent);
    }
}
