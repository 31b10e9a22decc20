namespace Slipwalk.Drive;

/// <summary>
/// A logged drive as the walk loop sees it. There is no truth to judge, so the controller's estimate stands in for it,
/// with the drift of its height taken out.
/// </summary>
internal sealed class LoggedRig : IRig
{
    /// <summary>A foot is down above this share of the weight, and its friction counts above the second.</summary>
    private const double DownLoad = 0.12, GrippingLoad = 0.5;

    /// <summary>The rate at which the stance foot is brought to the scenario's ground, 1/s.</summary>
    private const double GroundingRate = 2;

    private const string Unjudged =
        "No referee saw this. Poses and forces are the controller's estimate, set on the scenario's ground, and "
        + "torques are the drives' own.";

    private readonly DriveLogReader _log;
    private readonly OnboardController _controller;
    private readonly Surface _ground;
    private readonly RobotModel _model;
    private readonly Drives _drives;
    private readonly MotorMeter _meter;
    private readonly JointRecord _joints;
    private readonly List<ModeChange> _modes = [];
    private readonly float[] _logged;
    private readonly double[] _pose;
    private readonly double _fellAt, _period;
    private Command _reported;
    private Vec3 _shift;
    private double _liftedAt;
    private bool _isWaiting, _wasSwinging;
    private int _touchdowns;

    /// <param name="log">At its start.</param>
    /// <param name="controller">A new one.</param>
    /// <param name="setup">Of the drive's scenario.</param>
    /// <param name="fellAt">The time of its last fall, if that ended it, s.</param>
    public LoggedRig(DriveLogReader log, OnboardController controller, WalkSetup setup, double fellAt)
    {
        var biped = controller.Chain.Biped;
        (_log, _controller, _ground, _fellAt) = (log, controller, setup.MapSurface, fellAt);
        (_model, _period) = (biped.Skeleton.Model, 1 / setup.Briefing.ControlRate);
        (_drives, _joints) = (new(_model, strength: 1), new(_model));
        (_logged, _pose) = (new float[log.Tick.Command.Length], new double[_model.PositionCount]);
        _meter = new(_model, _period, biped.Stature, setup.InitialState.Position);
        _isWaiting = log.Next();
    }

    /// <summary>The commands that were not the log's.</summary>
    public long Differences { get; private set; }

    /// <summary>The time of the first, s.</summary>
    public double? FirstDifference { get; private set; }

    public Touchdown LastTouchdown { get; private set; }

    public double FrictionNeeded { get; private set; }

    public TickRecord Record { get; private set; }

    public ILiveController? Live => null;

    public RobotFigures Figures => new(_meter.Motors, _meter.CostOfTransport, [Unjudged]) { LoggedModes = _modes };

    private ref readonly BipedState Body => ref _controller.Chain.Body;

    private Vec3 Centre => Grounded(Body.Centre);

    public void Schedule(Push push) => throw new InvalidOperationException("A log cannot be pushed.");

    public BodyState Judge(double time, ViolationLog log)
    {
        ReplayUntil(time + 0.5 * _period);
        return new(Centre, time >= _fellAt ? FallCause.Toppled : FallCause.None, _touchdowns);
    }

    public Effort Control(double time, bool keepRecord, bool isLast)
    {
        var estimate = _controller.Estimate;
        _drives.Apply(estimate.Positions, estimate.Velocities);
        _meter.Add(_drives, estimate.Positions, estimate.Velocities, Centre);
        estimate.Positions.CopyTo(_pose);
        (_pose[0], _pose[1], _pose[2]) = Grounded(Vec3.Read(_pose));
        _joints.Set(_pose, estimate.Velocities, _drives.Delivered);
        _drives.IsSaturated.AsSpan().CopyTo(_joints.IsSaturated);

        var (left, right) = (LegOf(Side.Left), LegOf(Side.Right));
        var state = new Observation { Time = time, Position = Centre, Velocity = Body.Velocity };
        Record = new()
        {
            State = state with { Left = left.State, Right = right.State },
            Command = _reported with { Left = new() { Input = left.Input }, Right = new() { Input = right.Input } },
            Joints = _joints,
            LeftForce = left.Force,
            RightForce = right.Force,
        };
        var (least, most) = (Math.Min(left.Force, right.Force), Math.Max(left.Force, right.Force));
        var height = (_reported.HeightReference + _shift.Z) ?? Centre.Z;
        return new(_reported.Status, height, least > 0 ? least : most, most, Math.Max(left.Input, right.Input));
    }

