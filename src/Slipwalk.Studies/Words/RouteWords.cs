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
            var gives = change.GivesPath;
            ended = gives ? null : isOnRoute ? change.Time : ended;
            isOnRoute = gives;
        }

        return ended is null ? null : Invariant($"A command at {ended:0.###} s ended its route.");
    }

    /// <summary>A sentence on how near it came to the end of its path, where it ended at a place in words.</summary>
    public static string Arrival(Scenario scenario, WalkSummary walk, string end)
    {
        var hint = walk.Figures is { IsEndUnfit: true } ? " The map has no room for both its feet there."
            : HasNoSpeed(scenario, walk) ? " It was told a speed of 0."
            : walk is { Clean: true, OffCommand: false, Standing: false } ? " Give it a longer duration."
            : "";
        if (scenario.PathChanges(walk.Time).LastOrDefault()?.Footsteps is { } footsteps)
        {
            return Footsteps(footsteps.Count, walk.Figures?.Footsteps ?? default, hint);
        }

        var distance = scenario.PathAt(walk.Time)[^1].DistanceTo(new(walk.SeenEnd.X, walk.SeenEnd.Y));
        var away = Invariant($"ended {distance:0.00} m away, at {end}");
        return walk switch
        {
            { LeftWaypoint: true } => $"It reached the last waypoint but left it, and {away}.",
            { Arrived: true, Standing: true } => $"It reached the last waypoint. {Offset(distance, walk)}",
            { Arrived: true } => "It reached the last waypoint.",
            _ => $"It had not reached the last waypoint, and {away}.{hint}",
        };
    }

    private static string Offset(double distance, WalkSummary walk) => walk.Estimate is null
        ? Invariant($"It stands {100 * distance:0.0} cm from it.")
        : Invariant($"It stands {100 * distance:0.0} cm from it by its own estimate, which has drifted by ")
            + Invariant($"{100 * (walk.SeenEnd - walk.End).Horizontal.Length:0.0} cm.");

    private static string Footsteps(int count, FootstepTally tally, string hint)
    {
        var taken = Invariant($"It took {tally.Taken:N0} of its {Verdict.Count(count, "footstep")}");
        var miss = Invariant($"{100 * tally.Miss:0.0} cm");
        var how = tally.Miss > Footstep.HitWithin
            ? Invariant($", but missed number {tally.Worst + 1} by {miss}")
            : tally.Taken > 0 ? $", each within {miss}" : "";
        return $"{taken}{how}.{(tally.Taken < count ? hint : "")}";
    }

    private static bool HasNoSpeed(Scenario scenario, WalkSummary walk)
    {
        var isRobot = scenario.Robot.Model is not null;
        var given = scenario.Commands.Where(change => change.Time <= walk.Time).OrderBy(change => change.Time);
        var last = given.LastOrDefault(change => change.Speed is not null || (isRobot && change.GivesPath));
        return (last is null ? scenario.Gait.MeanSpeed() : last.Speed) == 0;
    }
}
