namespace Slipwalk;

/// <summary>Algorithm 1 of Xiong and Ames (2021): the least-effort BBF-QP for height, and H-LIP stepping.</summary>
internal sealed class PaperController : Controller
{
    private readonly Robot _robot;
    private readonly Gait _gait;
    private readonly VerticalLaw _law;
    private readonly SmoothMap _bodyMap;
    private readonly Backstepping _backstepping;
    private readonly Barriers _barriers;
    private readonly HlipStepping _stepping;
    private readonly HalfSineSwing _swing;
    private readonly SwingServo _servo;
    private readonly double _period;
    private Support _support;
    private Vec3 _wanted;
    private double _trailingForceAtTouchdown;

    public PaperController(Briefing briefing)
        : base(briefing)
    {
        var (settings, map) = (briefing.Controller, briefing.Map.Surface ?? Surface.Flat);
        (_robot, _gait, _law, _period) = (briefing.Robot, briefing.Gait, settings.Vertical, 1 / briefing.ControlRate);
        _bodyMap = map.Smooth(settings.Smoothing);
        _backstepping = new(_robot, settings);
        _barriers = new(_robot, settings, settings.Alpha!.Value);
        _stepping = new(_gait, settings.Stepping);
        _swing = new(_gait, map.Smooth(0.5 * settings.Smoothing));
        _servo = new(_robot, briefing.ControlRate);
    }

    /// <summary>The QP of the last tick, which the benchmarks record.</summary>
    public BbfQp LastProgram { get; private set; }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private protected override void Decide(Transition transition, in Vec3 position, in Vec3 velocity, in LegState lead, in LegState other, ref Decision decision)
    {
        _support.Measure(_robot, position, velocity, lead, other, IsDouble, Robot.Gravity);
        if (transition == Transition.Touchdown)
        {
            _trailingForceAtTouchdown = Math.Max(_support.Trail.Force, 0);
        }
        else if (transition != Transition.None)
        {
            // A new command waits for the next swing: in the middle of one it would make the foot jump.
            _wanted = Navigator.Velocity;
            _swing.Begin(other.Foot);
        }

        var (leadInput, trailInput) = HoldHeight(position, velocity, ref decision);
        decision.Lead = SwingServo.Planted(leadInput, lead.Foot, position, velocity);
        decision.Other = IsDouble ? SwingServo.Planted(trailInput, other.Foot, position, velocity) : Swing(position, velocity, lead.Foot, other);
    }

    private (double Lead, double Trail) HoldHeight(in Vec3 position, in Vec3 velocity, ref Decision decision)
    {
        var reference = _bodyMap.Under(position, velocity, _support.Acceleration);
        decision.HeightReference = reference.Height + _gait.Height;
        _backstepping.Evaluate(_support, position.Z - _gait.Height, velocity.Z, reference, out var error);

        // F_d = F0 (1 - t / Td). The foot landed during the last tick, on average in its middle.
        var rate = -_trailingForceAtTouchdown / _gait.DoubleSupportDuration;
        var unloading = new Unloading(_trailingForceAtTouchdown + rate * (PhaseTime + 0.5 * _period), rate);
        var tube = default(InputRange);
        if (IsDouble)
        {
            tube = _barriers.Inside(_support.Trail, unloading, ref decision.Status);
            (decision.TubeLow, decision.TubeHigh) = (_barriers.TubeLow(unloading), _barriers.TubeHigh(unloading));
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

    // The pre-impact state is not known yet, so the step is recomputed from the current one at every tick.
    private LegCommand Swing(in Vec3 position, in Vec3 velocity, Vec3 stanceFoot, in LegState leg)
    {
        var frame = Navigator.Frame;
        var step = _stepping.Step(_wanted, Lead.Other(), frame.ToLocal(position - stanceFoot), frame.ToLocal(velocity));
        var stepRate = _stepping.Gain.Position * velocity.Horizontal + _stepping.Gain.Velocity * _support.Acceleration.Horizontal;
        var foot = _swing.At(PhaseTime, stanceFoot + frame.ToWorld(step.X, step.Y), stepRate);
        return _servo.Track(foot, new(position, velocity, _support.Acceleration), leg, _swing.ExpectsContact(PhaseTime));
    }
}
