using System.Runtime.InteropServices;
using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

// The functions that only a robot with a file has a use for.
internal static unsafe partial class Exports
{
    [UnmanagedCallersOnly(EntryPoint = Prefix + "scenario_robot")]
    public static Result Robot(ulong scenario, CRobot* robot) =>
        Read(scenario, robot, "robot", static handle => Handles.Get<OpenScenario>(handle, "scenario").Layout.Robot);

    [UnmanagedCallersOnly(EntryPoint = Prefix + "scenario_initial_pose")]
    public static Result InitialPose(ulong scenario, nint q, nuint count)
    {
        try
        {
            var pose = ScenarioOf(scenario).InitialPose();
            pose.CopyTo(Counted(q, count, pose.Length, "q"));
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "robot_update")]
    public static Result RobotUpdate(ulong controller, CRobotState* state, CRobotCommand* command)
    {
        try
        {
            var target = ControllerOf<SharedRobotController>(controller);
            Fill(command, "command", target.Update(Copy(state, "state"), Copy(command, "command")));
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "controller_stand")]
    public static Result Stand(ulong controller, int stand)
    {
        try
        {
            ControllerOf(controller).Steer(new() { Stand = stand != 0 });
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "walk_joints")]
    public static Result Joints(ulong walk, CTable* table) =>
        Read(walk, table, "table", static handle => WalkOf(handle).Joints.Table);
}