    public void Advance(double time, double tick, ViolationLog log)
    {
    }

    /// <summary>Gives the controller the log's ticks up to a time, s.</summary>
    public void ReplayUntil(double time)
    {
        for (; _isWaiting && _log.Time <= time; _isWaiting = _log.Next())
        {
            var tick = _log.Tick;
            tick.Command.CopyTo(_logged.AsSpan());
            if (tick.Order == Order.Reset)
            {
                // The estimate begins at the start again, and the robot stays where it is.
                var feet = Grounded(0.5 * (Body.Left.Place + Body.Right.Place));
                _shift = feet with { Z = _ground.Height(feet.X, feet.Y) } - _controller.Chain.Briefing.Start;
            }

            var command = tick.Answer(_controller);
            if (!tick.Command.AsSpan().SequenceEqual(_logged))
            {
                (Differences, FirstDifference) = (Differences + 1, FirstDifference ?? _log.Time);
            }

            Follow(command);
        }
    }

    private Vec3 Grounded(Vec3 place) => place + _shift;

    private void Follow(in JointCommand command)
    {
        _reported = new() { Status = command.Status, HeightReference = command.HeightReference };
        if (!command.Status.HasFlag(ControlStatus.BadObservation))
        {
            _drives.Hold(new() { Torque = _log.Tick.State.Reading(0).Torque });
        }

        if (_modes.Count == 0 || _modes[^1].Mode != command.Mode)
        {
            _modes.Add(new(_log.Time, command.Mode, _controller.Halt));
        }

        if (command.Mode is ControlMode.Standing or ControlMode.Walking)
        {
            FollowTheFeet(_controller.Chain.Planner.Gait);
        }
        else
        {
            _wasSwinging = false;
        }
    }

    private void FollowTheFeet(GaitStateMachine gait)
    {
        var (stance, other) = (Body.Foot(gait.Stance), Body.Foot(gait.Stance.Other()));
        var (place, force) = (Grounded(stance.Place), stance.Force);
        _shift += Ramps.LowPass(GroundingRate, Body.Tick) * (_ground.Height(place.X, place.Y) - place.Z) * Vec3.UnitZ;
        FrictionNeeded = Math.Max(FrictionNeeded, force.Z > GrippingLoad ? force.Horizontal.Length / force.Z : 0);
        if (_wasSwinging && !gait.IsSwinging)
        {
            LastTouchdown = new(gait.Stance, _log.Time, _liftedAt, Centre, Body.Velocity, Grounded(other.Place), place);
            _touchdowns++;
        }

        (_wasSwinging, _liftedAt) = (gait.IsSwinging, gait.IsSwinging ? _liftedAt : _log.Time);
    }

    /// <summary>A leg's state, its force, N, and its largest torque as a share of its limit.</summary>
    private (LegState State, double Force, double Input) LegOf(Side side)
    {
        var (foot, joints) = (Body.Foot(side), _controller.Chain.Biped.Skeleton.Legs[(int)side].Motors);
        var (line, isDown) = (foot.Place - Body.Centre, foot.Force.Z > DownLoad);
        var state = new LegState
        {
            Contact = isDown,
            Foot = Grounded(foot.Place),
            RestLength = line.Length,
            RestRate = line.Unit().Dot(foot.Velocity - Body.Velocity),
        };
        var input = _model.Parts.Motors
            .Zip(_drives.Asked, (motor, torque) => joints.Contains(motor.Joint) ? motor.Load(torque) : 0);
        return (state, isDown ? _model.Mass * Physics.Gravity * foot.Force.Length : 0, input.Max());
    }
}
