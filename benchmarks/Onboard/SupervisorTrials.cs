using Slipwalk.Files;

namespace Slipwalk.Benchmarks;

/// <summary>Takes a folder's robots through a gantry, and stops them with faults at random moments.</summary>
internal static class SupervisorTrials
{
    private const int FirstSeed = 7_000_001;

    public static int Print(string folder, int count, bool inMujoco)
    {
        var robots = RobotFolder.Read(folder);
        var simulator = inMujoco ? MujocoSimulator.Find() : null;
        var seeds = Enumerable.Range(FirstSeed, count).ToList();
        Console.WriteLine($"| Robot | Rehearsed, of {count} | Largest jump | Stopped | Slowest, ms | Failed at |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (var (file, model) in robots)
        {
            var rehearsals = seeds.AsParallel().Select(seed => Rehearse(model, seed, simulator)).ToList();
            var stops = seeds.SelectMany(_ => ReadingFault.Kinds.Keys).Index().AsParallel()
                .Select(fault => Suffer(model, FirstSeed + fault.Index, fault.Item, simulator)).ToList();
            var failures = rehearsals.Select(own => own.Failure).OfType<string>().ToList();
            Console.WriteLine(
                $"| {Path.GetFileName(file)} | {count - failures.Count} | {rehearsals.Max(own => own.Jump):P0} "
                + $"| {stops.Count(time => time is not null)} of {stops.Count} | {1000 * stops.Max():0} "
                + $"| {string.Join(", ", failures)} |");
        }

        return robots.Count > 0 ? 0 : 2;
    }

    private static (string? Failure, double Jump) Rehearse(RobotModel model, int seed, Simulator? simulator)
    {
        using var trial = new GantryTrial(model, seed, disorder: 0.6, simulator);
        return (trial.Rehearse(), trial.Jump);
    }

    private static double? Suffer(RobotModel model, int seed, string fault, Simulator? simulator)
    {
        using var trial = new GantryTrial(model, seed, simulator: simulator);
        trial.Run(0.1 + trial.Random.NextDouble());
        return trial.Mode == ControlMode.Walking ? trial.Suffer(fault) : null;
    }
}
