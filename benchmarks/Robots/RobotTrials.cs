using System.Globalization;
using Slipwalk.Files;

namespace Slipwalk.Benchmarks;

/// <summary>
/// Walks a folder's robots through the trials, in both simulators. A robot that feats.csv lists by the end of its path
/// gets the feats there, and any other gets modest ones that are scaled to its height.
/// </summary>
internal static class RobotTrials
{
    /// <summary>The first seed. The tuner's are below 1,000,000.</summary>
    private const int FirstSeed = 4_000_001;

    /// <summary>The duration of each walk on the level, s.</summary>
    private const double LevelDuration = 60;

    /// <summary>One long walk for each case on level ground. Returns 1 if any fails.</summary>
    public static int PrintLevel(string folder, Func<Attempt, Attempt> vary) =>
        Print(folder, RobotTrial.Level.Keys, (robot, name, simulator) =>
        {
            if (name == "Standing" && !Biped.Of(new() { Model = robot.Model }, new()).CanStand)
            {
                return ("point feet", []);
            }

            var trial = new RobotTrial(robot.Model, robot.Feats, FirstSeed, simulator);
            var attempt = vary(RobotTrial.Level[name](trial, LevelDuration));
            var walk = new Walk(attempt.Scenario).Run();
            var speed = name == "Sideways" ? walk.MeanLateralSpeed : walk.MeanSpeed;
            var passes = walk.Clean && attempt.AsAsked(walk);
            return (!passes ? "fails" : name == "Standing" ? "stands" : $"{speed:0.000}", passes ? [] : [$"{walk}"]);
        });

    /// <summary>
    /// A number of walks for each of some cases on rough ground, or of all. Returns 1 if over 5% of any fail.
    /// </summary>
    public static int PrintRough(string folder, int walks, string[] cases, Func<Attempt, Attempt> vary) =>
        Print(folder, cases.Length > 0 ? cases : RobotTrial.Rough.Keys, (robot, name, simulator) =>
        {
            var failures = Enumerable.Range(FirstSeed, walks).AsParallel().AsOrdered()
                .Select(seed => (seed, Trial: new RobotTrial(robot.Model, robot.Feats, seed, simulator)))
                .Select(walk => (walk.seed, Why: vary(RobotTrial.Rough[name](walk.Trial)).Failure()))
                .Where(walk => walk.Why is not null)
                .Select(walk => $"seed {walk.seed}: {walk.Why}")
                .ToList();
            return ($"{walks - failures.Count}", 20 * failures.Count > walks ? failures : []);
        });

    private static int Print(
        string folder,
        IEnumerable<string> cases,
        Func<Entrant, string, Simulator?, (string Cell, List<string> Misses)> run)
    {
        var robots = RobotFolder.Read(folder)
            .Select(robot => Enter(folder, robot.Key, robot.Value)).OfType<Entrant>().ToList();
        Simulator?[] simulators = [null, MujocoSimulator.Find()];
        List<string> misses = [];
        Console.WriteLine($"| Built-in / MuJoCo | {string.Join(" | ", robots.Select(robot => robot.Name))} |");
        Console.WriteLine("| --- |" + string.Concat(robots.Select(_ => " --- |")));
        foreach (var name in cases)
        {
            var cells = robots.Select(robot => string.Join(" / ", simulators.Select(simulator =>
            {
                var (cell, own) = run(robot, name, simulator);
                misses.AddRange(
                    own.Select(miss => $"{robot.Name}, {name}, {(simulator is null ? "built-in" : "MuJoCo")}, {miss}"));
                return cell;
            })));
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
        misses.ForEach(Console.WriteLine);
        return robots.Count == 0 ? 2 : misses.Count == 0 ? 0 : 1;
    }

    private static Entrant? Enter(string folder, string file, RobotModel model)
    {
        try
        {
            var height = Biped.Of(new() { Model = model }, new()).Height;
            return new(Path.GetRelativePath(folder, file), model, Listed(file) ?? Feats.For(height));
        }
        catch (SettingException error)
        {
            Console.WriteLine($"Refused: {file}: {error.Message}");
            return null;
        }
    }

    private static Feats? Listed(string file) =>
        File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Robots", "feats.csv"))
            .Select(line => line.Split(','))
            .Where(cells => file.Replace('\\', '/').EndsWith(cells[0], StringComparison.Ordinal))
            .Select(cells => Array.ConvertAll(cells[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .Select(numbers => new Feats(numbers[0], numbers[1], numbers[2], numbers[3]))
            .FirstOrDefault();

    private sealed record Entrant(string Name, RobotModel Model, Feats Feats);
}
