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

    /// <summary>A sentence on the command that ended the last route by a time; null if none did.</summary>
    public static string? Cancellation(Scenario scenario, double time)
    {
        var isOnRoute = scenario.FirstPath.Count > 0;
        double? ended = null;
        foreach (var change in scenario.PathChanges(time))
        {
            var gives = change.Waypoints is { Count: > 0 };
            ended = gives ? null : isOnRoute ? change.Time : ended;
            isOnRoute = gives;
        }

        return ended is null ? null : Invariant($"A command at {ended:0.###} s ended its route.");
    }

    /// <summary>Whether it ended standing or told to have no speed, so that more time would not bring it on.</summary>
    public static bool IsHalted(Scenario scenario, WalkSummary walk)
    {
        var given = scenario.Commands.Where(change => change.Time <= walk.Time).OrderBy(change => change.Time);
        return walk.Standing || given.LastOrDefault(change => change.Speed is not null)?.Speed == 0;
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
