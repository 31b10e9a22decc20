namespace Slipwalk;

/// <summary>
/// One simulated walk. After it is constructed, stepping it allocates nothing, except the maps that its sensors hand to
/// another controller than the robust one, and the ground that it hands to another simulator than the built-in one.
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
        _loop = new(scenario, setup, _rig, observer);
    }

    /// <summary>The time of the last tick, s.</summary>
    public double Time => _loop.Time;

    /// <inheritdoc cref="WalkLoop.InputTime"/>
    internal double InputTime => _loop.InputTime;

    /// <inheritdoc cref="ILiveController.PlannedSteps"/>
    internal PlannedSteps? PlannedSteps => _rig.Live?.PlannedSteps;

    /// <inheritdoc cref="ViolationLog.Ongoing"/>
    internal IEnumerable<Violation> OngoingViolations => _loop.Ongoing;

    /// <summary>Simulates what is left of the walk, and sums it up.</summary>
    /// <exception cref="InvalidOperationException">The controller gave a command that is not finite.</exception>
    /// <exception cref="SimulationException">A robot's simulation has broken down.</exception>
    public WalkSummary Run() => Finish(CancellationToken.None);

    /// <summary>Simulates one tick. Returns false once the walk has ended.</summary>
    /// <exception cref="InvalidOperationException">The controller gave a command that is not finite.</exception>
    /// <exception cref="SimulationException">A robot's simulation has broken down.</exception>
    public bool Step() => _loop.Step();

    /// <summary>Sets up the walk of a <see cref="Robot.Model"/> with another controller than its own.</summary>
    internal static Walk OfRobot(
        Scenario scenario, IWalkObserver? observer, Func<Briefing, IRobotController> controller) =>
        new(scenario, observer, setup => new RobotRig(scenario, setup, controller(setup.Briefing)));

    /// <summary>
    /// Takes a change between two ticks, with the very effect that it would have as the scenario's last command. No
    /// tick so far may have reached its time.
    /// </summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    internal void Schedule(Steering change) => _loop.Schedule(change);

    /// <summary>
    /// Takes a push between two ticks, with the very effect that it would have as the scenario's last. Its time is
    /// <see cref="InputTime"/> or later.
    /// </summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    internal void Schedule(Push push)
    {
        push.Validate("push");
        _rig.Schedule(push);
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
            return new RobotRig(scenario, setup, RobotController.Create(setup.Briefing));
        }

        var driver = Require.Present("controller", (controller ?? Controller.Create)(setup.Briefing));
        return new SpringMassRig(scenario, setup, driver);
    }
}
