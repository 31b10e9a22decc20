namespace Slipwalk.Files;

/// <summary>
/// Where and why a walker gave way, by name. summary.json has each only if it is so, and results.csv has none.
/// </summary>
internal static class Concessions
{
    /// <summary>The scenario key behind a limit that slowed a walk; null if there is none.</summary>
    public static string? KeyOf(ControlStatus limit) => limit switch
    {
        ControlStatus.SlowedByInput => "robot.input_max",
        ControlStatus.SlowedByFootSpeed => "robot.foot_speed_max",
        ControlStatus.SlowedByReach => "gait.height",
        ControlStatus.SlowedByFriction => "map.friction",
        ControlStatus.UnknownAhead => "map",
        _ => null,
    };

    /// <summary>The names of the flags that hold for a walk.</summary>
    public static IEnumerable<string> Flags(Scenario scenario, WalkSummary walk)
    {
        // Results of the paper's controller are compared byte for byte across releases, so its drift gets no key.
        var isPaper = scenario.Controller.Kind == ControllerKind.Paper;
        (string Name, bool Holds)[] flags =
        [
            ("unknown_ahead", walk.UnknownAhead),
            ("left_waypoint", walk.LeftWaypoint),
            ("off_command", walk.OffCommand && !isPaper),
            ("off_map", walk.OffMap),
        ];
        return flags.Where(flag => flag.Holds).Select(flag => flag.Name);
    }
}
