namespace Slipwalk;

/// <summary>The spring-mass walker with its referees, its sensors and its controller.</summary>
internal sealed class SpringMassRig(Scenario scenario, WalkSetup setup, IController controller) : IRig
{
    /// <summary>A phase that lasts this many single supports will never end.</summary>
    private const double StuckAfter = 3;

    /// <summary>The cosine of 45°. A leg that is too long but leans less may still be recovered from.</summary>
    private static readonly double ToppledCosine = Math.Sqrt(0.5);

    private readonly SpringMassPlant _plant = new(setup.TrueRobot, setup.Ground, scenario.Pushes, setup.InitialState);
    private readonly SensorModel? _sensors = scenario.Sensors.SeeTheTruth ? null : new(scenario, setup.InitialState);
    private readonly MapSensor? _mapper = scenario.Sensors.RenewTheMap ? new(scenario.Sensors, setup.Map) : null;
    private readonly LegReferee _left = Referee(Side.Left, scenario, setup.Ground);
    private readonly LegReferee _right = Referee(Side.Right, scenario, setup.Ground);
    private readonly double _legMax = scenario.Robot.LegMax;
    private readonly Ground _ground = setup.Ground;
    private readonly Gait _gait = setup.Briefing.Gait;
    private readonly bool _isPaper = scenario.Controller.Kind == ControllerKind.Paper;
    private int _touchdownsJudged;

    public Touchdown LastTouchdown => _plant.LastTouchdown;

    public double FrictionNeeded => Math.Max(_left.FrictionNeeded, _right.FrictionNeeded);

    public TickRecord Record { get; private set; }

    public ILiveController? Live => controller as ILiveController;

    public void Schedule(Push push) => _plant.Schedule(push);

    public BodyState Judge(double time, ViolationLog log)
    {
        var faceStrike = _plant.Touchdowns == _touchdownsJudged ? 0 : _plant.FaceStrike;
        _touchdownsJudged = _plant.Touchdowns;

        ref readonly var state = ref _plant.State;
        var (lead, other) = _plant.Lead == Side.Left ? (_left, _right) : (_right, _left);
        lead.Check(time, state.Position, state.Lead, faceStrike, log);
        other.Check(time, state.Position, state.Other, 0, log);
        return new(state.Position.Copy(), Fall(time), _plant.Touchdowns);
    }

    public Effort Control(double time, bool keepRecord, bool isLast)
    {
        var truth = _plant.Observe(time);
        if (_mapper?.Sense(time, truth.Position) is { } view)
        {
            _mapper.Show(view, controller);
        }

        var command = controller.Update(in _sensors is null ? ref truth : ref _sensors.Sense(truth));
        var size = Size(command.LeftLeg) + Size(command.RightLeg) + command.HeightReference.GetValueOrDefault();
        if (!double.IsFinite(size))
        {
            throw IRig.NotFinite(time);
        }

        _plant.Hold(command);
        if (keepRecord)
        {
            Keep(truth, command);
        }

        ref readonly var state = ref _plant.State;
        var lead = state.Lead.Force;
        var other = state.Other.Contact ? state.Other.Force : lead;
        var input = double.MaxNative(Math.Abs(state.Lead.Input), Math.Abs(state.Other.Input));
        var (least, most) = (double.MinNative(lead, other), double.MaxNative(lead, other));
        return new(command.Status, command.HeightReference, least, most, input);
    }

    public void Advance(double time, double tick, ViolationLog log) => _plant.Advance(time, tick);

    private static LegReferee Referee(Side side, Scenario scenario, Ground ground) =>
        new(side, scenario.Robot, ground, scenario.Terrain.Friction, scenario.ControlRate);

    private static double Size(in LegCommand leg) => leg.Input + leg.Aim.Size + leg.AimRate.Size;

    /// <summary>Whether a foot is off the ground, or its leg is too long and leans by over 45°.</summary>
    private bool IsLost(in PlantLeg leg) => !leg.Contact || (leg.Length > _legMax && leg.Axis.Z < ToppledCosine);

    private FallCause Fall(double time)
    {
        ref readonly var state = ref _plant.State;
        var upright = -_ground.Depth(state.Position) >= BodyState.FallenShare * _gait.Height;
        if (!upright)
        {
            return FallCause.TooLow;
        }

        // The paper's controller repeats every stored walk to its last tick, so this rule does not cut those short.
        if (IsLost(state.Lead) && IsLost(state.Other) && !_isPaper)
        {
            return FallCause.Toppled;
        }

        if (time - _plant.PhaseStart < StuckAfter * _gait.SingleSupportDuration)
        {
            return FallCause.None;
        }

        return state.Other.Contact ? FallCause.NoLiftOff : FallCause.NoTouchdown;
    }

    private void Keep(in Observation truth, in Command command) => Record = new()
    {
        State = truth,
        Command = command with
        {
            Left = command.Left with { Input = _plant.Leg(Side.Left).Input },
            Right = command.Right with { Input = _plant.Leg(Side.Right).Input },
        },
        LeftForce = _plant.Leg(Side.Left).Force,
        RightForce = _plant.Leg(Side.Right).Force,
        Push = _plant.PushAt(truth.Time),
    };
}
