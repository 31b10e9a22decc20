namespace Slipwalk;

/// <summary>The planner on a spring-mass walker. A tick reads: estimate the state, plan, and track the plan.</summary>
internal sealed class RobustController : IControlLaw
{
    /// <summary>
    /// The longest tick that is integrated, in periods. A host that stalls must not fling the paths on.
    /// </summary>
    private const double TickMax = 10;

    /// <summary>The share of the input limit that the swing's path may use. The rest is the servo's.</summary>
    private const double SwingInputShare = 0.25;

    private readonly Robot _robot;
    private readonly double _period;
    private readonly Planner _planner;
    private readonly SpringMassTracker _tracker;
    private readonly DelayPredictor _delay;
    private PositionFilter _filter;
    private double _lastTime;

    public RobustController(Briefing briefing, Navigator navigator)
    {
        _robot = briefing.Robot;
        _period = 1 / briefing.ControlRate;
        var build = new Build(_robot.LegMin, _robot.LegMax, _robot.FootSpeedMax, SwingInputShare * _robot.InputMax);
        var stepping = briefing.Controller.Stepping;
        _planner = new(new(build, briefing.Gait, briefing.Map, stepping, briefing.ControlRate), navigator);
        _tracker = new(briefing);
        _delay = new(briefing.ControlRate);
    }

    public void Decide(double time, in Observation observation, ref Decision decision)
    {
        var dt = double.MinNative(time - _lastTime, TickMax * _period);
        _lastTime = time;
        _delay.Observe(observation.LeftLeg.RestRate, observation.RightLeg.RestRate, dt);

        var velocity = observation.Velocity.Copy();
        var state = new WalkerState
        {
            Time = time,
            Tick = dt,
            Position = _filter.Update(observation.Position.Copy(), velocity, dt) + _delay.Delay * velocity,
            Velocity = velocity,
            LeftFoot = observation.LeftLeg.Foot.Copy(),
            RightFoot = observation.RightLeg.Foot.Copy(),
            LeftDown = Support.IsDown(_robot, observation, Side.Left, _planner.Trails(Side.Left)),
            RightDown = Support.IsDown(_robot, observation, Side.Right, _planner.Trails(Side.Right)),
        };

        ref readonly var references = ref _planner.Update(state);
        var lead = _delay.Present(observation, references.Lead, dt);
        var other = _delay.Present(observation, references.Lead.Other(), dt);
        _tracker.Track(references, state, lead, other, ref decision);
        _delay.Send(decision.Input(Side.Left), decision.Input(Side.Right));
    }
}
