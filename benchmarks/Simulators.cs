using System.Diagnostics;
using Slipwalk.Files;
using Slipwalk.Mujoco;

namespace Slipwalk.Benchmarks;

/// <summary>
/// Walks the robots of a folder in both simulators, and compares the walks and the times that they take.
/// </summary>
internal static class Simulators
{
    /// <summary>How far the built-in walk may be from MuJoCo's, as shares of its speed and of its RMS torque.</summary>
    private const double SpeedTolerance = 0.03, TorqueTolerance = 0.15;

    /// <summary>Each time is the best of this many, taken in turns.</summary>
    private const int Repeats = 3;

    public static int Print(string folder)
    {
        var robots = RobotFolder.Read(folder);
        if (robots.Count == 0)
        {
            return 2;
        }

        var mujoco = MujocoSimulator.Find();
        Console.WriteLine($"""
            Cells give the built-in simulator's figure, and then that of MuJoCo {mujoco.Version}.

            | File | Speed, m/s | RMS torque, N m | Cost of transport | Tick, µs | Ratio | Dynamics, µs | Ratio |
            | --- | --- | --- | --- | --- | --- | --- | --- |
            """);
        var misses = robots.Count(robot => !PrintRow(Path.GetRelativePath(folder, robot.Key), robot.Value, mujoco));
        return misses == 0 ? 0 : 1;
    }

    /// <summary>Tells whether the two walks agree.</summary>
    private static bool PrintRow(string file, RobotModel model, MujocoSimulator mujoco)
    {
        var scenario = new Scenario { Robot = new() { Model = model }, Duration = 20, Gait = new() { Speed = 0.5 } };
        var inMujoco = scenario with { Simulator = mujoco };
        try
        {
            var runs = Enumerable.Range(0, Repeats)
                .Select(_ => (Ours: new TimedWalk(scenario), Theirs: new TimedWalk(inMujoco)))
                .ToList();
            var ours = runs.Select(run => run.Ours).MinBy(walk => walk.Tick)!;
            var theirs = runs.Select(run => run.Theirs).MinBy(walk => walk.Tick)!;
            var (speed, wanted) = (ours.Summary.MeanSpeed, theirs.Summary.MeanSpeed);
            var (dynamics, peer) = DynamicsTimes(new WalkSetup(scenario).Robot!.Plant, mujoco.Library);
            var clean = ours.Summary.Clean && theirs.Summary.Clean;
            Console.WriteLine(
                $"| {file}{(clean ? "" : ", not clean")} | {speed:0.000}, {wanted:0.000} "
                + $"| {ours.Torque:0.00}, {theirs.Torque:0.00} "
                + $"| {ours.Summary.CostOfTransport:0.00}, {theirs.Summary.CostOfTransport:0.00} "
                + $"| {ours.Tick:0.0}, {theirs.Tick:0.0} | {theirs.Tick / ours.Tick:0.0} "
                + $"| {dynamics:0.0}, {peer:0.0} | {peer / dynamics:0.0} |");
            return clean
                && Math.Abs(speed / wanted - 1 ?? 1) <= SpeedTolerance
                && Math.Abs(ours.Torque / theirs.Torque - 1) <= TorqueTolerance;
        }
        catch (Exception error) when (error is SettingException or SimulationException)
        {
            Console.WriteLine($"| {file} | {error.Message} |");
            return false;
        }
    }

    /// <summary>The times of kinematics, mass matrix and bias forces, ours and MuJoCo's, µs.</summary>
    private static unsafe (double Ours, double Theirs) DynamicsTimes(PlantSetup setup, MujocoLibrary library)
    {
        using var plant = new MujocoPlant(library, setup);
        var dynamics = new Dynamics(new(new(setup.Model)));
        var velocities = Enumerable.Range(0, dynamics.Size).Select(dof => Math.Sin(dof)).ToArray();
        plant.World.Write(MujocoPart.Velocities, velocities);
        var stages = Array.ConvertAll(["mj_kinematics", "mj_comPos", "mj_crb", "mj_comVel"], library.Export);
        var inverse = library.Export("mj_rne");
        var bias = new double[dynamics.Size];

        var times = Enumerable.Range(0, Repeats)
            .Select(_ => (Ours: Time(() => dynamics.Update(setup.Pose, velocities)), Theirs: Time(Theirs)))
            .ToList();
        return (times.Min(time => time.Ours), times.Min(time => time.Theirs));

        void Theirs()
        {
            foreach (var stage in stages)
            {
                plant.World.Call(stage);
            }

            var (model, data) = plant.World.Pointers;
            fixed (double* result = bias)
            {
                ((delegate* unmanaged<nint, nint, int, double*, void>)inverse)(model, data, 0, result);
            }
        }
    }

    private static double Time(Action action)
    {
        const int Calls = 20_000;
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; i < Calls; i++)
        {
            action();
        }

        return Stopwatch.GetElapsedTime(start).TotalMicroseconds / Calls;
    }
}
