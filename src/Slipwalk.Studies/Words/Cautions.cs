namespace Slipwalk.Studies;

/// <summary>
/// Sentences on what makes a walk say less than it seems to: ground beyond the terrain or the map, a delay beyond
/// the controller's limit, shapes that the referee lacks, unseen noise, soft contact, another MuJoCo than the
/// first that was found, and events that never came.
/// </summary>
internal static class Cautions
{
    /// <summary>How far outside the terrain a walk may start, m. A short approach is often meant.</summary>
    private const double ApproachMax = 1;

    /// <summary>How far beyond a grid a walk may end, m. Less would be shown as 0.0 m.</summary>
    private const double OverrunMax = 0.05;

    /// <summary>
    /// The delay up to which the robust controller is held to rough ground, s, for a walker 1 m high. Like the time
    /// that it takes to fall, it grows with the square root of the height.
    /// </summary>
    private const double DelayMax = 0.03;

    /// <summary>The share of its height up to which a robot with a model takes noise that its map lacks.</summary>
    private const double NoiseShare = 0.02;

    private const string Level = "where the ground is taken to be level.";

    public static IEnumerable<string> Of(Scenario scenario, WalkSummary walk)
    {
        string?[] cautions =
        [
            scenario.Robot.Model is null ? null : GuessedSole(scenario),
            OffTheTerrain(scenario, walk),
            OffTheMap(scenario, walk),
            scenario.Robot.Model is null ? LongDelay(scenario) : null,
            UnseenNoise(scenario, walk),
            Creep(scenario, walk),
            OtherMujoco(scenario),
            LateEvent(scenario),
        ];
        return walk.Unjudged.Concat(cautions.OfType<string>());
    }

    private static string? GuessedSole(Scenario scenario) =>
        scenario.Robot.Sole is null && Biped.Of(scenario.Robot, scenario.Gait).Skeleton.SoleIsGuessed
            ? "For true soles, add the feet's meshes, or give robot.sole."
            : null;

    private static string? UnseenNoise(Scenario scenario, WalkSummary walk) =>
        scenario.Robot.Model is not null && !walk.Clean && scenario.Terrain.Noise > NoiseShare * scenario.Gait.Height
            ? Invariant($"terrain.noise = {scenario.Terrain.Noise} m is hidden from the map, and is a lot for a sole.")
                + " Try it with terrain.noise = 0."
            : null;

    private static string? Creep(Scenario scenario, WalkSummary walk) =>
        scenario is { Simulator: not null, Plant.Contact: ContactModel.File }
        && walk.Violations(ViolationKind.Slip) + walk.Violations(ViolationKind.Spin) > 0
            ? "MuJoCo's soft contact lets a loaded foot creep, most on a slope. Try it with plant.contact = \"hard\"."
            : null;

    private static string? OtherMujoco(Scenario scenario) =>
        scenario.Simulator is MujocoSimulator { PassedOver: { } cause } mujoco
            ? $"MuJoCo {mujoco.Version} was used, since {cause}."
            : null;

    private static string? LateEvent(Scenario scenario)
    {
        var latePush = scenario.Pushes.Any(push => push.Time >= scenario.Duration);
        var lateCommand = scenario.Commands.Any(change => change.Time >= scenario.Duration);
        var end = Invariant($"the walk's {scenario.Duration:0.###} s");
        return latePush || lateCommand ? $"A push or command is set for after {end}, and had no effect." : null;
    }

    private static string? OffTheMap(Scenario scenario, WalkSummary walk)
    {
        if (scenario.Controller.Kind == ControllerKind.Paper)
        {
            // It reports nothing about its map, and would not stop at the edge.
            return EndedBeyondItsGrid(scenario, walk) ? $"It walked off the map, {Level}" : null;
        }

        if (!walk.OffMap)
        {
            return null;
        }

        if (scenario.Map.Outside == MapOutside.Unknown)
        {
            return "It set a foot on ground that is unknown to the map.";
        }

        return scenario.Map.Surface is HeightGrid { Coverage: not null } && !EndedBeyondItsGrid(scenario, walk)
            ? "It set a foot where the map has no data."
            : $"It walked off the map, {Level} With map.outside = \"unknown\" it stops before the edge.";
    }

    private static bool EndedBeyondItsGrid(Scenario scenario, WalkSummary walk)
    {
        var end = walk.End - scenario.Map.Offset;
        return scenario.Map.Surface is HeightGrid grid && DistanceOutside(grid, end.X, end.Y) > OverrunMax;
    }

    private static string? LongDelay(Scenario scenario)
    {
        if (scenario.Controller.Kind == ControllerKind.Paper)
        {
            return null;
        }

        var delay = scenario.Sensors.Delay;
        var held = DelayMax * Math.Sqrt(scenario.Gait.Height);
        var found = (DelayFinder.Lags(scenario.ControlRate) - 1) / scenario.ControlRate;
        var given = Invariant($"sensors.delay = {delay} s is beyond the");
        if (delay > found)
        {
            var limit = Math.Min(held, found);
            return Invariant($"{given} {found:0.#####} s that the robust controller looks for at this control_rate, ")
                + Invariant($"so it is not made up for. The limit for rough ground is {limit:0.#####} s.");
        }

        return delay > held
            ? Invariant($"{given} {held:0.#####} s up to which the robust controller is held to rough ground: ")
                + Invariant($"{DelayMax} s times the square root of gait.height.")
            : null;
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

        if (scenario.Goal is { } goal && DistanceOutside(surface, goal.X, goal.Y) > 0)
        {
            return $"The goal lies outside the grid, {Level} path.goal is in the terrain's own coordinates.";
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
