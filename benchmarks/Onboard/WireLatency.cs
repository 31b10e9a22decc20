using System.Diagnostics;
using System.Net.NetworkInformation;
using Slipwalk.Drive;
using Slipwalk.Files;
using Slipwalk.Unitree;

namespace Slipwalk.Benchmarks;

/// <summary>
/// Drives the tool's stand-in robot over DDS at 500 Hz, while another thread posts maps, and prints what the loop
/// allocated and how late its commands were.
/// </summary>
internal static class WireLatency
{
    private const int Rate = 500, MapSide = 200;
    private const double CellSize = 0.04;

    private static readonly TimeSpan MapInterval = TimeSpan.FromMilliseconds(100);

    public static int Print(string tool, string scenario, int seconds)
    {
        if (NetworkInterface.GetAllNetworkInterfaces().Any(network => network.Name != DdsAddress.Loopback))
        {
            Console.Error.WriteLine("Run this in a network namespace that has only loopback.");
            return 2;
        }

        var setup = new DriveSetup(ScenarioFile.Load(scenario), Rate, ReadingWatchdog.UsualPatience);
        string[] serving = ["serve", scenario, "--unitree", "--set", $"control_rate={Rate}"];
        using var robot = Process.Start(new ProcessStartInfo(tool, serving) { RedirectStandardInput = true })!;
        try
        {
            return DryRun.Of(setup) is null && Drive(setup, robot.StandardInput, seconds) ? 0 : 1;
        }
        finally
        {
            // It prints the times from its own end as it leaves.
            Process.Start("kill", ["-TERM", $"{robot.Id}"]).WaitForExit();
            robot.WaitForExit();
        }
    }

    private static bool Drive(DriveSetup setup, StreamWriter gantry, int seconds)
    {
        var address = DdsAddress.Of(DdsAddress.Loopback, domain: null);
        using var wire = new UnitreeWire(new(setup.Given.Robot, setup.Given.Gait), address);
        var survey = Survey.Of(wire, setup.Scenario.Briefing(), TimeSpan.FromSeconds(30), isSimulated: true);
        var file = File.Create(Path.GetTempFileName(), bufferSize: 0, FileOptions.DeleteOnClose);
        using var log = new DriveLogWriter(file, setup);
        var loop = new DriveLoop(setup, wire, log, survey.HasClock);
        using var ending = new CancellationTokenSource();
        var mapper = new Thread(() => PostMaps(loop.Controller, ending.Token));
        mapper.Start();
        Thread.Sleep(10 * MapInterval);
        GC.Collect();
        wire.TakeControl();

        Run(1);
        loop.Keypad.Type('r');
        Run(4);
        gantry.Write('l');
        Run(6);
        Array.ForEach([.. "gwwwa"], loop.Keypad.Type);
        var (bytes, collections) = (GC.GetAllocatedBytesForCurrentThread(), GC.CollectionCount(0));
        Run(seconds);
        (bytes, collections) = (GC.GetAllocatedBytesForCurrentThread() - bytes, GC.CollectionCount(0) - collections);
        var (mode, reason) = (loop.Mode, loop.Controller.StopReason);
        loop.End();
        loop.Run();
        ending.Cancel();
        mapper.Join();

        Console.WriteLine($"After {seconds} s: {mode}{(reason is null ? "" : $", because {reason}")}.");
        Console.WriteLine($"The loop allocated {bytes} bytes, and the process had {collections} collections.");
        Console.WriteLine($"From taking a state to sending its command: {loop.Latency.Words}.");
        return mode == ControlMode.Walking;

        void Run(int time)
        {
            for (var tick = 0; tick < Rate * time && loop.Tick(); tick++)
            {
            }
        }
    }

    /// <summary>Each is nearly level ground around the robot, with a hole in a corner.</summary>
    private static void PostMaps(OnboardController controller, CancellationToken ending)
    {
        var heights = new double[MapSide * MapSide];
        (heights[0], heights[MapSide + 2]) = (0.001, double.NaN);
        while (!ending.IsCancellationRequested)
        {
            var corner = controller.Chain.Body.Centre - 0.5 * MapSide * CellSize * new Vec3(1, 1, 0);
            controller.UpdateMap(heights, MapSide, CellSize, corner.X, corner.Y);
            Thread.Sleep(MapInterval);
        }
    }
}
