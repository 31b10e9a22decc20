namespace Slipwalk;

/// <summary>
/// Walks a <see cref="RobotModel"/> on its own sensors: an IMU, encoders and the drives' torques. It keeps state, so it
/// serves one walk on one thread; only <see cref="Steer"/> and <see cref="UpdateMap"/> may be called from others.
/// <see cref="Update"/> allocates nothing.
/// </summary>
public sealed class OnboardController : IJointController, IMapReader, ILiveController
{
    private OnboardController(Briefing briefing, RobotTuning tuning)
    {
        Chain = new(briefing, tuning, tuning.BesideDrives);
        Estimator = new(Chain.Biped, Chain.Briefing, tuning.Estimator);
    }

    /// <inheritdoc cref="StateEstimator.Estimate"/>
    public StateEstimate Estimate => Estimator.Estimate;

    internal StateEstimator Estimator { get; }

    internal WalkingChain Chain { get; }

    PlannedSteps? ILiveController.PlannedSteps => Chain.Planner.PlannedSteps;

    /// <summary>Makes the controller for the robot that a briefing has a model of.</summary>
    /// <exception cref="SettingException">A setting is out of range, or the model is no biped.</exception>
    public static OnboardController Create(Briefing briefing) => Create(briefing, RobotTuning.Default);

    /// <summary>Changes the commanded motion from the next tick on. Any thread may call this at any time.</summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public void Steer(Steering change) => Chain.Steer(change);

    /// <inheritdoc cref="Controller.UpdateMap"/>
    public void UpdateMap(Map map) => Chain.UpdateMap(map);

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
            var state = Estimator.Filter;
            status |= Chain.Decide(Estimator.Clock, state.Positions, state.Velocities, state.Forces);
        }

        return Chain.Command(status);
    }

    void IJointController.Schedule(Steering change) => Chain.Schedule(change);

    void ILiveController.Schedule(Steering change) => Chain.Schedule(change);

    void IMapReader.Adopt(in ElevationMap chart) => Chain.Adopt(chart);

    internal static OnboardController Create(Briefing briefing, RobotTuning tuning) => new(briefing, tuning);
}
