namespace Slipwalk.Drive;

/// <summary>
/// Takes a drive's loop through all its modes with a simulated robot. That shows whether the model walks at all, and
/// has .NET compile the loop's code, which would otherwise stall the real robot's first step for many ticks.
/// </summary>
internal static class DryRun
{
    /// <summary>
    /// The stages: the remote, whether the hoist is up, for how long, s, and the mode that must follow.
    /// </summary>
    private static readonly (Remote Remote, bool IsUp, double Time, ControlMode Mode)[] Stages =
    [
        (default, true, 2, ControlMode.Limp),
        (new(Buttons.Rise), true, 3, ControlMode.Rising),
        (default, false, 5, ControlMode.Standing),
        (new(Buttons.Walk, Forward: 0.4, Left: 0.2, Turn: 0.3), false, 4, ControlMode.Walking),
        (new(Buttons.Stand), false, 3, ControlMode.Standing),
        (new(Buttons.Walk), true, 4, ControlMode.Rising),
        (new(Buttons.Stop), true, 0.1, ControlMode.Damping),
        (new(Buttons.Reset), true, 0.1, ControlMode.Limp),
    ];

    /// <summary>Returns the mode that the robot failed to reach or to keep, or null.</summary>
    public static ControlMode? Of(DriveSetup setup)
    {
        // The gantry's ground must be level, but a map has code of its own to compile.
        var map = new Map { Surface = new HeightGrid([0, 0, 0, 1e-3], columns: 2, cellSize: 100, -50, -50) };
        setup = setup with { Given = setup.Given with { Terrain = new(), Map = map, Start = new() { X = 0 } } };
        var robot = new HoistedRobot(setup.Scenario);
        using var wire = new SimulatedWire(robot);
        using var log = new DriveLogWriter(Stream.Null, setup);
        var loop = new DriveLoop(setup, wire, log, hasClock: true);
        robot.Gantry.TakeUp();
        foreach (var (remote, isUp, time, mode) in Stages)
        {
            (wire.Remote, robot.Gantry.IsUp) = (remote, isUp);
            for (var end = robot.Reading.Time + time; robot.Reading.Time < end;)
            {
                loop.Tick();
            }

            if (loop.Mode != mode)
            {
                return mode;
            }
        }

        return null;
    }
}
