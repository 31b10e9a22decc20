namespace Slipwalk.Studies;

/// <summary>
/// Sentences on what makes a walk say less than it seems to: ground beyond the terrain, and events that never came.
/// </summary>
internal static class Cautions
{
    /// <summary>How far outside the terrain a walk may start, m. A short approach is often meant.</summary>
    private const double ApproachMax = 1;

    /// <summary>How far beyond a grid a walk may end, m. Less would be shown as 0.0 m.</summary>
    private const double OverrunMax = 0.05;

    private const string Level = "where the ground is taken to be level.";

    public static IEnumerable<string> Of(Scenario scenario, WalkSummary walk)
    {
        if (OffTheTerrain(scenario, walk) is { } caution)
        {
            yield return caution;
        }

        var latePush = scenario.Pushes.Any(push => push.Time >= scenario.Duration);
        var lateCommand = scenario.Commands.Any(change => change.Time >= scenario.Duration);
        if (latePush || lateCommand)
        {
            yield return Invariant(
                $"A push or command is set for after the walk's {scenario.Duration:0.###} s, and had no effect.");
        }
    }

    private static string? OffTheTerrain(Scenario scenario, WalkSummary walk)
    {
        var surface = scenario.Terrain.Surface;
        var start = scenario.InitialState().Position;
        var approach = DistanceOutside(surface, start.X, start.Y);
        if (surface != Surface.Flat && approach > ApproachMax)
        {
            return Invariant($"It started {approach:N1} m outside the terrain, {Level} ")
                + "start.x and start.y are in the terrain's own coordinates.";
        }

        if (surface is not HeightGrid)
        {
            return null;
        }

        if (scenario.Waypoints.Any(waypoint => DistanceOutside(surface, waypoint.X, waypoint.Y) > 0))
        {
            return $"A waypoint lies outside the grid, {Level} Waypoints are in the terrain's own coordinates.";
        }

        var overrun = DistanceOutside(surface, walk.End.X, walk.End.Y);
        return overrun > OverrunMax ? Invariant($"It ended {overrun:N1} m beyond the grid's edge, {Level}") : null;
    }

    private static double DistanceOutside(Surface surface, double x, double y)
    {
        var east = x - Math.Clamp(x, surface.Min.X, surface.Max.X);

        // A profile has no edge to its sides.
        var north = surface is HeightGrid ? y - Math.Clamp(y, surface.Min.Y, surface.Max.Y) : 0;
        return double.Hypot(east, north);
    }
}
