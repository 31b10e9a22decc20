using System.Collections.Concurrent;
using System.Diagnostics;

namespace Slipwalk.Play;

/// <summary>
/// Runs a walk against the clock, on a thread of its own. Others leave work for that thread and read its latest
/// glimpse, so it never waits for them.
/// </summary>
internal sealed class Session : IDisposable
{
    /// <summary>The slowest motion, as a share of real time.</summary>
    private const double RateMin = 0.05;

    /// <summary>The most that the walk makes up for after a stall, s. More would look like a jump.</summary>
    private const double ArrearsMax = 0.1;

    /// <summary>The time between glimpses, which is well under a display's frame.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(5);

    /// <summary>The walk is said to lag once it has been behind the clock for this long.</summary>
    private static readonly TimeSpan LagPatience = TimeSpan.FromSeconds(2);

    private readonly BlockingCollection<Action> _work = [];
    private readonly Thread _thread;
    private LiveWalk _walk;
    private volatile Glimpse _latest;
    private int _number;
    private bool _hasBegun;
    private bool _isPaused;
    private double _rate = 1;
    private double _due;
    private long _clockedAt;
    private long _caughtUpAt;

    /// <summary>Sets up the menu's first choice, which waits for <see cref="Begin"/>.</summary>
    /// <exception cref="InputException">It cannot be used.</exception>
    public Session(Menu menu)
    {
        Menu = menu;
        _walk = new(new(menu, menu.First));
        _latest = Glimpse();
        _thread = new(Run) { Name = "Walk", IsBackground = true };
        _thread.Start();
    }

    public Menu Menu { get; }

    public Glimpse Latest => _latest;

    private bool IsRunning => _hasBegun && !_isPaused && _walk.Ending is null;

    /// <summary>Lets the first walk set off, now that someone watches.</summary>
    public Task Begin() => Do(() => _hasBegun = true);

    public Task Pause(bool isPaused) => Do(() => _isPaused = isPaused);

    public Task SetRate(double rate) => Do(() => _rate = Math.Clamp(rate, RateMin, 1));

    /// <summary>Steers by a command, which is made on the caller's thread.</summary>
    public Task Steer(Func<Helm, Steering> command) => Give(command, (walk, change) => walk.Steer(change));

    public Task Shove(double x, double y) => Give(helm => helm.Push(x, y), (walk, push) => walk.Shove(push));

    public Task Restart() => Start(Latest.Stage);

    /// <summary>Starts another walk. If that cannot be set up, the present one goes on.</summary>
    public Task Choose(Choice choice) => Start(new(Menu, choice));

    /// <summary>A file that repeats the walk so far.</summary>
    public async Task<SavedWalk> Save()
    {
        var (stage, tape) = await Do(() => (Played().Stage, _walk.Tape));
        return SavedWalk.Of(stage, tape);
    }

    /// <summary>Pauses the walk, and gives its end as the message from which a page makes a film.</summary>
    public async Task<object> Film()
    {
        var pack = await Do(() =>
        {
            var cut = Played().CutReel();
            _isPaused = true;
            return cut;
        });
        return pack();
    }

    public void Dispose()
    {
        _work.CompleteAdding();
        _thread.Join();
        _walk.Abandon();
        _work.Dispose();
    }

    /// <summary>Drops input that was made for a stage which another page has replaced meanwhile.</summary>
    private Task<bool> Give<T>(Func<Helm, T> make, Action<LiveWalk, T> give)
    {
        var stage = Latest.Stage;
        var input = make(stage.Helm);
        return Do(() =>
        {
            var isWanted = _walk.Stage == stage && _walk.Ending is null;
            if (isWanted)
            {
                give(_walk, input);
            }

            return isWanted;
        });
    }

    private LiveWalk Played() =>
        _walk.Time >= Require.DurationMin ? _walk : throw new RefusalException("Nothing has been played yet.");

    /// <summary>
    /// The walk is set up on its own thread. MuJoCo takes tens of megabytes for that, and the C allocator keeps what is
    /// freed for the thread that took it, so on the pool's threads each would come to hold as much.
    /// </summary>
    private Task<int> Start(Stage stage) => Do(() =>
    {
        var fresh = new LiveWalk(stage);
        _walk.Abandon();
        _walk = fresh;
        _due = 0;
        _clockedAt = _caughtUpAt = Stopwatch.GetTimestamp();
        _isPaused = false;
        return ++_number;
    });

    /// <summary>Has the walk's thread do something between two ticks. The next glimpse read shows it done.</summary>
    private Task<T> Do<T>(Func<T> work)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _work.Add(() =>
        {
            try
            {
                var result = work();
                _latest = Glimpse();
                done.SetResult(result);
            }
            catch (Exception error)
            {
                done.SetException(error);
            }
        });
        return done.Task;
    }

    private void Run()
    {
        while (!_work.IsCompleted)
        {
            if (IsRunning)
            {
                CatchUp();
                _latest = Glimpse();
                Work(patience: _walk.Time < _due ? TimeSpan.Zero : Slice);
            }
            else
            {
                Work(Timeout.InfiniteTimeSpan);
                _clockedAt = _caughtUpAt = Stopwatch.GetTimestamp();
            }
        }
    }

    private void Work(TimeSpan patience)
    {
        if (_work.TryTake(out var work, patience))
        {
            work();
        }
    }

    /// <summary>Simulates the ticks that are due, for a slice of time at most.</summary>
    private void CatchUp()
    {
        var now = Stopwatch.GetTimestamp();
        _due += _rate * Stopwatch.GetElapsedTime(_clockedAt, now).TotalSeconds;
        _due = Math.Min(_due, _walk.Time + ArrearsMax);
        _clockedAt = now;
        while (_walk.Time < _due && _walk.Ending is null && Stopwatch.GetElapsedTime(now) < Slice)
        {
            _walk.Step();
        }

        _caughtUpAt = _walk.Time < _due ? _caughtUpAt : now;
    }

    private Glimpse Glimpse() => _walk.Glimpse() with
    {
        Number = _number,
        IsPaused = _isPaused,
        Rate = _rate,
        Lags = Stopwatch.GetElapsedTime(_caughtUpAt, _clockedAt) > LagPatience,
    };
}
