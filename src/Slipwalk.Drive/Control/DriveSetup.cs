namespace Slipwalk.Drive;

/// <summary>All that a drive's controller is made from, and so all that it takes to repeat its commands.</summary>
/// <param name="Given">The user's scenario.</param>
/// <param name="Rate">Of the robot's states, Hz.</param>
/// <param name="Patience">How long states may fail, s.</param>
internal sealed record DriveSetup(Scenario Given, double Rate, double Patience)
{
    /// <summary>
    /// The robot, its gait and its map. What steers it, and what only a simulator reads, is left out.
    /// </summary>
    public Scenario Scenario => new()
    {
        Name = Given.Name,
        Seed = Given.Seed,
        RecordEvery = Given.RecordEvery,
        Robot = Given.Robot,
        Gait = Given.Gait,
        Controller = Given.Controller,
        Terrain = Given.Terrain,
        Map = Given.Map,
        Start = Given.Start,
        ControlRate = Rate,
        Sensors = new() { Kind = SensorKind.Onboard },
        OnViolation = ViolationPolicy.Continue,
    };

    public RobotModel Model => Given.Robot.Model!;

    /// <summary>A controller that leaves the robot limp until it is told to rise.</summary>
    public OnboardController NewController()
    {
        var controller = OnboardController.Create(Scenario.Briefing(), RobotTuning.Default, Patience);
        controller.Reset(limp: true);
        return controller;
    }
}
