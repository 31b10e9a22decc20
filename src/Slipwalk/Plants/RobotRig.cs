namespace Slipwalk;

/// <summary>A robot's world with its controller, as the walk loop sees them.</summary>
internal sealed class RobotRig : IRig
{
    private readonly IJointController? _controller;
    private readonly MapSensor? _mapper;
    private readonly EstimateMeter? _estimates;
    private readonly Motor[] _motors;
    private readonly int[][] _legMotors;
    private readonly JointRecord _joints;
    private readonly int[] _landings = new int[2];
    private Command _reported;
    private ElevationMap? _view;

    /// <param name="scenario">The walk.</param>
    /// <param name="setup">Resolved from it.</param>
    /// <param name="controller">Null if the caller gives each tick's command to <see cref="Hold"/> itself.</param>
    /// <param name="estimates">Watches an estimator, if one is to be.</param>
    public RobotRig(Scenario scenario, WalkSetup setup, IJointController? controller, EstimateMeter? estimates = null)
    {
        var model = setup.Robot!.Plant.Model;
        (_controller, _estimates) = (controller, estimates);
        _mapper = scenario.Sensors.RenewTheMap ? new(scenario.Sensors, setup.Map) : null;
        _motors = [.. model.Parts.Motors];
        _legMotors = [.. setup.Robot.Biped.Skeleton.Legs.Select(MotorsOf)];
        _joints = new(model);
        World = new(scenario, setup);
    }

    public RobotWorld World { get; }

    public Touchdown LastTouchdown { get; private set; }

    public double FrictionNeeded => Math.Max(Left.FrictionNeeded, Right.FrictionNeeded);

    public TickRecord Record { get; private set; }

    public ILiveController? Live => _controller as ILiveController;

    public RobotFigures Figures => World.Figures with
    {
        Estimate = _estimates?.Summary(World.Way),
        Halt = (_controller as OnboardController)?.Halt ?? default,
        Footsteps = Live?.Footsteps ?? default,
        IsEndUnfit = Live is { IsEndUnfit: true },
    };

    public Vec3 Drift => _controller is null ? default : _estimates?.Drift ?? default;

    private RobotReferee Referee => World.Referee;

    private FootReferee Left => Referee.Foot(Side.Left);

    private FootReferee Right => Referee.Foot(Side.Right);

    public void Schedule(Steering change) => _controller?.Schedule(change);

    public void Schedule(Push push) => World.Pushes.Add(push);

    public BodyState Judge(double time, ViolationLog log)
    {
        World.Read(log);
        CountTouchdown();
        _view = _mapper?.Sense(time, Referee.Centre, _estimates?.Drift ?? default);
        return new(Referee.Centre, Referee.Fall, _landings[0] + _landings[1], Referee.IsGrounded);
    }

    /// <summary>A copy of the map that arrives at this tick, if one does.</summary>
    public Map? NewMap() => _view is { } view ? _mapper!.Cut(view) : null;

    /// <summary>Gives the drives a command that has no fault.</summary>
    public void Hold(in JointCommand command)
    {
        World.Drives.Hold(command);
        _reported = new()
        {
            Status = command.Status,
            HeightReference = command.HeightReference,
            TubeLow = command.TubeLow,
            TubeHigh = command.TubeHigh,
        };
    }

    /// <summary>No command could act on the last tick, so that keeps the one before.</summary>
    public Effort Control(double time, bool keepRecord, bool isLast)
    {
        if (_controller is not null && !isLast)
        {
            Ask(_controller, time);
        }

        if (!isLast)
        {
            _estimates?.Add(World.Sensors.Reading, World.Truth);
        }

        World.Drive();
        var inputs = (Left: Input(Side.Left), Right: Input(Side.Right));
        if (keepRecord)
        {
            Keep(time, inputs);
        }

        var (left, right) = (Left.Force.Length, Right.Force.Length);
        var least = Left.IsDown == Right.IsDown ? Math.Min(left, right) : Left.IsDown ? left : right;
        var input = Math.Max(inputs.Left, inputs.Right);
        return new(_reported.Status, _reported.HeightReference, least, Math.Max(left, right), input);
    }

    public void Advance(double time, double tick, ViolationLog log) => World.Advance(log);

    public void Release() => World.Release();

    private int[] MotorsOf(Leg leg) =>
        [.. Enumerable.Range(0, _motors.Length).Where(motor => leg.Motors.Contains(_motors[motor].Joint))];

    private void Ask(IJointController controller, double time)
    {
        if (_view is { } view)
        {
            _mapper!.Show(view, controller);
        }

        var command = controller.Update(World.Sensors.Reading);
        if (World.Drives.Fault(command) is { } fault)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant($"The controller's command at t = {time} s cannot be used: its {fault}."));
        }

        Hold(command);
    }

    /// <summary>Counts one at most. If both feet have landed, the later one waits for the next tick.</summary>
    private void CountTouchdown()
    {
        var (isLeftNew, isRightNew) = (Left.Landings > _landings[0], Right.Landings > _landings[1]);
        if (!isLeftNew && !isRightNew)
        {
            return;
        }

        var isLeft = isLeftNew && (!isRightNew || Left.Landing.Time <= Right.Landing.Time);
        var landing = (isLeft ? Left : Right).Landing;

        // A foot that lifted before the other one landed had no double support.
        LastTouchdown = landing with { SwingStart = Math.Max(landing.SwingStart, LastTouchdown.Time) };
        _landings[(int)landing.Leg]++;
    }

    /// <summary>A leg's largest torque as a share of its limit.</summary>
    private double Input(Side side)
    {
        double largest = 0;
        foreach (var motor in _legMotors[(int)side])
        {
            largest = double.MaxNative(largest, _motors[motor].Load(World.Drives.Asked[motor]));
        }

        return largest;
    }

    private LegState LegOf(Side side)
    {
        var foot = Referee.Foot(side);
        var line = foot.Place - Referee.Centre;
        return new()
        {
            Contact = foot.Touches,
            Foot = foot.Place,
            RestLength = line.Length,
            RestRate = line.Unit().Dot(Referee.FootVelocity(side)),
        };
    }

    private void Keep(double time, (double Left, double Right) inputs)
    {
        var truth = World.Truth;
        _joints.Set(truth.Positions, truth.Velocities, World.Drives.Delivered);
        World.Drives.IsSaturated.AsSpan().CopyTo(_joints.IsSaturated);
        _joints.Estimate = _estimates?.Base;
        World.Pushes.Advance(time);
        Record = new()
        {
            State = new()
            {
                Time = time,
                Position = Referee.Centre,
                Velocity = Referee.Velocity,
                Left = LegOf(Side.Left),
                Right = LegOf(Side.Right),
            },
            Command = _reported with { Left = new() { Input = inputs.Left }, Right = new() { Input = inputs.Right } },
            Joints = _joints,
            LeftForce = Left.Force.Length,
            RightForce = Right.Force.Length,
            Push = World.Pushes.Force,
        };
    }
}
