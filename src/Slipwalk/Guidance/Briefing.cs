namespace Slipwalk;

/// <summary>
/// All that a controller is told before it walks. It holds the map, and never the true ground or the true robot.
/// </summary>
public sealed record Briefing
{
    /// <summary>The robot as the controller believes it to be.</summary>
    public Robot Robot { get; init; } = new();

    /// <summary>The walk that is asked for.</summary>
    public Gait Gait { get; init; } = new();

    /// <summary>Which built-in controller, and its gains.</summary>
    public ControllerSettings Controller { get; init; } = new();

    /// <summary>What is known about the ground.</summary>
    public Map Map { get; init; } = new();

    /// <summary>Ticks a second. Default 1,000; 50 to 100,000.</summary>
    public double ControlRate { get; init; } = 1000;

    /// <summary>The heading at the start, in degrees from x towards y; -360 to 360.</summary>
    public double HeadingDeg { get; init; }

    /// <summary>Scheduled changes of speed and turning.</summary>
    public IReadOnlyList<Steering> Commands { get; init; } = [];

    /// <summary>Places to walk through in order, stepping in place at the last. Needs a step width.</summary>
    public IReadOnlyList<Waypoint> Waypoints { get; init; } = [];

    /// <summary>Where a <see cref="Robot.Model"/> is to face at the last, in degrees; -360 to 360.</summary>
    public double? FinalHeadingDeg { get; init; }

    /// <summary>The leg that stands first, for a robot that begins on both.</summary>
    internal Side FirstLeg { get; init; }

    /// <summary>The point between such a robot's soles at the start, m. Its estimator counts from there.</summary>
    internal Vec3 Start { get; init; }

    /// <summary>Commands whose routes and footsteps have been seen to, perhaps on a wider map than this.</summary>
    internal IReadOnlyList<Steering>? PreparedCommands { get; init; }

    internal void Validate()
    {
        Require.Present("robot", Robot).Validate();
        Require.Present("gait", Gait).Validate();
        Require.Present("controller", Controller).Validate();
        Require.Present("map", Map).Validate();
        Require.Within("control_rate", ControlRate, 50, 1e5);
        Require.Within("start.heading_deg", HeadingDeg, -360, 360);
        if (Robot.Model is null)
        {
            var canStand = Gait.Height > Robot.LegMin && Gait.Height < Robot.LegMax;
            Require.That(canStand, "gait.height", "must lie between robot.leg_min and robot.leg_max");
            Require.That(FinalHeadingDeg is null, "path.final_heading_deg", Robot.ModelOnly);
        }
        else
        {
            Controller.ValidateForModel();
        }

        Require.Each("command", Commands, (change, key) => change.Validate(key, Gait, Robot));
        Waypoint.Validate("path.waypoints", Waypoints, Gait);
    }
}
