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
    private readonly Vec3[] _forces = new Vec3[2];
    private readonly int[] _quaternions;
    private readonly int[] _motorDofs;
    private TickClock _clock;

    private RobotController(Briefing briefing, Biped biped, RobotTuning tuning)
    {
        var model = biped.Skeleton.Model;
        _briefing = briefing;
        _biped = biped;
        _navigator = new(briefing);
        _clock = new(1 / briefing.ControlRate);
        _motorDofs = [.. model.Parts.Motors.Select(motor => model.VelocityOf(motor.Joint))];
        _maps = new(briefing.Map, map => _charts.Post(new(map)));
        Chain = new(biped, briefing, _navigator, tuning, tuning.TorqueOnly);
        _quaternions =
        [
            .. model.Parts.Joints.Index().Where(joint => !joint.Item.IsScalar)
                .Select(joint => model.PositionOf(joint.Index) + joint.Item.PositionCount - 4),
        ];
    }

    internal WalkingChain Chain { get; }

    PlannedSteps? ILiveController.PlannedSteps => null;

    /// <summary>Makes the controller for the robot that a briefing has a model of.</summary>
    /// <exception cref="SettingException">A setting is out of range, or the model is no biped.</exception>
    public static RobotController Create(Briefing briefing) => Create(briefing, RobotTuning.Default);

    internal static RobotController Create(Briefing briefing, RobotTuning tuning)
    {
        var biped = Biped.Of(briefing);
        briefing = biped.Prepare(briefing with { Gait = tuning.Planner.Gait.Complete(briefing.Gait, biped.Height) });
        Require.Each("command", briefing.Commands, biped.RequireStand);
        return new(briefing, biped, tuning);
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
        var command = Chain.Command;
        return new()
        {
            Torques = command.Torque,
            Positions = command.Position,
            Velocities = command.Velocity,
            Status = status | (_navigator.Arrived ? ControlStatus.Arrived : ControlStatus.None),
            HeightReference = command.HeightReference!.Value,
            TubeLow = command.TubeLow,
            TubeHigh = command.TubeHigh,
        };
    }

    JointCommand IJointController.Update(scoped in Reading reading)
    {
        Require.That(!reading.State.Positions.IsEmpty, "sensors.kind", "= \"onboard\" needs an OnboardController");
        return JointCommand.Of(Update(reading.State));
    }

    void IJointController.Schedule(Steering change) => _navigator.Schedule(_biped.Checked(change, _briefing));

    void IChartReader.Adopt(in Chart chart) => Chain.Adopt(chart);

    void ILiveController.Schedule(Steering change) => _navigator.Schedule(_biped.Checked(change, _briefing));

    private ControlStatus Decide(in RobotState state)
    {
        if (_charts.Take() is { } chart)
        {
            Chain.Adopt(chart.Value);
        }

        var status = _clock.Advance(state.Time);
        var weight = _biped.Skeleton.Model.Mass * Physics.Gravity * Vec3.UnitZ;
        (_forces[0], _forces[1]) = (state.LeftContact ? weight : default, state.RightContact ? weight : default);
        return status | Chain.Decide(_clock.Time, _clock.Tick, state.Positions, state.Velocities, _forces);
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
