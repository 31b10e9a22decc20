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
    public static IReadOnlyList<Waypoint>? FindRoute(this Briefing briefing, Waypoint from, Waypoint goal)
    {
        var robot = Require.Present("robot", Require.Present("briefing", briefing).Robot);
        var biped = robot.Model is null ? null : Biped.Of(robot, briefing.Gait);
        briefing = briefing with { Gait = biped?.Complete(briefing.Gait) ?? briefing.Gait };
        briefing.Validate();
        from.Validate("from");
        RequireGoal("goal", from, goal);
        Require.That(!briefing.Gait.IsPlanar, "gait.step_width", "must be above zero for a route to leave the plane");

        var setup = biped is null ? RobustController.SetupOf(briefing) : WholeBodyController.SetupOf(biped, briefing);
        var map =
            briefing.Map with { Friction = briefing.Map.Friction ?? (biped is null ? null : Biped.DefaultFriction) };
        return new RoutePlanner(setup, new(map)).Plan(from, goal);
    }

    internal static void RequireGoal(string key, Waypoint from, Waypoint goal)
    {
        goal.Validate(key);
        var isInRange = double.Hypot(goal.X - from.X, goal.Y - from.Y) <= RoutePlanner.RangeMax;
        Require.That(isInRange, key, "must lie within 10 km of the start, in the terrain's own coordinates");
    }
}
