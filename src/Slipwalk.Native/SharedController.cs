using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

/// <summary>A controller that any thread may call. A new map never holds what a tick needs.</summary>
internal abstract class SharedController(Action<Steering> steer, Action<Map> updateMap)
{
    /// <summary>Held for a tick, and for steering a controller that takes it on its own thread alone.</summary>
    protected Lock Turn { get; } = new();

    public static SharedController Create(Briefing briefing) => briefing.Robot.Model is { } model
        ? new SharedRobotController(RobotController.Create(briefing), model)
        : new SharedSpringMassController(Controller.Create(briefing));

    public virtual void Steer(Steering change) => steer(change);

    public void UpdateMap(Map map) => updateMap(map);

    public virtual void UpdateMap(in GridView grid) => updateMap(grid.ToMap());
}

internal sealed class SharedSpringMassController(Controller controller)
    : SharedController(controller.Steer, controller.UpdateMap)
{
    public override void Steer(Steering change)
    {
        lock (Turn)
        {
            base.Steer(change);
        }
    }

    public Command Update(in Observation observation)
    {
        lock (Turn)
        {
            return controller.Update(observation);
        }
    }
}

internal sealed unsafe class SharedRobotController(RobotController controller, RobotModel model)
    : SharedController(controller.Steer, controller.UpdateMap)
{
    public override void UpdateMap(in GridView grid) => controller.Chain.Maps.Post(grid);

    /// <summary>
    /// Fills the command's arrays, and gives it with its other fields. A refusal leaves the controller as it was.
    /// </summary>
    public CRobotCommand Update(in CRobotState given, in CRobotCommand command)
    {
        var state = StateOf(given, model);
        var torques = Counted(command.Torque, command.TorqueCount, model.MotorNames.Count, "command.torque");

        // The answer lies in the controller's own arrays, so it is copied before another thread's tick.
        lock (Turn)
        {
            var answer = controller.Update(state);
            answer.Torques.CopyTo(torques);
            CopyIfWanted(answer.Positions, command.Position);
            CopyIfWanted(answer.Velocities, command.Velocity);
            return command with { Status = answer.Status, HeightReference = answer.HeightReference };
        }
    }

    private static void CopyIfWanted(ReadOnlySpan<double> numbers, nint address)
    {
        if (address != 0)
        {
            numbers.CopyTo(new((double*)address, numbers.Length));
        }
    }
}
