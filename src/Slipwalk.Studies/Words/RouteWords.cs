namespace Slipwalk.Studies;

/// <summary>Sentences on where a walker can go.</summary>
internal static class RouteWords
{
    public static string Route(Scenario scenario, Waypoint goal)
    {
        var (start, route) = (scenario.InitialState().Position, scenario.FirstPath);
        var length = new Waypoint(start.X, start.Y).WayAlong(route);
        var waypoints = Verdict.Count(route.Count, "waypoint");
        var words = Invariant($"Its route to the goal is {length:0.0} m long, with {waypoints}");
        return route[^1] == goal
            ? $"{words}."
            : Invariant($"{words}, and ends {route[^1].DistanceTo(goal):0.00} m from the goal, on better ground.");
    }

    /// <summary>What a robot with a model takes, by which its user can tell what stopped it.</summary>
    public static string Abilities(Scenario scenario)
    {
        var (rise, gap, slope) = Routes.Abilities(scenario.Briefing());
        var degrees = double.RadiansToDegrees(Math.Atan(slope));
        var sole = Biped.Of(scenario.Robot, scenario.Gait).Skeleton.SoleLength;
        return Invariant($"This robot takes steps of up to {rise:0.00} m, gaps of about {gap:0.00} m and slopes of ")
            + Invariant($"{degrees:0} degrees. A tread must hold its sole of {sole:0.00} m, with room for its shin.");
    }
}
