namespace Slipwalk;

/// <summary>The planner on a spring-mass walker. A tick reads: estimate the state, plan, and track the plan.</summary>
internal sealed class RobustController : IControlLaw
{
    /// <summary>
    /// The longest tick that is integrated, in periods. A host that stalls must not fling the paths on.
    /// </summary>
    private const double TickMax = 10;

    /// <summary>
    /// The share of the input limit that lifts the swing foot. The rest serves its sweep, and the servo.
    /// </summary>
    private const double LiftShare = 0.55;

    /// <summary>
    /// The sweep's acceleration over the input limit. A leg that leans by a third feels a third of it.
    /// </summary>
    private const double SweepShare = 1;

    /// <summary>The lift's greatest acceleration, m/s². More would save only milliseconds, and jolt the leg.</summary>
    private const double LiftMax = 150;

    private readonly Robot _robot;
    private readonly double _period;
    private readonly Navigator _navigator;
    private readonly Estimator _estimator;
    private readonly SpringMassPlanner _planner;
    private readonly SpringMassTracker _tracker;
    private readonly Mailbox<ElevationMap> _charts = new();
    private double _lastTime;

    public RobustController(Briefing briefing, Navigator navigator)
    {
        _robot = briefing.Robot;
        _period = 1 / briefing.ControlRate;
        _navigator = navigator;
        _estimator = new(briefing);
        _tracker = new(briefing);
        _planner = new(SetupOf(briefing), new(briefing.Map), navigator);
    }

    /// <summary>What the planner is told of the spring-mass walker.</summary>
    public static PlannerSetup SetupOf(Briefing briefing)
    {
        var robot = briefing.Robot;
        var lift = Math.Min(LiftShare * robot.InputMax, LiftMax);
        var build = new LegLimits(robot.LegMin, robot.LegMax, robot.FootSpeedMax, lift, SweepShare / LiftShare * lift);
        return new(build, briefing.Gait, briefing.Controller.Stepping, briefing.ControlRate);
    }

    public PlannedSteps? PlannedSteps => _planner.PlannedSteps;

    public void Post(Map map) => _charts.Post(new(map));

    /// <summary>Takes a map in the observations' frame, between two ticks and on their thread.</summary>
    public void Adopt(in ElevationMap chart) => _planner.Adopt(chart with { Origin = chart.Origin - _estimator.Drift });

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Decide(double time, in Observation observation, ref Decision decision)
    {
        if (_charts.Take() is { } chart)
        {
            Adopt(chart.Value);
        }

        var state = new WalkerState
        {
            Time = time,
            Tick = double.MinNative(time - _lastTime, TickMax * _period),
            LeftDown = Support.IsDown(_robot, observation, Side.Left, _planner.Trails(Side.Left)),
            RightDown = Support.IsDown(_robot, observation, Side.Right, _planner.Trails(Side.Right)),
        };
        _lastTime = time;
        _estimator.Update(observation, _planner.Lead, ref state, out var left, out var right);
        _navigator.Advance(time, state.Position);

        ref readonly var references = ref _planner.Update(state);
        ref readonly var lead = ref references.Lead == Side.Left ? ref left : ref right;
        ref readonly var other = ref references.Lead == Side.Left ? ref right : ref left;
        _tracker.Track(references, state, lead, other, ref decision);
        _estimator.Send(decision.Input(Side.Left), decision.Input(Side.Right), _tracker.Acceleration, _tracker.Gravity);
    }
}
