namespace Slipwalk;

/// <summary>Runs many walks on many threads. The results, and their order, do not depend on the threads.</summary>
public sealed record Batch
{
    /// <summary>More threads than any machine has processors, so a larger number is a mistake.</summary>
    internal const int ThreadsMax = 4096;

    /// <summary>How many walks run at once. Default: one for each processor; 1 to 4,096.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Makes each spring-mass walk's controller, and is called from several threads.
    /// Default: <see cref="Slipwalk.Controller.Create"/>.
    /// </summary>
    public Func<Briefing, IController>? Controller { get; init; }

    /// <summary>
    /// Makes the controller of each walk that has a <see cref="Robot.Model"/>, and is called from several threads.
    /// Default: <see cref="RobotController.Create(Briefing)"/>.
    /// </summary>
    public Func<Briefing, IJointController>? JointController { get; init; }

    /// <summary>
    /// Whether a walk whose simulation breaks down, or whose goal has no route, gives a summary that says so, and
    /// throws nothing.
    /// </summary>
    internal bool OutlastsFailures { get; init; }

    /// <summary>
    /// A scenario with seeds that count up from its own. They share its surfaces, so each costs little to set up.
    /// </summary>
    public static IEnumerable<Scenario> Seeds(Scenario scenario, int count)
    {
        Require.Present("scenario", scenario);
        Require.Within("seeds", count, 1, int.MaxValue);
        return Enumerable.Range(0, count).Select(i => scenario with { Seed = scenario.Seed + i });
    }

    /// <summary>
    /// Walks the scenarios while the result is enumerated, and gives their summaries in the same order. Scenarios are
    /// drawn only a little ahead, so memory does not grow with their number. A walk's exception is thrown in its turn.
    /// </summary>
    /// <param name="scenarios">What to walk. One thread at a time enumerates it.</param>
    /// <param name="finished">
    /// Told of each walk the moment that it ends, on that walk's thread: for saving work that a slower walk still holds
    /// back.
    /// </param>
    /// <param name="cancellation">Stops the walks within a tick.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public IEnumerable<WalkSummary> Run(
        IEnumerable<Scenario> scenarios,
        Action<long, WalkSummary>? finished = null,
        CancellationToken cancellation = default)
    {
        Require.Present("scenarios", scenarios);
        Require.Within("threads", Threads, 1, ThreadsMax);
        return Enumerate();

        IEnumerable<WalkSummary> Enumerate()
        {
            using var pool = new WalkPool(this, scenarios, finished, cancellation);
            while (pool.Take() is { } summary)
            {
                yield return summary;
            }
        }
    }
}
