namespace Slipwalk;

/// <summary>
/// Takes a robot from switch-on to a safe stop. It lets the walking chain balance only while the feet carry the robot.
/// <code>
/// Limp ─upright─▶ Rising ─carried─▶ Standing ◀──▶ Walking
///                   ▲                  │             │
///                   └──────lifted──────┴─────────────┘          any ─fault, fall or stop─▶ Damping
/// </code>
/// A robot whose first reading shows it standing needs no rise.
/// </summary>
internal sealed class Supervisor
{
    /// <summary>After a rise it stands this long before it follows its command, in 1 / λ: about a second.</summary>
    private const double SettlingTime = 4;

    private readonly ReadingWatchdog _watchdog;
    private readonly BodyMonitor _body;
    private readonly JointServo _servo;
    private readonly bool _isLimp;
    private volatile bool _mayRise;
    private volatile StopCause _ordered;
    private double _unsettled;
    private bool _isFirst = true, _hasStood;

    /// <param name="briefing">The walk.</param>
    /// <param name="tuning">The tuned numbers.</param>
    /// <param name="patience">How long a fault of the readings may last, s.</param>
    /// <param name="isLimp">Whether it waits for <see cref="Rise"/>.</param>
    public Supervisor(Briefing briefing, RobotTuning tuning, double patience, bool isLimp)
    {
        Chain = new(briefing, tuning, tuning.BesideDrives) { FeelsForces = true };
        Estimator = new(Chain.Biped, Chain.Briefing, tuning.Estimator);
        _watchdog = new(Chain.Biped, 1 / Chain.Briefing.ControlRate, patience);
        _servo = new(Chain, tuning.Drives);
        (_body, _isLimp, _mayRise) = (new(Chain.Biped), isLimp, !isLimp);
        Chain.Posture = _servo.Pose;
    }

    public WalkingChain Chain { get; }

    public StateEstimator Estimator { get; }

    public ControlMode Mode { get; private set; }

    public Halt Halt { get; private set; }

    /// <summary>Whether it rises even if its first reading shows it standing.</summary>
    public bool MustRise { get; set; }

    /// <inheritdoc cref="ReadingWatchdog.Tick"/>
    public double Tick => _watchdog.Tick;

    private bool Balances => Mode is ControlMode.Standing or ControlMode.Walking;

    private ReadOnlySpan<double> Pose => Estimator.Filter.Positions;

    /// <summary>Lets a limp robot rise. Any thread may call this.</summary>
    public void Rise() => _mayRise = true;

    /// <summary>Goes to damping at the next reading. Any thread may call this.</summary>
    public void Stop(StopCause cause) => _ordered = cause;

    /// <summary>Answers one reading. The command may jump where the mode changes.</summary>
    public JointCommand Update(scoped in Reading reading)
    {
        Estimator.Filter.MayHang = !Balances && !_isFirst;
        Estimator.Filter.IsAtStart = !_hasStood;
        var status = Estimator.Update(reading);
        var isUsable = status != ControlStatus.BadObservation;
        var fault = _watchdog.Check(reading, isUsable, isStepping: Mode == ControlMode.Walking);
        Damp(_ordered == StopCause.None ? fault : new(_ordered));
        if (isUsable)
        {
            Sense();
            Decide();
            status |= Balances ? Balance() : 0;
        }

        var command = Balances ? Chain.Command(status) : _servo.Command(Mode, Pose, _body.Load);
        return command with { Status = command.Status | status, Mode = Mode, StopCause = Halt.Cause };
    }

    /// <summary>The first cause is the one that it keeps.</summary>
    private void Damp(Halt halt)
    {
        if (halt.Cause != StopCause.None && Mode != ControlMode.Damping)
        {
            (Mode, Halt) = (ControlMode.Damping, halt);
        }
    }

    private void Sense()
    {
        var state = Estimator.Filter;
        Chain.Sense(Estimator.Clock, state.Positions, state.Velocities, state.Forces);
        _body.Update(Chain.Body, state.Felt);
        _servo.Advance(Estimator.Clock.Tick);
        if (Mode == ControlMode.Rising)
        {
            _servo.Plumb(Pose, _body.Load, Estimator.Clock.Tick);
        }
    }

    private void Decide()
    {
        switch (Mode)
        {
            case ControlMode.Limp when _isFirst && !_isLimp && !MustRise && StandsReady():
                SetDown(settling: 0);
                break;
            case ControlMode.Limp when _mayRise && _body.CanRise:
                BeginToRise();
                break;
            case ControlMode.Limp when _mayRise && _isLimp:
                // An order that waited would start a robot in the hands of whoever picks it up.
                _mayRise = false;
                break;
            case ControlMode.Rising when _hasStood ? _body.HasFallen : _body.HasToppled:
                Damp(new(StopCause.Fall));
                break;
            case ControlMode.Rising when _body.IsCarried && (_servo.HasRisen || _body.IsPoised):
                Chain.Resume(_body.Held);
                SetDown(SettlingTime / Physics.Lambda(Chain.Biped.Height));
                break;
            case ControlMode.Standing or ControlMode.Walking when _body.HasFallen:
                Damp(new(StopCause.Fall));
                break;
            case ControlMode.Standing or ControlMode.Walking when _body.IsLifted:
                BeginToRise();
                break;
        }

        _isFirst = false;
    }

    private bool StandsReady() => _body.IsPoised && _body.IsAtUsualHeight && _servo.IsInPosture(Pose);

    private void BeginToRise()
    {
        _servo.Begin(Pose);
        Mode = ControlMode.Rising;
    }

    private void SetDown(double settling)
    {
        _body.SetDown();
        (Mode, _hasStood, _unsettled) = (ControlMode.Standing, true, settling);
    }

    private ControlStatus Balance()
    {
        _unsettled -= _servo.HasRisen ? Estimator.Clock.Tick : 0;
        Chain.Planner.IsHeldBack = _unsettled > 0;
        var status = Chain.Act(Pose, Estimator.Filter.Velocities);
        Mode = Chain.Planner.Gait.State == ContactState.Standing ? ControlMode.Standing : ControlMode.Walking;
        return status;
    }
}
