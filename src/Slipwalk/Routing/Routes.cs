namespace Slipwalk;

/// <summary>Finds ways over a map, around what a walker cannot cross.</summary>
public static class Routes
{
    /// <summary>
    /// The waypoints from a place to a goal, on the briefing's map and for its walker; null if there is no route. The
    /// last is the goal, or a better place to stand within 0.25 m. This takes milliseconds and allocates, so keep it
    /// out of the control loop. Any thread may call it.
    /// </summary>
    /// <exception cref="SettingException">A setting is out of range, or the gait has no step width.</exception>
    public static IReadOnlyList<Waypoint>? FindRoute(this Briefing briefing, Waypoint from, Waypoint goal) =>
        Search(briefing, from, goal).Waypoints;

    /// <summary>The route, or why there is none.</summary>
    internal static RouteAnswer Search(Briefing briefing, Waypoint from, Waypoint goal)
    {
        var (walker, gait) = Brief(briefing);
        from.Validate("from");
        RequireGoal("goal", from, goal);
        Require.That(!gait.IsPlanar, "gait.step_width", "must be above zero for a route to leave the plane");
        return new RoutePlanner(walker, new(briefing.Map), gait.Height).Plan(from, goal);
    }

    /// <summary>The tallest step and the widest gap, m, and the steepest slope that the walker takes.</summary>
    internal static (double Rise, double Gap, double Slope) Abilities(Briefing briefing)
    {
        var (walker, gait) = Brief(briefing);
        return (gait.Height * walker.Limits.Rise, gait.Height * walker.Limits.Gap, walker.Limits.Slope);
    }

    internal static bool IsInRange(Waypoint from, Waypoint goal) => from.DistanceTo(goal) <= RoutePlanner.RangeMax;

    internal static void RequireGoal(string key, Waypoint from, Waypoint goal)
    {
        goal.Validate(key);
        var cause = $"must lie within 10 km of the start, which in the terrain's own coordinates is at {from.Words}";
        Require.That(IsInRange(from, goal), key, cause);
    }

    /// <summary>What the walker's own planner says of the map, and its gait.</summary>
    private static (ITraversability Walker, Gait Gait) Brief(Briefing briefing)
    {
        if (Require.Present("robot", Require.Present("briefing", briefing).Robot).Model is null)
        {
            briefing.Validate();
            return (new SpringMassTraversability(RobustController.SetupOf(briefing), new(briefing.Map)), briefing.Gait);
        }

        var biped = Biped.Of(briefing.Robot, briefing.Gait);
        briefing = biped.Prepare(briefing);
        return (new RobotTraversability(biped, briefing), briefing.Gait);
    }
}
