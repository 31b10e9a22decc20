using System.Diagnostics;

namespace Slipwalk.Drive;

/// <summary>Why a drive has ended.</summary>
internal enum Ending
{
    /// <summary>It has not.</summary>
    None,
    Asked,
    LinkLost,
    Rival,
}

/// <summary>
/// Answers each state of a wire with a command, and logs both. However it ends, its last commands are damping. A tick
/// allocates nothing, except one that resets the controller.
/// </summary>
internal sealed class DriveLoop
{
    /// <summary>The time for which damping is sent at the end, s, so that some of it arrives over any link.</summary>
    private const double PartingTime = 0.5;

    /// <summary>A link that is silent for this long is given up, s.</summary>
    private const double SilenceMax = 2;

    private readonly IWire _wire;
    private readonly DriveLogWriter _log;
    private readonly Pilot _pilot;
    private readonly DriveTick _tick;
    private readonly CommandBuffer _damping;
    private readonly TimeSpan _period, _patience;
    private readonly bool _hasClock;
    private readonly long _start = Stopwatch.GetTimestamp();
    private volatile Ending _ending;
    private volatile ControlMode _mode;
    private double _silence, _parted;

    /// <param name="setup">Of its controller.</param>
    /// <param name="wire">It has taken control.</param>
    /// <param name="log">Takes every tick.</param>
    /// <param name="hasClock">Whether the robot's own clock times the states.</param>
    public DriveLoop(DriveSetup setup, IWire wire, DriveLogWriter log, bool hasClock)
    {
        (_wire, _log, _hasClock) = (wire, log, hasClock);
        (_period, _patience) = (TimeSpan.FromSeconds(1 / setup.Rate), TimeSpan.FromSeconds(setup.Patience));
        (Controller, _tick, _damping) = (setup.NewController(), new(setup.Model), new(setup.Model.MotorNames.Count));
        _pilot = new(Controller.Chain.Biped);

        // Should the controller itself fail, this is its command at a stop.
        var stopped = setup.NewController();
        stopped.Stop();
        _damping.Take(stopped.Update(_tick.State.Reading(0)));
    }

    public OnboardController Controller { get; }

    public Keypad Keypad { get; } = new();

    /// <summary>Any thread may read it.</summary>
    public ControlMode Mode => _mode;

    /// <summary>Any thread may read it.</summary>
    public Ending Ending => _ending;

    /// <summary>From taking a state to having sent its command.</summary>
    public LatencyTally Latency { get; } = new();

    /// <summary>Makes it damp and end. Any thread may call this.</summary>
    public void End() => End(Ending.Asked);

    /// <summary>Ticks until it has ended.</summary>
    public void Run()
    {
        try
        {
            while (Tick())
            {
            }
        }
        catch
        {
            DampBlindly();
            throw;
        }
    }

    /// <summary>Waits for a state and answers it. Returns false once it has ended.</summary>
    public bool Tick()
    {
        var wait = _silence > 0 ? _period : _patience;
        var hasCome = _wire.Receive(_tick.State, wait);
        var arrival = Stopwatch.GetTimestamp();
        if (hasCome)
        {
            Hear(arrival);
        }
        else
        {
            Miss(wait.TotalSeconds);
        }

        _wire.Send(_tick.Answer(Controller));
        if (hasCome)
        {
            Latency.Add(Stopwatch.GetElapsedTime(arrival));
        }

        _mode = _tick.Mode;
        _log.Add(_tick);
        End(_wire.HasRival ? Ending.Rival : _silence > SilenceMax ? Ending.LinkLost : Ending.None);
        _parted += Ending != Ending.None && Mode == ControlMode.Damping ? _period.TotalSeconds : 0;
        return _parted < PartingTime;
    }

    private void End(Ending ending)
    {
        if (_ending == Ending.None && ending != Ending.None)
        {
            _ending = ending;
        }
    }

    private void Hear(long arrival)
    {
        _silence = 0;
        _tick.Time = _hasClock ? _tick.State.Clock : Stopwatch.GetElapsedTime(_start, arrival).TotalSeconds;
        (_tick.Order, _tick.Pace) = _pilot.Read(_tick.State.Remote + Keypad.Remote, Mode);
        _tick.Order = Ending == Ending.None ? _tick.Order : Order.Stop;
    }

    /// <summary>The controller goes on ticking without a reading, so that its command fades to damping.</summary>
    private void Miss(double waited)
    {
        _silence += waited;
        _tick.Time += waited;
        _tick.Order = Order.Lost;
        _tick.State.Numbers.AsSpan().Fill(float.NaN);
    }

    /// <summary>
    /// It uses nothing that may have failed but the wire, whose further errors would only hide the first.
    /// </summary>
    private void DampBlindly()
    {
        for (var watch = Stopwatch.StartNew(); watch.Elapsed.TotalSeconds < PartingTime; Thread.Sleep(_period))
        {
            try
            {
                _wire.Send(_damping.Command);
            }
            catch (InputException)
            {
                // The next one may get through.
            }
        }

        _mode = ControlMode.Damping;
    }
}
