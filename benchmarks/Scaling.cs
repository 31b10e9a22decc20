using System.Diagnostics;

namespace Slipwalk.Benchmarks;

/// <summary>How a batch scales with threads, and a walk with its length. Each time is the best of five, taken in turns.</summary>
internal static class Scaling
{
    private const int Walks = 400;

    public static int Print()
    {
        var scenario = Workload.Rough(ControllerKind.Robust);
        var (one, two) = Compare(() => RunBatch(1), () => RunBatch(2));
        Console.WriteLine($"Walks of 16 s: {Walks / one:0} a second on one thread and {Walks / two:0} on two, which is {one / two:0.00} times as many.");

        var (brief, tenfold) = (scenario with { Duration = 160 }, scenario with { Duration = 1600 });
        var (briefTime, tenfoldTime) = Compare(() => new Walk(brief).Run(), () => new Walk(tenfold).Run());
        Console.WriteLine($"A walk ten times as long takes {tenfoldTime / briefTime:0.0} times as long, and allocates {Bytes(tenfold)} bytes against {Bytes(brief)}.");
        return 0;

        void RunBatch(int threads) => CleanRate.Of(new Batch { Threads = threads }.Run(Batch.Seeds(scenario, Walks)));
    }

    private static (double, double) Compare(Action first, Action second)
    {
        var times = Enumerable.Range(0, 5).Select(_ => (First: Seconds(first), Second: Seconds(second))).ToList();
        return (times.Min(pair => pair.First), times.Min(pair => pair.Second));
    }

    private static double Seconds(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static long Bytes(Scenario scenario)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        new Walk(scenario).Run();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
