namespace Slipwalk;

/// <summary>
/// The controller of a <see cref="RobotModel"/>. It keeps state, so it serves one walk on one thread; only
/// <see cref="UpdateMap"/> may be called from others. <see cref="Update"/> allocates nothing.
/// </summary>
public sealed class RobotController : IJointController, IChartReader, ILiveController
{
    /// <summary>The cause for onboard sensors.</summary>
    internal const string NeedsTheState = "= \"onboard\" needs a controller of your own, in a Simulation: "
        + "the built-in one must be told the state of its base, as \"exact\" does";

    /// <summary>No real state's numbers add up to this, and products of smaller ones stay finite.</summary>
    private const double SizeMax = 1e10;

    /// <summary>A quaternion shorter than this has no direction.</summary>
    private const double QuaternionMin = 1e-3;

    private readonly Briefing _briefing;
    private readonly Biped _biped;
    private readonly Navigator _navigator;
    private readonly MapDesk _maps;
    private readonly Mailbox<Chart> _charts = new();
    private readonly MotorOutputs _outputs;
    private readonly int[] _quaternions;
    private double _origin = double.NaN;
    private double _time;

    private RobotController(Briefing briefing, Biped biped)
    {
        var model = biped.Skeleton.Model;
        _briefing = briefing;
        _biped = biped;
        _navigator = new(briefing);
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
        var biped = Biped.Of(Require.Present("robot", Require.Present("briefing", briefing).Robot), briefing.Gait);
        briefing = briefing with { Gait = biped.Complete(briefing.Gait) };
        briefing.Validate();
        Require.Each("command", briefing.Commands, biped.RequireStand);
        return new(briefing, biped);
    }

    /// <inheritdoc cref="Controller.Steer"/>
    public void Steer(Steering change) => _navigator.Steer(Checked(change));

    /// <inheritdoc cref="Controller.UpdateMap"/>
    public void UpdateMap(Map map) => _maps.Post(map);

    /// <summary>
    /// Answers one state. In the first, the robot stands on both feet. A state that is not finite is ignored: the last
    /// command is given again, with <see cref="ControlStatus.BadObservation"/>.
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
        Require.That(!reading.State.Positions.IsEmpty, "sensors.kind", NeedsTheState);
        return JointCommand.Of(Update(reading.State));
    }

    void IJointController.Schedule(Steering change) => _navigator.Schedule(Checked(change));

    void IChartReader.Adopt(in Chart chart) => Law.Adopt(chart);

    void ILiveController.Schedule(Steering change) => _navigator.Schedule(Checked(change));

    private static double Size(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += Math.Abs(value);
        }

        return sum;
    }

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

    private Steering Checked(Steering change)
    {
        Require.Present("command", change).Validate("command", _briefing.Gait, _briefing.Robot);
        _biped.RequireStand(change, "command");
        return change;
    }

    private ControlStatus Decide(in RobotState state)
    {
        if (_charts.Take() is { } chart)
        {
            Law.Adopt(chart.Value);
        }

        _origin = double.IsNaN(_origin) ? state.Time : _origin;
        _time = double.MaxNative(_time, state.Time - _origin);
        var status = Law.Decide(_time, state);
        return status | _outputs.Take(state, Law.Tracker.Torques, Law.Tracker.Accelerations);
    }

    private bool IsPlausible(in RobotState state)
    {
        var isPlausible = Math.Abs(state.Time) + Size(state.Positions) + Size(state.Velocities) < SizeMax;
        foreach (var at in _quaternions)
        {
            isPlausible &= Size(state.Positions.Slice(at, 4)) > QuaternionMin;
        }

        return isPlausible;
    }
}
