using System.Diagnostics;

namespace Slipwalk.Benchmarks;

/// <summary>Times every control tick of many walks on its own. Each time includes one reading of the clock.</summary>
internal static class Latency
{
    private const int WarmUpWalks = 60;
    private const int Walks = 100;

    public static int Print()
    {
        Console.WriteLine("| Controller | Median, µs | 99.9%, µs | Worst, µs | Period, µs |\n| --- | --- | --- | --- | --- |");
        Measure("Paper", Workload.Rough(ControllerKind.Paper));
        Measure("Robust", Workload.Rough(ControllerKind.Robust));
        Measure("Robust, 3D on a grid", Workload.RoughGrid(ControllerKind.Robust));
        return 0;
    }

    private static void Measure(string name, Scenario scenario)
    {
        var times = new List<long>(Walks * Workload.Ticks);
        for (var seed = -WarmUpWalks; seed < Walks; seed++)
        {
            if (seed <= 0)
            {
                times.Clear();
            }

            new Walk(scenario with { Seed = seed }, controller: briefing => new Timed(Controller.Create(briefing), times)).Run();
        }

        times.Sort();
        Console.WriteLine($"| {name} | {At(0.5):0.00} | {At(0.999):0.00} | {At(1):0} | {1e6 / scenario.ControlRate:N0} |");

        double At(double share) => 1e6 * times[(int)(share * (times.Count - 1))] / Stopwatch.Frequency;
    }

    private sealed class Timed(Controller inner, List<long> times) : IController
    {
        public Command Update(in Observation observation)
        {
            var start = Stopwatch.GetTimestamp();
            var command = inner.Update(observation);
            times.Add(Stopwatch.GetTimestamp() - start);
            return command;
        }
    }
}
