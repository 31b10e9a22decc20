namespace Slipwalk.Tests;

/// <summary>Ways to step a <see cref="Simulation"/>.</summary>
internal static class Stepping
{
    /// <summary>Holds its first pose with the drives' own loops, to the end or for some ticks.</summary>
    public static void Hold(Simulation simulation, int ticks = int.MaxValue, Action? after = null)
    {
        var model = simulation.Model;
        var q = simulation.Truth.Positions.ToArray();
        double[] pose = [.. model.MotorJoints.Select(joint => q[model.JointPositionIndices[joint]])];
        for (var tick = 0; tick < ticks && !simulation.Done; tick++)
        {
            simulation.Step(new() { Position = pose, Kp = [300], Kd = [3] });
            after?.Invoke();
        }
    }

    /// <summary>Walks it to its end with the built-in controller, as <c>run</c> does.</summary>
    public static WalkSummary Walk(Simulation simulation, Action? after = null)
    {
        var controller = RobotController.Create(simulation.Briefing);
        while (!simulation.Done)
        {
            if (simulation.NewMap() is { } map)
            {
                controller.UpdateMap(map);
            }

            simulation.Step(JointCommand.Of(controller.Update(simulation.Reading.State)));
            after?.Invoke();
        }

        return simulation.Summary;
    }
}
