namespace Slipwalk;

/// <summary>
/// The controller of a <see cref="RobotModel"/>. It keeps state, so it serves one walk on one thread; only
/// <see cref="UpdateMap"/> may be called from others. <see cref="Update"/> allocates nothing.
/// </summary>
public sealed class RobotController : IJointController, IChartReader, ILiveController
{
    private readonly Briefing _briefing;
    private readonly Biped _biped;
    private readonly Navigator _navigator;
    private readonly MapDesk _maps;
    private readonly Mailbox<Chart> _charts = new();
    private readonly MotorOutputs _outputs;
    private readonly int[] _quaternions;
    private readonly int[] _motorDofs;
    private TickClock _clock;

    private RobotController(Briefing briefing, Biped biped)
    {
        var model = biped.Skeleton.Model;
        _briefing = briefing;
        _biped = biped;
        _navigator = new(briefing);
        _clock = new(1 / briefing.ControlRate);
        _motorDofs = [.. model.Parts.Motors.Select(motor => model.VelocityOf(motor.Joint))];
        _maps = new(briefing.Map, map => _charts.Post(new(map)));
        Law = new(biped, briefing, _navigator);
        _outputs = new(biped, Law.Gearing, 1 / briefing.ControlRate);
        PrepareToStand(briefing, biped);
        _quaternions =
        [
            .. model.Parts.Joints.Index().Where(joint => !joint.Item.IsScalar)
                .Select(joint => model.PositionOf(joint.Index) + joint.Item.PositionCount - 4),
        ];
    }

    internal WholeBodyController Law { get; }

    PlannedSteps? ILiveController.PlannedSteps => Law.PlannedSteps;

    /// <summary>Makes the controller for the robot that a briefing has a model of.</summary>
    /// <exception cref="SettingException">A setting is out of range, or the model is no biped.</exception>
    public static RobotController Create(Briefing briefing)
    {
        var biped = Biped.Of(briefing);
        briefing = biped.Prepare(briefing);
        Require.Each("command", briefing.Commands, biped.RequireStand);
        return new(briefing, biped);
    }

    /// <inheritdoc cref="Controller.Steer"/>
    public void Steer(Steering change) => _navigator.Steer(_biped.Checked(change, _briefing));

    /// <inheritdoc cref="Controller.UpdateMap"/>
    public void UpdateMap(Map map) => _maps.Post(map);

    /// <summary>
    /// Answers one state. In the first, the robot stands on both feet. A state that is not finite or not physical
    /// is ignored: the last command is given again, with <see cref="ControlStatus.BadObservation"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The state has another length than the model's.</exception>
    public RobotCommand Update(scoped in RobotState state)
    {
        var model = _biped.Skeleton.Model;
        if (state.Positions.Length != model.PositionCount || state.Velocities.Length != model.VelocityCount)
        {
            var wanted = $"{model.PositionCount} positions and {model.VelocityCount} velocities";
            var given = $"{state.Positions.Length} and {state.Velocities.Length}";
            throw new ArgumentException($"The model has {wanted}, but the state has {given}.", nameof(state));
        }

        var status = IsPlausible(state) ? Decide(state) : ControlStatus.BadObservation;
        return new()
        {
            Torques = _outputs.Torques,
            Positions = _outputs.Positions,
            Velocities = _outputs.Velocities,
            Status = status | (_navigator.Arrived ? ControlStatus.Arrived : ControlStatus.None),
            HeightReference = Law.Plan.Height.Height,
            TubeLow = Law.Tracker.Tube.Low,
            TubeHigh = Law.Tracker.Tube.High,
        };
    }

    JointCommand IJointController.Update(scoped in Reading reading)
    {
        Require.That(!reading.State.Positions.IsEmpty, "sensors.kind", "= \"onboard\" needs an OnboardController");
        return JointCommand.Of(Update(reading.State));
    }

    void IJointController.Schedule(Steering change) => _navigator.Schedule(_biped.Checked(change, _briefing));

    void IChartReader.Adopt(in Chart chart) => Law.Adopt(chart);

    void ILiveController.Schedule(Steering change) => _navigator.Schedule(_biped.Checked(change, _briefing));

    /// <summary>
    /// Makes the command for standing still the one to repeat, should the very first state be unusable.
    /// </summary>
    private void PrepareToStand(Briefing briefing, Biped biped)
    {
        var level = briefing with { Map = new(), HeadingDeg = 0, Commands = [], Waypoints = [] };
        var law = new WholeBodyController(biped, level, new(level));
        var still = new double[biped.Skeleton.Model.VelocityCount];
        law.Decide(0, new() { Positions = biped.StandingPose, Velocities = still });
        _outputs.Prepare(law.Tracker.Torques);
    }

    private ControlStatus Decide(in RobotState state)
    {
        if (_charts.Take() is { } chart)
        {
            Law.Adopt(chart.Value);
        }

        var status = _clock.Advance(state.Time);
        status |= Law.Decide(_clock.Time, state);
        return status | _outputs.Take(state, Law.Tracker.Torques, Law.Tracker.Accelerations);
    }

    private bool IsPlausible(in RobotState state)
    {
        var size = Math.Abs(state.Time) + Plausible.Size(state.Positions) + Plausible.Size(state.Velocities);
        var isPlausible = size < Plausible.SizeMax;
        foreach (var at in _quaternions)
        {
            isPlausible &= Plausible.IsQuaternion(state.Positions.Slice(at, 4));
        }

        foreach (var dof in _motorDofs)
        {
            isPlausible &= Plausible.IsSpeed(state.Velocities[dof]);
        }

        foreach (var speed in state.Velocities[..Tree.BaseDofs])
        {
            isPlausible &= Plausible.IsSpeed(speed);
        }

        return isPlausible;
    }
}
