namespace Slipwalk;

/// <summary>One simulated walk. After it is constructed, stepping it allocates nothing.</summary>
public sealed class Walk
{
    private readonly Scenario _scenario;
    private readonly WalkSetup _setup;
    private readonly IController _controller;
    private readonly IWalkObserver? _observer;
    private readonly Plant _plant;
    private readonly SensorModel? _sensors;
    private readonly ViolationLog _log;
    private readonly Referee _left;
    private readonly Referee _right;
    private readonly Navigator _wanted;
    private readonly StepToStep _steps;
    private readonly double _period;
    private readonly long _lastTick;
    private Extremes _extremes = new();
    private ControlStatus _status;
    private long _tick;
    private Outcome? _outcome;
    private FallCause _fall;

    /// <summary>Sets up a walk.</summary>
    /// <param name="scenario">What to simulate.</param>
    /// <param name="observer">Receives ticks, steps and violations as they happen.</param>
    /// <param name="controller">Makes the controller. The default is <see cref="Controller.Create"/>.</param>
    /// <exception cref="SettingException">A setting is out of range or contradicts another.</exception>
    public Walk(Scenario scenario, IWalkObserver? observer = null, Func<Briefing, IController>? controller = null)
    {
        (_setup, _scenario, _observer) = (new(scenario), scenario, observer);
        _controller = Require.Present("controller", (controller ?? Controller.Create)(_setup.Briefing));
        _plant = new(_setup.TrueRobot, _setup.Ground, scenario.Pushes, _setup.InitialState);
        _sensors = scenario.Sensors == new Sensors() ? null : new(scenario, _setup.InitialState);
        _log = new(observer);
        _left = new(Side.Left, scenario.Robot, _setup.Ground, scenario.Terrain.Friction, scenario.ControlRate, _log);
        _right = new(Side.Right, scenario.Robot, _setup.Ground, scenario.Terrain.Friction, scenario.ControlRate, _log);
        _wanted = new(_setup.Briefing);
        _steps = new(scenario.Gait, scenario.Controller.Stepping, _wanted);
        (_period, _lastTick) = (1 / scenario.ControlRate, Math.Max(1, (long)Math.Round(scenario.Duration * scenario.ControlRate)));
    }

    /// <summary>The time of the last tick, s.</summary>
    public double Time { get; private set; }

    /// <summary>Simulates what is left of the walk, and sums it up.</summary>
    /// <exception cref="InvalidOperationException">The controller gave a command that is not finite.</exception>
    public WalkSummary Run()
    {
        while (Step())
        {
        }

        var end = _plant.State.Position;
        return new(_log.Counts())
        {
            Outcome = _outcome!.Value,
            Fall = _fall,
            Time = Time,
            End = end,
            Distance = (end - _setup.InitialState.Position).Horizontal.Length,
            Steps = _steps.Count,
            FirstViolation = _log.First,
            MeanSpeed = _steps.MeanVelocity?.X,
            MeanLateralSpeed = _steps.MeanVelocity?.Y,
            HeightErrorMax = _extremes.HeightError,
            ForceMin = _extremes.ForceMin,
            ForceMax = _extremes.ForceMax,
            InputMax = _extremes.Input,
            FrictionNeeded = Math.Max(_left.FrictionNeeded, _right.FrictionNeeded),
            SafeStop = _outcome == Outcome.Completed && (_status & ControlStatus.SafeStop) != 0,
            Arrived = (_status & ControlStatus.Arrived) != 0,
        };
    }

    /// <summary>Simulates one tick. Returns false once the walk has ended.</summary>
    /// <exception cref="InvalidOperationException">The controller gave a command that is not finite.</exception>
    public bool Step()
    {
        if (_outcome is not null)
        {
            return false;
        }

        var time = Time = _tick / _scenario.ControlRate;
        _wanted.Advance(time, _plant.State.Position);
        Judge(time);

        var truth = _plant.Observe(time);
        Obey(truth, _controller.Update(in _sensors is null ? ref truth : ref _sensors.Sense(truth)));
        if (_outcome is not null)
        {
            _log.EndTick();
            return false;
        }

        _plant.Advance(time, _period);
        _tick++;
        return true;
    }

    /// <summary>Simulates what is left of the walk, and stops within a tick when it is cancelled.</summary>
    internal WalkSummary Finish(CancellationToken cancellation)
    {
        while (Step())
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return Run();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Size(in LegCommand leg) => leg.Input + leg.Aim.Size + leg.AimRate.Size;

    private void Obey(in Observation truth, in Command command)
    {
        if (!double.IsFinite(Size(command.LeftLeg) + Size(command.RightLeg) + command.HeightReference.GetValueOrDefault()))
        {
            throw NotFinite();
        }

        _plant.Hold(command);
        _status = command.Status;
        var reference = command.HeightReference ?? _scenario.Gait.Height + _setup.MapSurface.Height(truth.Position.X, truth.Position.Y);
        _extremes.Add(_plant.State, reference);
        if (_observer is not null)
        {
            Record(_observer, truth, command, reference);
        }
    }

    private InvalidOperationException NotFinite() => new(FormattableString.Invariant($"The controller's command at t = {Time} s is not finite."));

    private void Judge(double time)
    {
        double faceStrike = 0;
        if (_plant.Touchdowns != _steps.Count)
        {
            var record = _steps.Add(_plant);
            _observer?.OnStep(record);
            faceStrike = _plant.LastTouchdown.FaceStrike;
        }

        ref readonly var state = ref _plant.State;
        var (lead, other) = _plant.Lead == Side.Left ? (_left, _right) : (_right, _left);
        lead.Check(time, state.Position, state.Lead, faceStrike);
        other.Check(time, state.Position, state.Other, 0);
        _log.EndTick();

        var gait = _scenario.Gait;
        _fall = !(-_setup.Ground.Depth(state.Position) >= 0.5 * gait.Height) ? FallCause.TooLow
            : time - _plant.PhaseStart < 3 * gait.SingleSupportDuration ? FallCause.None
            : state.Other.Contact ? FallCause.NoLiftOff : FallCause.NoTouchdown;
        _outcome = _fall != FallCause.None ? Outcome.Fell
            : _log.Any && _scenario.OnViolation == ViolationPolicy.Stop ? Outcome.Stopped
            : _tick == _lastTick ? Outcome.Completed : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Record(IWalkObserver observer, in Observation truth, in Command command, double reference) => observer.OnTick(new()
    {
        State = truth,
        Command = command with
        {
            Left = command.Left with { Input = _plant.Leg(Side.Left).Input },
            Right = command.Right with { Input = _plant.Leg(Side.Right).Input },
        },
        HeightReference = reference,
        LeftForce = _plant.Leg(Side.Left).Force,
        RightForce = _plant.Leg(Side.Right).Force,
        Push = _plant.PushAt(Time),
        HeadingDeg = double.RadiansToDegrees(_wanted.Heading),
        TargetSpeed = _wanted.Speed,
        TargetLateralSpeed = _wanted.LateralSpeed,
    });
}
