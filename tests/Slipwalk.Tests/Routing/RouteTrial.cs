namespace Slipwalk.Tests;

/// <summary>Sends a walker between two places of its terrain that a seed draws.</summary>
internal static class RouteTrial
{
    /// <summary>It must stay at the goal for this long, s.</summary>
    private const double Stay = 2;

    /// <summary>It has the first, s, and the second for each metre of its route and for each corner.</summary>
    private const double Grace = 20, Pace = 5;

    /// <summary>
    /// The scenario with a start, a heading and a goal; null if it cannot start there or has no route.
    /// </summary>
    public static Scenario? Draw(Scenario scenario, int seed)
    {
        var (random, ground) = (new Random(seed), scenario.Terrain.Surface);
        var (start, goal) = (Place(), Place());
        var heading = 360 * random.NextDouble() - 180;
        scenario = scenario with { Start = new() { X = start.X, Y = start.Y, HeadingDeg = heading }, Goal = goal };
        try
        {
            var route = scenario.Briefing().Waypoints;
            return scenario with { Duration = Grace + Pace * (start.WayAlong(route) + route.Count) };
        }
        catch (SettingException error) when (error.Key is "start" or "path.goal")
        {
            return null;
        }

        Waypoint Place() => new(
            double.Lerp(ground.Min.X, ground.Max.X, random.NextDouble()),
            double.Lerp(ground.Min.Y, ground.Max.Y, random.NextDouble()));
    }

    /// <summary>Walks it. Returns what went wrong, or null if it arrived cleanly and stayed.</summary>
    public static string? Failure(Scenario scenario)
    {
        var arrival = new Arrival();
        var walk = new Walk(scenario, arrival);
        while (walk.Step())
        {
            if (walk.Time > arrival.Since + Stay)
            {
                return null;
            }
        }

        return walk.Run().ToString();
    }

    private sealed class Arrival : IWalkObserver
    {
        public double Since { get; private set; } = double.PositiveInfinity;

        public void OnTick(in TickRecord tick) => Since = tick.Command.Status.HasFlag(ControlStatus.Arrived)
            ? Math.Min(Since, tick.State.Time)
            : double.PositiveInfinity;
    }
}
