namespace Slipwalk;

/// <summary>
/// One simulated walk. After it is constructed, stepping it allocates nothing, except the maps that its sensors hand to
/// a controller of your own, and the ground that it hands to another simulator than the built-in one.
/// </summary>
public sealed class Walk
{
    private readonly IRig _rig;
    private readonly WalkLoop _loop;

    /// <summary>Sets up a walk.</summary>
    /// <param name="scenario">What to simulate.</param>
    /// <param name="observer">Receives ticks, steps and violations as they happen.</param>
    /// <param name="controller">
    /// Makes the spring-mass model's controller. The default is <see cref="Controller.Create"/>.
    /// </param>
    /// <exception cref="SettingException">A setting is out of range or contradicts another.</exception>
    public Walk(Scenario scenario, IWalkObserver? observer = null, Func<Briefing, IController>? controller = null)
        : this(scenario, observer, setup => Rig(scenario, setup, controller))
    {
    }

    private Walk(Scenario scenario, IWalkObserver? observer, Func<WalkSetup, IRig> rig)
    {
        var setup = new WalkSetup(scenario);
        _rig = rig(setup);
        _loop = new(scenario, setup, _rig, observer, isWatched: observer is not null);
    }

    /// <summary>The time of the last tick, s.</summary>
    public double Time => _loop.Time;

    /// <inheritdoc cref="WalkLoop.Centre"/>
    internal Vec3 Centre => _loop.Centre;

    /// <inheritdoc cref="WalkLoop.Summary"/>
    internal WalkSummary Summary => _loop.Summary();

    /// <inheritdoc cref="WalkLoop.InputTime"/>
    internal double InputTime => _loop.InputTime;

    /// <inheritdoc cref="ILiveController.PlannedSteps"/>
    internal PlannedSteps? PlannedSteps => _rig.Live?.PlannedSteps;

    /// <inheritdoc cref="ViolationLog.Ongoing"/>
    internal IEnumerable<Violation> OngoingViolations => _loop.Ongoing;

    /// <summary>Sets up the walk of a <see cref="Robot.Model"/> with a controller of your own.</summary>
    /// <param name="scenario">What to simulate.</param>
    /// <param name="observer">Receives ticks, steps and violations as they happen.</param>
    /// <param name="controller">Makes the controller.</param>
    /// <exception cref="SettingException">There is no model, or a setting cannot be used.</exception>
    public static Walk OfRobot(
        Scenario scenario, IWalkObserver? observer, Func<Briefing, IJointController> controller) =>
        new(scenario, observer, setup =>
        {
            Require.That(setup.Robot is not null, "robot.file", "is needed for a controller of joints");
            var driver = Require.Present("controller", controller)(setup.Briefing);
            return new RobotRig(scenario, setup, Require.Present("controller", driver));
        });

    /// <summary>Simulates what is left of the walk, and sums it up.</summary>
    /// <exception cref="InvalidOperationException">The controller gave a command that is not finite.</exception>
    /// <exception cref="SimulationException">A robot's simulation has broken down.</exception>
    public WalkSummary Run() => Finish(CancellationToken.None);

    /// <summary>Simulates one tick. Returns false once the walk has ended.</summary>
    /// <exception cref="InvalidOperationException">The controller gave a command that is not finite.</exception>
    /// <exception cref="SimulationException">A robot's simulation has broken down.</exception>
    public bool Step() => _loop.Step();

    /// <summary>
    /// Steers it between two steps, with the very effect that the change would have as the scenario's last command. One
    /// whose time has come or gone acts from the tick after the next.
    /// </summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    /// <exception cref="InvalidOperationException">Its controller cannot be steered.</exception>
    public void Steer(Steering change) =>
        _loop.Schedule(Require.Present("command", change) with { Time = Math.Max(change.Time, InputTime) });

    /// <summary>Pushes it in the same way, with the very effect of the scenario's last push.</summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public void Push(Push push)
    {
        Require.Present("push", push).Validate("push");
        _rig.Schedule(push with { Time = Math.Max(push.Time, InputTime) });
    }

    /// <summary>Sets up a robot's walk with other tuned numbers than the library's.</summary>
    internal static Walk Tuned(Scenario scenario, IWalkObserver? observer, RobotTuning tuning)
    {
        var gait = tuning.Planner.Gait.Complete(scenario.Gait, Biped.Of(scenario.Robot, scenario.Gait).Height);
        scenario = scenario with { Gait = gait };
        return new(scenario, observer, setup => RobotRig(scenario, setup, tuning));
    }

    /// <summary>Frees the simulator of a walk that is given up.</summary>
    internal void Abandon() => _rig.Release();

    /// <summary>Simulates what is left of the walk, and stops within a tick when it is cancelled.</summary>
    internal WalkSummary Finish(CancellationToken cancellation)
    {
        while (_loop.Step())
        {
            if (cancellation.IsCancellationRequested)
            {
                Abandon();
                throw new OperationCanceledException(cancellation);
            }
        }

        return _loop.Summary();
    }

    private static IRig Rig(Scenario scenario, WalkSetup setup, Func<Briefing, IController>? controller)
    {
        if (setup.Robot is not null)
        {
            Require.That(controller is null, "robot.file", "cannot be walked by a spring-mass model's controller");
            return RobotRig(scenario, setup, RobotTuning.Default);
        }

        var driver = Require.Present("controller", (controller ?? Controller.Create)(setup.Briefing));
        return new SpringMassRig(scenario, setup, driver);
    }

    private static RobotRig RobotRig(Scenario scenario, WalkSetup setup, RobotTuning tuning)
    {
        if (scenario.Sensors.Kind == SensorKind.Exact)
        {
            return new(scenario, setup, RobotController.Create(setup.Briefing, tuning));
        }

        var onboard = OnboardController.Create(setup.Briefing, tuning);
        return new(scenario, setup, onboard, new(onboard.Estimator, isFed: true));
    }
}
