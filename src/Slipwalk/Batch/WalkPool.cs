using System.Collections.Concurrent;

namespace Slipwalk;

/// <summary>
/// The threads of one <see cref="Batch.Run"/>: they take scenarios in order, and their results wait in a queue in that
/// order.
/// </summary>
internal sealed class WalkPool : IDisposable
{
    /// <summary>The walks that each thread may run ahead of the slowest. It bounds the results that wait.</summary>
    private const int Lead = 256;

    private readonly Batch _batch;
    private readonly Action<long, WalkSummary>? _finished;
    private readonly IEnumerator<Scenario> _scenarios;
    private readonly CancellationTokenSource _stop;
    private readonly BlockingCollection<Task<WalkSummary>> _results;
    private readonly Thread[] _threads;
    private readonly Lock _gate = new();
    private long _taken;

    public WalkPool(
        Batch batch,
        IEnumerable<Scenario> scenarios,
        Action<long, WalkSummary>? finished,
        CancellationToken cancellation)
    {
        _batch = batch;
        _finished = finished;
        _scenarios = scenarios.GetEnumerator();
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _results = new(Lead * batch.Threads);
        _threads = [.. Enumerable.Range(0, batch.Threads).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(_threads, thread => thread.Start());
    }

    /// <summary>Waits for the next summary in order; null after the last.</summary>
    public WalkSummary? Take()
    {
        var any = _results.TryTake(out var result, Timeout.Infinite, _stop.Token);

        // A cancelled queue also closes, which must not pass for the end of the scenarios.
        _stop.Token.ThrowIfCancellationRequested();
        return any ? result!.GetAwaiter().GetResult() : null;
    }

    public void Dispose()
    {
        _stop.Cancel();
        Array.ForEach(_threads, thread => thread.Join());
        _scenarios.Dispose();
        _results.Dispose();
        _stop.Dispose();
    }

    private void Work()
    {
        while (Next() is { } walk)
        {
            walk.RunSynchronously(TaskScheduler.Default);
        }
    }

    /// <summary>The next walk to run, with its place in the queue taken; null once there is none.</summary>
    private Task<WalkSummary>? Next()
    {
        lock (_gate)
        {
            if (_results.IsAddingCompleted)
            {
                return null;
            }

            var task = Draw();
            var queued = task is not null && Enqueue(task);
            if (queued && task is { IsFaulted: false })
            {
                return task;
            }

            _results.CompleteAdding();
            return null;
        }
    }

    // A task carries to the reader the walk's summary, its exception, or that of the scenarios' enumerator.
    private Task<WalkSummary>? Draw()
    {
        try
        {
            if (!_scenarios.MoveNext())
            {
                return null;
            }

            var scenario = Require.Present("scenario", _scenarios.Current);
            var index = _taken++;
            return new(() => Simulate(index, scenario));
        }
        catch (Exception error)
        {
            return Task.FromException<WalkSummary>(error);
        }
    }

    private bool Enqueue(Task<WalkSummary> task)
    {
        try
        {
            _results.Add(task, _stop.Token);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private WalkSummary Simulate(long index, Scenario scenario)
    {
        var summary = Finish(scenario);
        _finished?.Invoke(index, summary);
        return summary;
    }

    private WalkSummary Finish(Scenario scenario)
    {
        Walk? walk = null;
        try
        {
            // A batch that has only a controller of joints refuses the spring-mass model, and does not pass it over.
            var isItsWalk = scenario.Robot?.Model is not null || _batch.Controller is null;
            walk = isItsWalk && _batch.JointController is { } controller
                ? Walk.OfRobot(scenario, null, controller)
                : new Walk(scenario, null, _batch.Controller);
            return walk.Finish(_stop.Token);
        }
        catch (SettingException error) when (error.IsLackOfRoute && _batch.OutlastsFailures)
        {
            return WalkSummary.OfNoRoute();
        }
        catch (SimulationException) when (walk is not null && _batch.OutlastsFailures)
        {
            return WalkSummary.OfBreakdown(walk.Time);
        }
    }
}
