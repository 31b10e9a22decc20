namespace Slipwalk.Benchmarks;

/// <summary>
/// Searches all of the robots' tuned numbers together, by an evolution strategy with mirrored pairs (Salimans et
/// al., 2017). Both halves of a pair walk the same freshly drawn robot, faults and ground, in the built-in simulator.
/// A number moves only once the evidence for that stands out from the falls' scatter, so one that matters little stays.
/// </summary>
internal sealed class Tuner(IReadOnlyList<RobotModel> robots, int firstSeed)
{
    /// <summary>The pairs of a round.</summary>
    private const int Pairs = 120;

    /// <summary>The standard deviation of a coordinate's trials.</summary>
    private const double Spread = 0.13;

    /// <summary>How far a coordinate moves at once.</summary>
    private const double Stride = 0.07;

    /// <summary>It moves when its summed gains are this many standard errors from zero.</summary>
    private const double Evidence = 2.2;

    /// <summary>The walks with which each end of a number's range is tried.</summary>
    private const int NoticeWalks = 60;

    private readonly Random _random = new(firstSeed);
    private int _nextSeed = firstSeed;

    /// <summary>
    /// What a walk is worth. Getting across counts most; then being clean, gentle, on speed, frugal and well estimated.
    /// </summary>
    public static double Score(OnboardResult result)
    {
        if (!result.Passed)
        {
            return 0.3 * result.Progress - 0.7;
        }

        var summary = result.Summary;
        var violations = ViolationKinds.OfRobots.Sum(summary.Violations);
        return 1 - (violations > 0 ? 0.25 : 0) - 0.3 * violations / (violations + 3.0)
            - 0.3 * result.Harshness
            - Math.Min(5 * (result.SpeedError ?? 0), 0.35)
            - (result.SpeedError is null ? 0.1 : 0.6) * Math.Min(summary.CostOfTransport ?? 0, 1.5)
            - Math.Min(summary.Estimate?.VelocityRms ?? 0, 0.15);
    }

    /// <summary>
    /// Searches from the library's numbers, and prints the best after every tenth round and the last.
    /// </summary>
    public int Search(int rounds)
    {
        var (centre, sums) = (TunedNumber.Defaults(), new (double Gain, double Square)[TunedNumber.All.Count]);
        for (var round = 1; round <= rounds; round++)
        {
            var trials = Seeds(Pairs).Select(seed => (Step: Draw(seed), Seeds: (int[])[seed])).ToList();
            var scores = Scores(trials.SelectMany(trial => new[]
            {
                (Moved(centre, trial.Step, Spread), trial.Seeds),
                (Moved(centre, trial.Step, -Spread), trial.Seeds),
            }));

            // The root of each gain keeps one lucky fall from outweighing many small, sure differences.
            var gains = scores.Chunk(2).Select(pair => pair[0].Average() - pair[1].Average())
                .Select(gain => Math.CopySign(Math.Sqrt(Math.Abs(gain)), gain)).ToList();
            for (var i = 0; i < centre.Length; i++)
            {
                var own = trials.Zip(gains, (trial, gain) => gain * trial.Step[i]).ToList();
                sums[i] = (sums[i].Gain + own.Sum(), sums[i].Square + own.Sum(gain => gain * gain));
                if (Math.Abs(sums[i].Gain) > Evidence * Math.Sqrt(sums[i].Square))
                {
                    (centre[i], sums[i]) = (Math.Clamp(centre[i] + Math.CopySign(Stride, sums[i].Gain), 0, 1), default);
                }
            }

            Console.WriteLine($"Round {round}: {scores.Average(each => each.Average()):0.000}");
            if (round % 10 == 0 || round == rounds)
            {
                var values = TunedNumber.All.Zip(centre, (number, at) => $"{number.Name}={number.ValueAt(at):G3}");
                Console.WriteLine(string.Join(" ", values));
            }
        }

        return 0;
    }

    /// <summary>
    /// Prints what each number's score loses at both ends of its range, and marks those that no trial notices.
    /// </summary>
    public int Notice()
    {
        var (centre, seeds) = (TunedNumber.Defaults(), Seeds(NoticeWalks));
        var usual = Scores([(centre, seeds)])[0];
        Console.WriteLine("| Number | At its least | At its most | |\n| --- | --- | --- | --- |");
        foreach (var (index, number) in TunedNumber.All.Index())
        {
            var ends = Scores([(With(0), seeds), (With(1), seeds)]).Select(Change).ToList();
            var cells = ends.Select(end => $"{end.Mean:+0.00;-0.00} ± {end.Error:0.00}");
            var isNoticed = ends.Any(end => Math.Abs(end.Mean) > 2 * end.Error);
            Console.WriteLine($"| {number.Name} | {string.Join(" | ", cells)} | {(isNoticed ? "" : "unnoticed")} |");

            double[] With(double end) => [.. centre[..index], end, .. centre[(index + 1)..]];
        }

        return 0;

        (double Mean, double Error) Change(double[] scores)
        {
            var changes = scores.Zip(usual, (score, before) => score - before).ToList();
            var mean = changes.Average();
            return (mean, Math.Sqrt(changes.Average(change => Math.Pow(change - mean, 2)) / changes.Count));
        }
    }

    private static double[] Moved(double[] from, double[] direction, double way) =>
        [.. from.Zip(direction, (at, step) => Math.Clamp(at + way * step, 0, 1))];

    private static bool IsOnboard(int seed) => seed % 3 != 0;

    /// <summary>
    /// A corner of the unit cube, which tries equally hard every number that a seed's controller has.
    /// </summary>
    private double[] Draw(int seed) =>
        [.. TunedNumber.All.Select(number => number.Serves(IsOnboard(seed)) ? 2.0 * _random.Next(2) - 1 : 0)];

    private int[] Seeds(int count) => [.. Enumerable.Range(0, count).Select(_ => _nextSeed++)];

    private double[][] Scores(IEnumerable<(double[] Coordinates, int[] Seeds)> candidates)
    {
        var tuned = candidates.Select(each => (Tuning: TunedNumber.At(each.Coordinates), each.Seeds)).ToList();
        var scores = tuned.Select(each => new double[each.Seeds.Length]).ToArray();
        var walks = tuned.SelectMany((each, candidate) => each.Seeds.Select((_, walk) => (candidate, walk)));
        OnboardTrials.InParallel(walks, job =>
        {
            var (tuning, seeds) = tuned[job.candidate];
            scores[job.candidate][job.walk] = Score(tuning, seeds[job.walk]);
        });
        return scores;
    }

    /// <summary>Successive seeds go through both controllers and every kind of trial, on any robot.</summary>
    private double Score(RobotTuning tuning, int seed)
    {
        var (turn, kinds) = (seed / 3, OnboardTrial.Kinds.Count);
        var kind = OnboardTrial.Kinds.Values.ElementAt(turn % kinds);
        var walk = kind(new(robots[new Random(~seed).Next(robots.Count)], seed));
        walk = IsOnboard(seed) ? walk : walk.Told();

        // Steps of 2 ms take half the time, and are the slowest loop that the drives' gains are meant for.
        var coarse = walk with { Scenario = walk.Scenario with { Plant = walk.Scenario.Plant with { Step = 0.002 } } };
        try
        {
            return Score(coarse.Run(tuning));
        }
        catch (SimulationException)
        {
            return -0.8;
        }
    }
}
