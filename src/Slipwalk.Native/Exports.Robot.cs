using System.Runtime.InteropServices;
using Slipwalk.Files;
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

    [UnmanagedCallersOnly(EntryPoint = Prefix + "controller_command")]
    public static Result Command(ulong controller, byte* keys) =>
        Attempt(() => ControllerOf(controller).Steer(ScenarioDocument.ReadCommand(Text(keys, "keys"))));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "sensors_create")]
    public static Result CreateSensors(ulong scenario, ulong* sensors) =>
        Make(scenario, sensors, "sensors", static given => new SharedSensors(given));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "sensors_read")]
    public static Result ReadSensors(ulong sensors, CRobotState* truth, double* torque, CReading* reading)
    {
        try
        {
            Handles.Get<SharedSensors>(sensors, "set of sensors").Read(truth, torque, reading);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "export")]
    public static Result Export(ulong scenario, byte* folder, byte* path, MotionFormat format, double fps, int cycle) =>
        Attempt(() =>
        {
            var export = new MotionExport { Format = format, Fps = fps, Cycle = cycle != 0 };
            if (scenario == 0)
            {
                export.Write(Text(folder, "folder"), Text(path, "path"));
            }
            else
            {
                export.Write(ScenarioOf(scenario), Text(path, "path"));
            }
        });

    [UnmanagedCallersOnly(EntryPoint = Prefix + "walk_joints")]
    public static Result Joints(ulong walk, CTable* table) =>
        Read(walk, table, "table", static handle => WalkOf(handle).Joints.Table);
}
