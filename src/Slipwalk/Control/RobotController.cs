namespace Slipwalk;

/// <summary>
/// Walks a <see cref="RobotModel"/> that is told its state, by torques alone. It keeps state, so it serves one walk on
/// one thread; only <see cref="Steer"/> and <see cref="UpdateMap"/> may be called from others. <see cref="Update"/>
/// allocates nothing.
/// </summary>
public sealed class RobotController : IJointController, IMapReader, ILiveController
{
    private readonly GivenState _state;

    private RobotController(WalkingChain chain) =>
        (Chain, _state) = (chain, new(chain.Biped.Skeleton.Model, chain.Briefing.ControlRate));

    internal WalkingChain Chain { get; }

    FootstepTally ILiveController.Footsteps => Chain.Planner.Footsteps;

    bool ILiveController.IsEndUnfit => Chain.Planner.IsEndUnfit;

    PlannedSteps? ILiveController.PlannedSteps => Chain.Planner.PlannedSteps;

    /// <summary>Makes the controller for the robot that a briefing has a model of.</summary>
    /// <exception cref="SettingException">A setting is out of range, or the model is no biped.</exception>
    public static RobotController Create(Briefing briefing) => Create(briefing, RobotTuning.Default);

    /// <inheritdoc cref="OnboardController.Steer"/>
    public void Steer(Steering change) => Chain.Steer(change);

    /// <inheritdoc cref="Controller.UpdateMap"/>
    public void UpdateMap(Map map) => Chain.Maps.Post(map);

    /// <summary>
    /// Answers one state. In the first, the robot stands on both feet. A state that is not finite or not physical
    /// is ignored: the last command is given again, with <see cref="ControlStatus.BadObservation"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The state has another length than the model's.</exception>
    public RobotCommand Update(scoped in RobotState state)
    {
        var status = _state.Update(state);
        if (status != ControlStatus.BadObservation)
        {
            Chain.Sense(_state.Clock, state.Positions, state.Velocities, _state.Forces);
            status |= Chain.Act(state.Positions, state.Velocities);
        }

        var command = Chain.Command(status);
        return new()
        {
            Torques = command.Torque,
            Positions = command.Position,
            Velocities = command.Velocity,
            Status = command.Status,
            HeightReference = command.HeightReference.GetValueOrDefault(),
            TubeLow = Chain.Dynamics.Tube.Low,
            TubeHigh = Chain.Dynamics.Tube.High,
        };
    }

    JointCommand IJointController.Update(scoped in Reading reading)
    {
        Require.That(!reading.State.Positions.IsEmpty, "sensors.kind", "= \"onboard\" needs an OnboardController");
        return JointCommand.Of(Update(reading.State));
    }

    void IJointController.Schedule(Steering change) => Chain.Schedule(change);

    void ILiveController.Schedule(Steering change) => Chain.Schedule(change);

    void IMapReader.Adopt(in ElevationMap chart) => Chain.Adopt(chart);

    internal static RobotController Create(Briefing briefing, RobotTuning tuning) =>
        new(new(briefing, tuning, tuning.TorqueOnly));
}
