namespace Slipwalk.Tests;

/// <summary>
/// A robot in a gantry with its controller, drawn from a seed. It has the faults of an <see cref="OnboardTrial"/>.
/// </summary>
internal sealed class GantryTrial : IDisposable
{
    private readonly RobotModel _model;
    private readonly CommandBuffer _last;
    private ReadingFault? _fault;
    private double[] _lateTorques = [0];

    /// <param name="model">The robot.</param>
    /// <param name="seed">Of its faults and its pose.</param>
    /// <param name="disorder">How far each motor starts from the standing pose at most, rad.</param>
    /// <param name="simulator">Null for the built-in one.</param>
    public GantryTrial(RobotModel model, int seed, double disorder = 0, Simulator? simulator = null)
    {
        (_model, _last, Random) = (model, new(model.MotorNames.Count), new(seed));
        var scenario = OnboardTrial.Kinds["Delay"](new(model, seed, simulator)).Scenario;
        scenario = scenario with { Sensors = scenario.Sensors with { Delay = 0.012 * Random.NextDouble() } };
        Biped = Biped.Of(scenario.Robot, scenario.Gait);
        Robot = new(scenario, disorder > 0 ? [.. model.Parts.Motors.Select(Disordered)] : null);
        Controller = OnboardController.Create(Robot.Briefing);

        // A linkage that is posed at random may not close, so its motors move by less.
        double Disordered(Motor motor)
        {
            var (joint, most) = (Biped.Joints[motor.Joint], model.Parts.Loops.Count > 0 ? 0.2 * disorder : disorder);
            var position = Biped.StandingPose[model.PositionOf(motor.Joint)] + most * (2 * Random.NextDouble() - 1);
            return Math.Clamp(position, joint.Min, joint.Max);
        }
    }

    public Random Random { get; }

    public Biped Biped { get; }

    public HoistedRobot Robot { get; }

    public OnboardController Controller { get; }

    /// <summary>The modes so far, in their order.</summary>
    public List<ControlMode> Modes { get; } = [];

    public ControlMode Mode => Modes[^1];

    public double Time => Robot.Reading.Time;

    /// <summary>The greatest change of a torque at a change of mode, as a share of its motor's limit.</summary>
    public double Jump { get; private set; }

    /// <summary>Whether each drive's torque is held for a tick, and comes from the state a tick before.</summary>
    public bool AreDrivesLate { get; init; }

    /// <summary>Whether the last command only brakes.</summary>
    public bool OnlyBrakes =>
        Plausible.Size(_last.Kp) + Plausible.Size(_last.Torque) + Plausible.Size(_last.Velocity) == 0
        && Plausible.Size(_last.Kd) > 0;

    /// <summary>The fastest of the legs' motors, rad/s.</summary>
    public double LegSpeed => Biped.Skeleton.Legs.SelectMany(leg => leg.Motors)
        .Max(joint => Math.Abs(Robot.Truth.Velocities[_model.VelocityOf(joint)]));

    /// <summary>
    /// Takes it from hanging limp through a rise, a walk and being lifted in its stride, to a second walk and a stop.
    /// Returns the stage at which that failed, or null.
    /// </summary>
    public string? Rehearse()
    {
        var askew = 0.1 * Biped.Height * Random.NextDouble();
        Robot.Gantry.MoveHook(askew * Frame.At(Math.Tau * Random.NextDouble()).Forward);
        Robot.Gantry.TakeUp();
        Controller.Reset(limp: true);
        Run(3);
        Controller.Rise();
        Run(5);
        return Mode != ControlMode.Rising ? "rise"
            : !LowerAndWalk() ? "first walk"
            : !Lift() ? "lift"
            : !LowerAndWalk() ? "second walk"
            : null;
    }

    /// <summary>
    /// Lets a fault begin now. Returns the time until the robot only brakes, s, or null if it never does.
    /// </summary>
    public double? Suffer(string fault)
    {
        var start = Time;
        _fault = new(fault, _model, Robot.Reading, Random);
        return RunUntil(() => OnlyBrakes, 0.5) ? Time - start : null;
    }

    /// <summary>Lets a fault spoil one reading.</summary>
    public void Glitch(string fault)
    {
        var glitch = new ReadingFault(fault, _model, Robot.Reading, Random);
        Step();
        _fault = glitch;
        Step();
        Heal();
    }

    /// <summary>Ends the fault.</summary>
    public void Heal() => _fault = null;

    /// <summary>Runs for a time, s.</summary>
    public void Run(double time) => RunUntil(() => false, time);

    /// <summary>Runs until something holds, or for a time at most, s. Returns whether it holds.</summary>
    public bool RunUntil(Func<bool> holds, double time)
    {
        for (var end = Time + time; Time < end;)
        {
            Step();
            if (holds())
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => Robot.Dispose();

    private bool LowerAndWalk()
    {
        Robot.Gantry.IsUp = false;
        var walks = RunUntil(() => Mode == ControlMode.Walking && !Controller.Chain.Planner.IsHeldBack, 8);
        Run(0.5);
        var start = Vec3.Read(Robot.Truth.Positions);
        var falters = RunUntil(() => Mode != ControlMode.Walking, 5 + Random.NextDouble());
        var way = (Vec3.Read(Robot.Truth.Positions) - start).Horizontal.Length;
        return walks && !falters && Robot.Gantry.Tension == 0 && way > Biped.Height;
    }

    /// <summary>Once it hangs, it must be still.</summary>
    private bool Lift()
    {
        Robot.Gantry.IsUp = true;
        var hangs = RunUntil(() => Mode == ControlMode.Rising && Robot.Gantry.Tension > 0.95, 6);
        Run(2);
        return hangs && !RunUntil(() => Mode != ControlMode.Rising || LegSpeed > 0.5, 1);
    }

    private void Step()
    {
        var command = Controller.Update(_fault is null ? Robot.Reading : _fault.Spoil(Robot.Reading));
        if (Modes.Count == 0 || command.Mode != Mode)
        {
            Jump = Modes.Count == 0 ? 0 : Math.Max(Jump, JumpTo(command));
            Modes.Add(command.Mode);
        }

        _last.Take(command);
        if (Robot.Hold(AreDrivesLate ? new() { Torque = _lateTorques } : command) is { } fault)
        {
            throw new InvalidOperationException($"The command's {fault}.");
        }

        _lateTorques = AreDrivesLate ? Torques(command) : _lateTorques;
        Robot.Step();
    }

    private double JumpTo(in JointCommand command) => Torques(command).Zip(Torques(_last.Command), _model.Parts.Motors)
        .Max(own => Math.Abs(own.First - own.Second) / own.Third.Strength);

    /// <summary>What the drives make of a command in the present state.</summary>
    private double[] Torques(in JointCommand command)
    {
        var torques = command.Torque.ToArray();
        foreach (var (i, motor) in _model.Parts.Motors.Index())
        {
            var error = command.Position[i] - Robot.Truth.Positions[_model.PositionOf(motor.Joint)];
            var rateError = command.Velocity[i] - Robot.Truth.Velocities[_model.VelocityOf(motor.Joint)];
            var torque = torques[i] + command.Kp[i] * error + command.Kd[i] * rateError;
            torques[i] = Math.Clamp(torque, motor.Min, motor.Max);
        }

        return torques;
    }
}
