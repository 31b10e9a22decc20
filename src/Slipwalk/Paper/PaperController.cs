namespace Slipwalk;

/// <summary>Algorithm 1 of Xiong and Ames (2021): the least-effort BBF-QP for height, and H-LIP stepping.</summary>
internal sealed class PaperController : IControlLaw
{
    /// <summary>
    /// The swing foot's map is smoothed over this share of the body's width, to follow it more closely.
    /// </summary>
    private const double SwingSmoothingShare = 0.5;

    private readonly Robot _robot;
    private readonly Gait _gait;
    private readonly Navigator _navigator;
    private readonly VerticalLaw _law;
    private readonly double _smoothing;
    private readonly Mailbox<(SmoothMap Body, SmoothMap Foot)> _maps = new();
    private readonly Backstepping _backstepping;
    private readonly Barriers _barriers;
    private readonly HlipStepping _stepping;
    private readonly HalfSineSwing _swing;
    private readonly SwingServo _servo;
    private readonly double _period;
    private SmoothMap _bodyMap;
    private PhaseClock _phase;
    private Support _support;
    private Vec3 _wanted;
    private double _trailingForceAtTouchdown;

    public PaperController(Briefing briefing, Navigator navigator)
    {
        var settings = briefing.Controller;
        _robot = briefing.Robot;
        _gait = briefing.Gait;
        _navigator = navigator;
        _law = settings.Vertical;
        _period = 1 / briefing.ControlRate;
        _smoothing = settings.Smoothing;
        (_bodyMap, var footMap) = Smooth(briefing.Map);
        _backstepping = new(_robot, settings);
        _barriers = new(_robot, settings, settings.Alpha!.Value);
        _stepping = new(_gait, settings.Stepping);
        _swing = new(_gait, footMap);
        _servo = new(_robot, briefing.ControlRate);
    }

    /// <summary>The QP of the last tick, which the benchmarks record.</summary>
    public BbfQp LastProgram { get; private set; }

    public void Post(Map map) => _maps.Post(Smooth(map));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Decide(double time, in Observation observation, ref Decision decision)
    {
        if (_maps.Take() is { } maps)
        {
            (_bodyMap, _swing.Map) = maps.Value;
        }

        _navigator.Advance(time, observation.Position);
        var leftDown = Support.IsDown(_robot, observation, Side.Left, _phase.Trails(Side.Left));
        var rightDown = Support.IsDown(_robot, observation, Side.Right, _phase.Trails(Side.Right));
        var transition = _phase.Advance(time, leftDown, rightDown);

        ref readonly var lead = ref observation.Leg(_phase.Lead);
        ref readonly var other = ref observation.Leg(_phase.Lead.Other());
        var position = observation.Position.Copy();
        var velocity = observation.Velocity.Copy();
        _support.Measure(_robot, position, velocity, lead, other, _phase.IsDouble, Physics.Gravity);
        if (transition == Transition.Touchdown)
        {
            _trailingForceAtTouchdown = Math.Max(_support.Trail.Force, 0);
        }
        else if (transition != Transition.None)
        {
            // A new command waits for the next swing: in the middle of one it would make the foot jump.
            _wanted = _navigator.Velocity;
            _swing.Begin(other.Foot);
        }

        var (leadInput, trailInput) = HoldHeight(position, velocity, ref decision);
        decision.LeadSide = _phase.Lead;
        decision.Lead = LegCommand.Planted(leadInput, lead.Foot, position, velocity);
        decision.Other = _phase.IsDouble
            ? LegCommand.Planted(trailInput, other.Foot, position, velocity)
            : Swing(position, velocity, lead.Foot, other);
        _phase.ExpectsContact = decision.Other.ExpectsContact;
    }

    private (SmoothMap Body, SmoothMap Foot) Smooth(Map map) =>
        (map.Placed.Smooth(_smoothing), map.Placed.Smooth(SwingSmoothingShare * _smoothing));

    /// <summary>Sections III and IV: both legs' inputs for the height.</summary>
    private (double Lead, double Trail) HoldHeight(in Vec3 position, in Vec3 velocity, ref Decision decision)
    {
        var reference = _bodyMap.Under(position, velocity, _support.Acceleration);
        decision.HeightReference = reference.Height + _gait.Height;
        _backstepping.Evaluate(_support, position.Z - _gait.Height, velocity.Z, reference, out var error);

        // F_d = F0 (1 - t / Td). The foot landed during the last tick, on average in its middle.
        var rate = -_trailingForceAtTouchdown / _gait.DoubleSupportDuration;
        var unloading = new Unloading(_trailingForceAtTouchdown + rate * (_phase.PhaseTime + 0.5 * _period), rate);
        var tube = default(InputRange);
        if (_phase.IsDouble)
        {
            tube = _barriers.Inside(_support.Trail, unloading, ref decision.Status);
            decision.TubeLow = _barriers.TubeLow(unloading);
            decision.TubeHigh = _barriers.TubeHigh(unloading);
        }

        if (_law == VerticalLaw.Backstepping)
        {
            var trail = tube.Clamp(_barriers.Approach(_support.Trail, unloading.Force, unloading.Rate));
            return (_barriers.Limit.Clamp(_backstepping.ClosedForm(error, trail)), trail);
        }

        LastProgram = _backstepping.Program(error, _barriers.Above(_support.Lead, 0, ref decision.Status), tube);
        var solution = LastProgram.Solve();
        return (solution.Lead, solution.Trail);
    }

    /// <summary>
    /// Sections V and II-B: the swing leg's command. The pre-impact state is not known yet, so the step is worked out
    /// from the current one at every tick.
    /// </summary>
    private LegCommand Swing(in Vec3 position, in Vec3 velocity, Vec3 stanceFoot, in LegState leg)
    {
        var frame = _navigator.Frame;
        var landing = _phase.Lead.Other();
        var step = _stepping.Step(_wanted, landing, frame.ToLocal(position - stanceFoot), frame.ToLocal(velocity));
        var stepRate = _stepping.Gain.Position * velocity.Horizontal
            + _stepping.Gain.Velocity * _support.Acceleration.Horizontal;
        var foot = _swing.At(_phase.PhaseTime, stanceFoot + frame.ToWorld(step.X, step.Y), stepRate);
        var mass = new Motion(position, velocity, _support.Acceleration);
        return _servo.Track(foot, mass, leg, _swing.ExpectsContact(_phase.PhaseTime));
    }
}
