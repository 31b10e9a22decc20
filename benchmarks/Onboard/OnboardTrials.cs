using System.Collections.Concurrent;
using Slipwalk.Files;

namespace Slipwalk.Benchmarks;

/// <summary>Walks a folder's robots through the trials on onboard sensors.</summary>
internal static class OnboardTrials
{
    /// <summary>The first seed. The tuner's are below 1,000,000.</summary>
    private const int FirstSeed = 4_000_001;

    /// <summary>Prints how many walks of each kind pass and how many are clean, for each robot.</summary>
    public static int Print(string folder, int walks, bool areErrands, bool inMujoco)
    {
        var (robots, kinds) = (RobotFolder.Read(folder), areErrands ? OnboardTrial.Errands : OnboardTrial.Kinds);
        var simulator = inMujoco ? MujocoSimulator.Find() : null;
        var results = new ConcurrentBag<(string Robot, string Kind, OnboardResult Result)>();
        var jobs =
            from robot in robots
            from kind in kinds
            from seed in Enumerable.Range(FirstSeed, walks)
            select (robot, kind, seed);
        InParallel(jobs, job => results.Add(
            (job.robot.Key, job.kind.Key, job.kind.Value(new(job.robot.Value, job.seed, simulator)).Run(new()))));

        var names = robots.Keys.Select(file => Path.GetRelativePath(folder, file));
        Console.WriteLine($"| Passed, clean, of {walks} | {string.Join(" | ", names)} |");
        Console.WriteLine("| --- |" + string.Concat(robots.Select(_ => " --- |")));
        foreach (var kind in kinds.Keys)
        {
            Row(kind, own => own == kind, Counts);
        }

        Row("All", _ => true, Counts);
        if (!areErrands)
        {
            Row("Error of speed, cm/s", IsLevel, all => Mean(all, each => 100 * each.SpeedError));
            Row("Cost of transport", kind => kind == "Fast", all => Mean(all, each => each.Summary.CostOfTransport));
            Row("Estimate's velocity, cm/s RMS", IsLevel, all => Mean(all, each => 100 * Estimate(each).VelocityRms));
            Row("Its drift, %", kind => kind == "Fast", all => Mean(all, each => 100 * Estimate(each).Drift));
            Row("Score", _ => true, all => $"{all.Average(Tuner.Score):0.00}");
        }

        return robots.Count == 0 ? 2 : 0;

        static bool IsLevel(string kind) => kind is "Slow" or "Fast";

        static EstimateSummary Estimate(OnboardResult result) => result.Summary.Estimate!;

        static string Counts(List<OnboardResult> all) =>
            $"{all.Count(each => each.Passed)}, {all.Count(each => each.Clean)}";

        static string Mean(List<OnboardResult> all, Func<OnboardResult, double?> figure) =>
            $"{all.Where(each => each.Passed).Average(figure):0.00}";

        void Row(string title, Func<string, bool> takes, Func<List<OnboardResult>, string> cell)
        {
            var cells = robots.Keys.Select(robot =>
                cell([.. results.Where(each => each.Robot == robot && takes(each.Kind)).Select(each => each.Result)]));
            Console.WriteLine($"| {title} | {string.Join(" | ", cells)} |");
        }
    }

    /// <summary>Does jobs of very unequal lengths on all cores.</summary>
    public static void InParallel<T>(IEnumerable<T> jobs, Action<T> work) => Parallel.ForEach(
        Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
        new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
        work);
}
