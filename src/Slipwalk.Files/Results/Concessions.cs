namespace Slipwalk.Files;

/// <summary>
/// Where and why a walker gave way, by name. summary.json has each only if it is so, and results.csv has none.
/// </summary>
internal static class Concessions
{
    /// <summary>The scenario key behind a limit that slowed a walk; null if there is none.</summary>
    public static string? KeyOf(Scenario scenario, ControlStatus limit) => limit switch
    {
        _ when IsTheModels(scenario, limit) => "robot.file",
        ControlStatus.SlowedByInput => "robot.input_max",
        ControlStatus.SlowedByFootSpeed => "robot.foot_speed_max",
        ControlStatus.SlowedByReach => "gait.height",
        ControlStatus.SlowedByFriction => "map.friction",
        ControlStatus.SlowedBySlope => "terrain",
        ControlStatus.UnknownAhead => "map",
        _ => null,
    };

    /// <summary>Whether a limit is one of a robot's file: its motors' torques or its joints' speeds.</summary>
    public static bool IsTheModels(Scenario scenario, ControlStatus limit) =>
        scenario.Robot.Model is not null && limit switch
        {
            ControlStatus.SlowedByInput => true,
            ControlStatus.SlowedByFootSpeed =>
                Biped.Of(scenario.Robot, scenario.Gait).SweepSpeedMax < scenario.Robot.FootSpeedMax,
            _ => false,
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
            ("standing", walk.Standing),
        ];
        return flags.Where(flag => flag.Holds).Select(flag => flag.Name);
    }
}
