using System.Runtime.InteropServices;
using Slipwalk.Files;
using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

// The functions of a simulation that its user steps, and of drawing its robot.
internal static unsafe partial class Exports
{
    [UnmanagedCallersOnly(EntryPoint = Prefix + "simulation_create")]
    public static Result CreateSimulation(ulong scenario, int record, ulong* simulation) =>
        Make(scenario, simulation, "simulation", given => new SharedSimulation(given, record != 0));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "simulation_reset")]
    public static Result Reset(ulong simulation, long* seed, double* joints, nuint count, CReading* reading) =>
        Attempt(() => SimulationOf(simulation).Reset(seed is null ? null : *seed, joints, count, reading));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "simulation_step")]
    public static Result Step(ulong simulation, CJointCommand* command, CReading* reading)
    {
        try
        {
            SimulationOf(simulation).Step(command, reading);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "simulation_link_poses")]
    public static Result LinkPoses(ulong simulation, nint poses, nuint count)
    {
        try
        {
            SimulationOf(simulation).LinkPoses(poses, count);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "simulation_truth")]
    public static Result Truth(ulong simulation, CRobotState* state) => State(simulation, state, isSensed: false);

    [UnmanagedCallersOnly(EntryPoint = Prefix + "simulation_sensed")]
    public static Result Sensed(ulong simulation, CRobotState* state) => State(simulation, state, isSensed: true);

    [UnmanagedCallersOnly(EntryPoint = Prefix + "simulation_push")]
    public static Result Push(ulong simulation, CVec3* force, double duration) =>
        Attempt(() => SimulationOf(simulation).Push(*Present(force, "force"), duration));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "simulation_save")]
    public static Result Save(ulong simulation, byte* folder) =>
        Attempt(() => SimulationOf(simulation).Save(Text(folder, "folder")));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "walk_motors")]
    public static Result Motors(ulong walk, double* motors, nuint count) => Attempt(() =>
    {
        var all = SummaryOf(walk).Walk.Motors;
        RequireCount(count, all.Count, "motors");
        double[] figures = [.. all.SelectMany(motor => Figures.OfMotors.Select(figure => figure.Value(motor)))];
        figures.CopyTo(new Span<double>(Present(motors, "motors"), figures.Length));
    });

    [UnmanagedCallersOnly(EntryPoint = Prefix + "scenario_mesh_count")]
    public static Result MeshCount(ulong scenario, nuint* count) =>
        Attempt(() => *Present(count, "count") = (nuint)MeshesOf(scenario).Length);

    [UnmanagedCallersOnly(EntryPoint = Prefix + "scenario_mesh")]
    public static Result Mesh(ulong scenario, nuint index, CMesh* mesh) =>
        Read(scenario, mesh, "mesh", handle => MeshesOf(handle) is var all && index < (nuint)all.Length
            ? all[index]
            : throw new RefusedException(Result.BadArgument, $"index is {index}, but there are {all.Length} meshes"));

    private static SharedSimulation SimulationOf(ulong handle) => Handles.Get<SharedSimulation>(handle, "simulation");

    private static CMesh[] MeshesOf(ulong handle) => Handles.Get<OpenScenario>(handle, "scenario").Layout.Meshes;

    private static Result State(ulong simulation, CRobotState* state, bool isSensed)
    {
        try
        {
            SimulationOf(simulation).State(state, isSensed);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    /// <summary>Runs the body of a function that may allocate.</summary>
    private static Result Attempt(Action body)
    {
        try
        {
            body();
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }
}
