namespace Slipwalk;

/// <summary>
/// Runs a <see cref="RobotModel"/> from switch-on to a safe stop on its own sensors: an IMU, encoders and the drives'
/// torques. <see cref="Update"/> and the properties serve one thread, and it allocates nothing. Any thread may call the
/// other methods at any time.
/// </summary>
public sealed class OnboardController : IJointController, IMapReader, ILiveController
{
    private readonly Func<bool, Supervisor> _begin;
    private readonly CommandFader _fader;
    private volatile Supervisor _supervisor;
    private (Supervisor? Supervisor, double Time) _last = (null, double.NaN);

    private OnboardController(Func<bool, Supervisor> begin)
    {
        (_begin, _supervisor) = (begin, begin(false));
        _fader = new(Model.MotorNames.Count);
    }

    /// <inheritdoc cref="StateEstimator.Estimate"/>
    public StateEstimate Estimate => Estimator.Estimate;

    /// <summary>Why it is damping, as a clause that may follow "because"; null while it is not.</summary>
    public string? StopReason => Halt.Words(Model);

    internal Halt Halt => _supervisor.Halt;

    internal StateEstimator Estimator => _supervisor.Estimator;

    internal WalkingChain Chain => _supervisor.Chain;

    FootstepTally ILiveController.Footsteps => Chain.Planner.Footsteps;

    bool ILiveController.IsEndUnfit => Chain.Planner.IsEndUnfit;

    PlannedSteps? ILiveController.PlannedSteps =>
        _supervisor.Mode == ControlMode.Walking ? Chain.Planner.PlannedSteps : null;

    private RobotModel Model => Chain.Biped.Skeleton.Model;

    /// <summary>Makes the controller for the robot that a briefing has a model of.</summary>
    /// <exception cref="SettingException">A setting is out of range, or the model is no biped.</exception>
    public static OnboardController Create(Briefing briefing) => Create(briefing, RobotTuning.Default);

    /// <summary>
    /// Changes the command from the next tick on. A goal or footsteps take milliseconds here, so give those from
    /// another thread than a real robot's loop.
    /// </summary>
    /// <exception cref="SettingException">
    /// A value is out of range, a goal has no route, or a footstep cannot be taken.
    /// </exception>
    public void Steer(Steering change) => Chain.Steer(change);

    /// <inheritdoc cref="Controller.UpdateMap"/>
    public void UpdateMap(Map map) => Chain.Maps.Post(map);

    /// <summary>
    /// The same for a <see cref="HeightGrid"/> of these numbers. It reuses its memory, so after the first few of a size
    /// it leaves no garbage whose collection would pause the tick.
    /// </summary>
    /// <exception cref="SettingException">A size or height is out of range.</exception>
    public void UpdateMap(ReadOnlySpan<double> heights, int columns, double cellSize, double originX, double originY) =>
        Chain.Maps.Post(new GridView
        {
            Heights = heights,
            Columns = columns,
            CellSize = (cellSize, cellSize),
            Origin = (originX, originY),
        });

    /// <summary>
    /// Goes to <see cref="ControlMode.Damping"/> at the next tick, and stays there until it is reset.
    /// </summary>
    public void Stop() => Stop(StopCause.User);

    /// <summary>
    /// Begins anew, with the briefing's commands and map. The robot rises again, unless the readings' time begins
    /// again too, as after a simulation's reset.
    /// </summary>
    /// <param name="limp">Whether to leave the motors slack until <see cref="Rise"/>.</param>
    public void Reset(bool limp = false) => _supervisor = _begin(limp);

    /// <summary>Lets a robot that was reset to be limp rise. One that is not about upright ignores this.</summary>
    public void Rise() => _supervisor.Rise();

    /// <summary>
    /// Answers one reading. If the first shows the robot standing as its gait would have it, it walks at once, and else
    /// it rises. A reading that is not finite or not physical is dropped, with
    /// <see cref="ControlStatus.BadObservation"/>. The command's numbers are the controller's own, and its next tick
    /// overwrites them.
    /// </summary>
    /// <exception cref="ArgumentException">The reading has another length than the model's.</exception>
    public JointCommand Update(scoped in Reading reading)
    {
        var supervisor = _supervisor;
        if (supervisor != _last.Supervisor)
        {
            // Only a clock that begins again is a new robot's. One that was there before the reset may hang.
            supervisor.MustRise = reading.Time > _last.Time;
            if (!supervisor.MustRise)
            {
                _fader.Forget();
            }
        }

        _last = (supervisor, double.IsFinite(reading.Time) ? reading.Time : _last.Time);
        return _fader.Pass(supervisor.Update(reading), supervisor.Tick);
    }

    void IJointController.Schedule(Steering change) => Chain.Schedule(change);

    void ILiveController.Schedule(Steering change) => Chain.Schedule(change);

    void IMapReader.Adopt(in ElevationMap chart) => Chain.Adopt(chart);

    internal static OnboardController Create(
        Briefing briefing, RobotTuning tuning, double patience = ReadingWatchdog.UsualPatience) =>
        new(isLimp => new(briefing, tuning, patience, isLimp));

    internal void Stop(StopCause cause) => _supervisor.Stop(cause);
}
