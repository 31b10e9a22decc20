using System.Diagnostics;

namespace Slipwalk.Drive;

/// <summary>
/// Keeps a simulated robot in a gantry behind a wire, in real time. It starts hanging limp, and its drives hold their
/// last command for ever. A tick allocates nothing.
/// </summary>
/// <param name="robot">It is stepped at its scenario's control rate.</param>
/// <param name="wire">Its end of the wire.</param>
/// <param name="inLockstep">Whether its time waits for each command of a controller that has begun to send.</param>
internal sealed class ServeLoop(HoistedRobot robot, IRobotEnd wire, bool inLockstep)
{
    /// <summary>What the gantry's keys do.</summary>
    public const string Help = "l lower, h hoist";

    /// <summary>A controller that has been silent for this long is no longer waited for.</summary>
    private static readonly TimeSpan LockstepWait = TimeSpan.FromSeconds(1);

    /// <summary>The time that it is left to settle in the gantry before it is served, s.</summary>
    private const double SettlingTime = 4;

    private readonly CommandBuffer _command = new(robot.Briefing.Robot.Model!.MotorNames.Count);
    private readonly TimeSpan _period = TimeSpan.FromSeconds(1 / robot.Briefing.ControlRate);
    private readonly Keypad _remote = new();
    private readonly Stopwatch _watch = Stopwatch.StartNew();
    private volatile bool _isUp = true;
    private TimeSpan? _askedAt, _answeredAt;

    /// <summary>From publishing the oldest state that has no answer to having a command.</summary>
    public LatencyTally Latency { get; } = new();

    /// <summary>The commands that its drives could not use.</summary>
    public long Unusable { get; private set; }

    /// <summary>Takes a key of the gantry's, or of the robot's remote. Any thread may call this.</summary>
    public void Type(char key)
    {
        _isUp = char.ToLowerInvariant(key) switch { 'h' => true, 'l' => false, _ => _isUp };
        _remote.Type(key);
    }

    /// <summary>Hoists the robot, and lets it come to rest.</summary>
    public void Hang()
    {
        robot.Gantry.TakeUp();
        while (robot.Reading.Time < SettlingTime)
        {
            robot.Step();
        }
    }

    /// <exception cref="SimulationException">The simulation has broken down.</exception>
    public void Run(CancellationToken cancellation)
    {
        var due = _watch.Elapsed;
        while (!cancellation.IsCancellationRequested)
        {
            // After a stall it goes on at its usual rate, and does not rush to catch up.
            var now = _watch.Elapsed;
            due = (now - due > _period ? now : due) + _period;
            var isDriven = now - _answeredAt < LockstepWait;
            _askedAt = isDriven ? _askedAt ?? now : null;
            wire.Publish(robot.Reading, _remote.Remote);
            Obey(inLockstep && isDriven ? now + LockstepWait : due);
            robot.Gantry.IsUp = _isUp;
            robot.Step();
            while (_watch.Elapsed < due)
            {
                Obey(due);
            }
        }
    }

    /// <summary>Waits for a command until a time, and gives it to the drives.</summary>
    private void Obey(TimeSpan until)
    {
        if (!wire.Receive(_command, until - _watch.Elapsed))
        {
            return;
        }

        _answeredAt = _watch.Elapsed;
        if (_answeredAt - _askedAt is { } latency)
        {
            Latency.Add(latency);
        }

        _askedAt = null;
        Unusable += robot.Hold(_command.Command) is null ? 0 : 1;
    }
}
