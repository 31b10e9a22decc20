using System.Collections.Concurrent;

namespace Slipwalk;

/// <summary>The threads of one <see cref="Batch.Run"/>: they take scenarios in order, and their results wait in a queue in that order.</summary>
internal sealed class WalkPool : IDisposable
{
    /// <summary>How far each thread may run ahead of the slowest walk.</summary>
    private const int Lead = 256;

    private readonly Func<Briefing, IController>? _controller;
    private readonly Action<long, WalkSummary>? _finished;
    private readonly IEnumerator<Scenario> _scenarios;
    private readonly CancellationTokenSource _stop;
    private readonly BlockingCollection<Task<WalkSummary>> _results;
    private readonly Thread[] _threads;
    private readonly Lock _gate = new();
    private long _taken;

    public WalkPool(Batch batch, IEnumerable<Scenario> scenarios, Action<long, WalkSummary>? finished, CancellationToken cancellation)
    {
        (_controller, _finished, _scenarios) = (batch.Controller, finished, scenarios.GetEnumerator());
        (_stop, _results) = (CancellationTokenSource.CreateLinkedTokenSource(cancellation), new(Lead * batch.Threads));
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

    // A task carries the walk's summary or its exception to the reader.
    private Task<WalkSummary>? Next()
    {
        lock (_gate)
        {
            if (_results.IsAddingCompleted)
            {
                return null;
            }

            Task<WalkSummary>? task;
            try
            {
                var (index, scenario) = (_taken++, _scenarios.MoveNext() ? Require.Present("scenario", _scenarios.Current) : null);
                task = scenario is null ? null : new(() => Simulate(index, scenario));
            }
            catch (Exception error)
            {
                task = Task.FromException<WalkSummary>(error);
            }

            if (task is not null && Enqueue(task) && !task.IsFaulted)
            {
                return task;
            }

            _results.CompleteAdding();
            return null;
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
        var summary = new Walk(scenario, null, _controller).Finish(_stop.Token);
        _finished?.Invoke(index, summary);
        return summary;
    }
}
