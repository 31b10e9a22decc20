namespace Slipwalk;

/// <summary>A robot of rigid bodies in its simulator, with its referee, its sensors and its controller.</summary>
internal sealed class RobotRig : IRig
{
    private readonly IRobotController _controller;
    private readonly IRobotPlant _plant;
    private readonly RobotReferee _referee;
    private readonly RobotSensors? _sensors;
    private readonly MapSensor? _mapper;
    private readonly PushSchedule _pushes;
    private readonly Motor[] _motors;
    private readonly int[][] _legMotors;
    private readonly double[] _torques;
    private readonly JointRecord _joints;
    private Vec3 _push;
    private int _touchdowns;
    private int _leftLandings;
    private double _stoodAt;
    private SimulationException? _breakdown;

    public RobotRig(Scenario scenario, WalkSetup setup, IRobotController controller)
    {
        var robot = setup.Robot!;
        var model = robot.Plant.Model;
        var gait = setup.Briefing.Gait;
        _controller = controller;
        _referee = new(robot, gait, scenario.Robot.FootSpeedMax);
        _mapper = scenario.Sensors.RenewTheMap ? new(scenario.Sensors, setup.Map) : null;
        _pushes = new(scenario.Pushes);
        _motors = [.. model.Parts.Motors];
        _legMotors = [.. robot.Biped.Skeleton.Legs.Select(MotorsOf)];
        _torques = new double[_motors.Length];
        _joints = new(model);
        _plant = scenario.Simulator?.Open(robot.Plant) ?? new BuiltInPlant(robot.Plant);
        var standing = Truth(0) with { LeftContact = true, RightContact = true };
        _sensors = scenario.Sensors.SeeTheTruth ? null : new(scenario, gait, standing);
    }

    public Touchdown LastTouchdown { get; private set; }

    public double FrictionNeeded => Math.Max(Left.FrictionNeeded, Right.FrictionNeeded);

    public TickRecord Record { get; private set; }

    public ILiveController? Live => _controller as ILiveController;

    private FootReferee Left => _referee.Foot(Side.Left);

    private FootReferee Right => _referee.Foot(Side.Right);

    public void Schedule(Push push) => _pushes.Add(push);

    public BodyState Judge(double time, ViolationLog log)
    {
        // Whoever caught the breakdown and steps on must not be given a result.
        if (_breakdown is not null)
        {
            throw _breakdown;
        }

        _referee.Check(Truth(time), _torques, _push, log);
        CountTouchdown(time);
        var isDouble = Left.IsDown && Right.IsDown;
        var lastChange = Math.Max(LastTouchdown.Time, Math.Max(Left.LiftedAt, Right.LiftedAt));
        var phaseStart = isDouble ? Math.Max(lastChange, _stoodAt) : lastChange;
        return new(_referee.Centre, _referee.HasToppled, isDouble, phaseStart, _touchdowns);
    }

    public Effort Control(double time, bool keepRecord)
    {
        if (_mapper?.Sense(time, _referee.Centre) is { } chart)
        {
            _controller.Adopt(chart);
        }

        var truth = Truth(time);
        var command = _controller.Update(_sensors is null ? truth : _sensors.Sense(truth));
        Hold(command, time);
        _stoodAt = (command.Status & ControlStatus.Standing) != 0 ? time : _stoodAt;
        if (keepRecord)
        {
            Keep(time, command);
        }

        var (left, right) = (Left.Force.Length, Right.Force.Length);
        var least = Left.IsDown == Right.IsDown ? Math.Min(left, right) : Left.IsDown ? left : right;
        var input = Math.Max(Input(Side.Left), Input(Side.Right));
        return new(command.Status, command.HeightReference, least, Math.Max(left, right), input);
    }

    public void Advance(double time, double tick)
    {
        _push = _pushes.Mean(time, tick);
        try
        {
            _plant.Advance(_torques, _push);
        }
        catch (SimulationException breakdown)
        {
            _breakdown = breakdown;
            Release();
            throw;
        }
    }

    public void Release() => _plant.Dispose();

    private int[] MotorsOf(Leg leg) =>
        [.. Enumerable.Range(0, _motors.Length).Where(motor => leg.Motors.Contains(_motors[motor].Joint))];

    private RobotState Truth(double time) => new()
    {
        Time = time,
        Positions = _plant.Positions,
        Velocities = _plant.Velocities,
        LeftContact = Left.Touches,
        RightContact = Right.Touches,
    };

    /// <summary>Counts one at most. If both feet land at once, the right one's waits for the next tick.</summary>
    private void CountTouchdown(double time)
    {
        if (_touchdowns == Left.Landings + Right.Landings)
        {
            return;
        }

        var side = Left.Landings > _leftLandings ? Side.Left : Side.Right;
        var (foot, other) = (_referee.Foot(side), _referee.Foot(side.Other()));

        // A foot that lifted before the other one landed had no double support.
        var swingStart = Math.Max(foot.LiftedAt, LastTouchdown.Time);
        LastTouchdown = new(side, time, swingStart, _referee.Centre, _referee.Velocity, other.Place, foot.Place);
        _leftLandings = Left.Landings;
        _touchdowns++;
    }

    private void Hold(in RobotCommand command, double time)
    {
        var size = command.HeightReference;
        for (var i = 0; i < _torques.Length; i++)
        {
            size += command.Torques[i];
            _torques[i] = Math.Clamp(command.Torques[i], _motors[i].Min, _motors[i].Max);
        }

        if (!double.IsFinite(size))
        {
            throw IRig.NotFinite(time);
        }
    }

    /// <summary>A leg's largest torque as a share of its limit.</summary>
    private double Input(Side side)
    {
        double largest = 0;
        foreach (var motor in _legMotors[(int)side])
        {
            largest = Math.Max(largest, _motors[motor].Load(_torques[motor]));
        }

        return largest;
    }

    private LegState LegOf(Side side)
    {
        var foot = _referee.Foot(side);
        var line = foot.Place - _referee.Centre;
        return new()
        {
            Contact = foot.Touches,
            Foot = foot.Place,
            RestLength = line.Length,
            RestRate = line.Unit().Dot(_referee.FootVelocity(side)),
        };
    }

    private void Keep(double time, in RobotCommand command)
    {
        _joints.Set(_plant.Positions, _plant.Velocities, _torques);
        _pushes.Advance(time);
        Record = new()
        {
            State = new()
            {
                Time = time,
                Position = _referee.Centre,
                Velocity = _referee.Velocity,
                Left = LegOf(Side.Left),
                Right = LegOf(Side.Right),
            },
            Command = new()
            {
                Left = new() { Input = Input(Side.Left) },
                Right = new() { Input = Input(Side.Right) },
                Status = command.Status,
                HeightReference = command.HeightReference,
                TubeLow = command.TubeLow,
                TubeHigh = command.TubeHigh,
            },
            Joints = _joints,
            LeftForce = Left.Force.Length,
            RightForce = Right.Force.Length,
            Push = _pushes.Force,
        };
    }
}
