namespace Slipwalk;

/// <summary>
/// One of the built-in controllers. It keeps state, so it serves one walk on one thread; only
/// <see cref="UpdateMap"/> may be called from others. <see cref="Update"/> allocates nothing and never throws.
/// </summary>
public sealed class Controller : IController, ILiveController
{
    private readonly Briefing _briefing;
    private readonly Navigator _navigator;
    private readonly MapDesk _maps;
    private TickClock _clock;

    private Controller(Briefing briefing)
    {
        _briefing = briefing;
        _navigator = new(briefing);
        _clock = new(1 / briefing.ControlRate);
        Law = briefing.Controller.Kind == ControllerKind.Paper
            ? new PaperController(briefing, _navigator)
            : new RobustController(briefing, _navigator);
        _maps = new(briefing.Map, Law.Post);
    }

    internal IControlLaw Law { get; }

    PlannedSteps? ILiveController.PlannedSteps => (Law as RobustController)?.PlannedSteps;

    private static Command Refusal => new() { Status = ControlStatus.BadObservation };

    /// <summary>Makes the controller that a briefing names.</summary>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public static Controller Create(Briefing briefing)
    {
        Require.Present("briefing", briefing).Validate();
        Require.That(briefing.Robot.Model is null, "robot.file", "needs the controller that RobotController makes");
        return new(briefing with { Controller = briefing.Controller.WithDefaults() });
    }

    /// <summary>Changes the commanded motion from the next tick on.</summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public void Steer(Steering change) => _navigator.Steer(Checked(change));

    /// <summary>
    /// Replaces the map from the next tick on. Any thread may call this at any time: the work is done here, and the
    /// tick neither waits nor allocates.
    /// </summary>
    /// <param name="map">In the frame of the latest observations. What is left null keeps its value.</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public void UpdateMap(Map map) => _maps.Post(map);

    /// <summary>
    /// Answers one observation. The first one begins single support on the leg in contact, or on the left if both
    /// or neither are.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Command Update(in Observation observation)
    {
        if (!observation.IsPlausible)
        {
            return Refusal;
        }

        var clockStatus = _clock.Advance(observation.Time);
        var decision = default(Decision);
        Law.Decide(_clock.Time, observation, ref decision);
        decision.Status |= clockStatus | (_navigator.Arrived ? ControlStatus.Arrived : ControlStatus.None);
        if (!decision.IsFinite)
        {
            return Refusal;
        }

        return decision.ToCommand();
    }

    void ILiveController.Schedule(Steering change) => _navigator.Schedule(Checked(change));

    private Steering Checked(Steering change)
    {
        Require.Present("command", change).Validate("command", _briefing.Gait, _briefing.Robot);
        return change;
    }
}
