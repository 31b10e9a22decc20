using Slipwalk.Files;

namespace Slipwalk.Benchmarks;

/// <summary>Gives a folder's robots goals, footsteps and heights on onboard sensors.</summary>
internal static class TaskTrials
{
    /// <summary>The first seed. Those that the follower was tuned on are below it.</summary>
    private const int FirstSeed = 8_000_001;

    /// <summary>Prints how many tasks of each kind are done, how many of those cleanly, and the median error.</summary>
    public static int Print(string folder, int count, bool inMujoco)
    {
        var robots = RobotFolder.Read(folder);
        var simulator = inMujoco ? MujocoSimulator.Find() : null;
        Console.WriteLine($"| Done, clean, of {count} | {string.Join(" | ", robots.Keys.Select(Path.GetFileName))} |");
        Console.WriteLine("| --- |" + string.Concat(robots.Select(_ => " --- |")));
        foreach (var (name, kind) in TaskTrial.Kinds)
        {
            Console.WriteLine($"| {name} | {string.Join(" | ", robots.Values.Select(model => Cell(model, kind)))} |");
        }

        return robots.Count > 0 ? 0 : 2;

        string Cell(RobotModel model, Func<TaskTrial, TaskResult?> kind)
        {
            var seeds = Enumerable.Range(FirstSeed, count).AsParallel();
            var all = seeds.Select(seed => kind(new(model, seed, simulator))).OfType<TaskResult>().ToList();
            if (all.Count == 0)
            {
                return "-";
            }

            var median = all.Select(each => each.Error).Order().ElementAt(count / 2);
            var done = all.FindAll(each => each.IsDone);
            return $"{done.Count}, {done.Count(each => each.Summary.Clean)}; {100 * median:0.0} cm";
        }
    }
}
