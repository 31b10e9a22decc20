namespace Slipwalk;

/// <summary>
/// Walks a <see cref="RobotModel"/> on its own sensors: an IMU, encoders and the drives' torques. It keeps state, so it
/// serves one walk on one thread; only <see cref="Steer"/> and <see cref="UpdateMap"/> may be called from others.
/// <see cref="Update"/> allocates nothing.
/// </summary>
public sealed class OnboardController : IJointController, IChartReader, ILiveController
{
    private readonly Briefing _briefing;
    private readonly Biped _biped;
    private readonly Navigator _navigator;
    private readonly MapDesk _maps;
    private readonly Mailbox<Chart> _charts = new();

    private OnboardController(Briefing briefing, Biped biped, RobotTuning tuning)
    {
        (_briefing, _biped) = (briefing, biped);
        _navigator = new(briefing);
        Estimator = new(biped, briefing, tuning.Estimator);
        _maps = new(briefing.Map, map => _charts.Post(new(map)));
        Chain = new(biped, briefing, _navigator, tuning, tuning.BesideDrives);
    }

    /// <inheritdoc cref="StateEstimator.Estimate"/>
    public StateEstimate Estimate => Estimator.Estimate;

    internal StateEstimator Estimator { get; }

    internal WalkingChain Chain { get; }

    PlannedSteps? ILiveController.PlannedSteps => null;

    /// <summary>Makes the controller for the robot that a briefing has a model of.</summary>
    /// <exception cref="SettingException">A setting is out of range, or the model is no biped.</exception>
    public static OnboardController Create(Briefing briefing) => Create(briefing, RobotTuning.Default);

    /// <summary>Changes the commanded motion from the next tick on. Any thread may call this at any time.</summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public void Steer(Steering change) => _navigator.Post(_biped.Checked(change, _briefing));

    /// <inheritdoc cref="Controller.UpdateMap"/>
    public void UpdateMap(Map map) => _maps.Post(map);

    /// <summary>
    /// Answers one reading. In the first, the robot stands on both feet. A reading that is not finite or not physical
    /// is ignored: the last command is given again, with <see cref="ControlStatus.BadObservation"/>. The command's
    /// numbers are the controller's own, and its next tick overwrites them.
    /// </summary>
    /// <exception cref="ArgumentException">The reading has another length than the model's.</exception>
    public JointCommand Update(scoped in Reading reading)
    {
        var status = Estimator.Update(reading);
        if (status != ControlStatus.BadObservation)
        {
            if (_charts.Take() is { } chart)
            {
                Chain.Adopt(chart.Value);
            }

            var (clock, state) = (Estimator.Clock, Estimator.Filter);
            status |= Chain.Decide(clock.Time, clock.Tick, state.Positions, state.Velocities, state.Forces);
        }

        return Chain.Command with { Status = status | (_navigator.Arrived ? ControlStatus.Arrived : 0) };
    }

    void IJointController.Schedule(Steering change) => _navigator.Schedule(_biped.Checked(change, _briefing));

    void ILiveController.Schedule(Steering change) => _navigator.Schedule(_biped.Checked(change, _briefing));

    void IChartReader.Adopt(in Chart chart) => Chain.Adopt(chart);

    internal static OnboardController Create(Briefing briefing, RobotTuning tuning)
    {
        var biped = Biped.Of(briefing);
        briefing = biped.Prepare(briefing with { Gait = tuning.Planner.Gait.Complete(briefing.Gait, biped.Height) });
        Require.Each("command", briefing.Commands, biped.RequireStand);
        return new(briefing, biped, tuning);
    }
}
