using System.Diagnostics.CodeAnalysis;

namespace Slipwalk;

/// <summary>
/// A <see cref="Robot.Model"/> in its world, which you step yourself: the plant with its drives, its sensors and its
/// referee, in either simulator, and no controller. It serves one thread at a time, and several may run at once. A step
/// allocates nothing, except for the ground that it hands to another simulator than the built-in one.
/// </summary>
public sealed class Simulation : IDisposable
{
    /// <summary>The numbers of a body's pose: a place and a quaternion.</summary>
    public const int PoseLength = 7;

    private readonly IWalkObserver? _observer;
    private readonly bool _records;
    private readonly bool _estimates;
    private readonly List<Push> _pushes = [];
    private double[]? _joints;
    private CommandTape? _tape;
    private RobotRig _rig;
    private WalkLoop _loop;
    private Exception? _obstacle;

    /// <summary>Sets up a simulation, and resets it.</summary>
    /// <param name="scenario">What to simulate.</param>
    /// <param name="observer">
    /// Receives ticks, steps and violations as they happen. After a reset, time is 0 again.
    /// </param>
    /// <param name="record">
    /// Whether to keep the commands since the last reset in a temporary file, so that the walk can be saved.
    /// </param>
    /// <exception cref="SettingException">There is no model, or a setting cannot be used.</exception>
    /// <exception cref="SimulationException">MuJoCo refuses the robot.</exception>
    public Simulation(Scenario scenario, IWalkObserver? observer = null, bool record = true)
        : this(scenario, observer, record, joints: null, estimates: false)
    {
    }

    private Simulation(Scenario scenario, IWalkObserver? observer, bool record, double[]? joints, bool estimates)
    {
        Given = Require.Present("scenario", scenario);
        Model = Require.Present("robot", scenario.Robot).Model ?? throw Robot.LacksModel();
        (_observer, _records, _estimates) = (observer, record, estimates);
        Begin(scenario, joints);
    }

    /// <summary>The robot as its file has it, whose orders all the numbers here follow.</summary>
    public RobotModel Model { get; }

    /// <summary>What a controller of this walk may be told.</summary>
    public Briefing Briefing { get; private set; }

    /// <summary>What its sensors say now. The next step overwrites it.</summary>
    public Reading Reading => _rig.World.Sensors.Reading;

    /// <summary>The true q and v, and whether each foot touches. The next step overwrites it.</summary>
    public RobotState Truth => _rig.World.Truth;

    /// <summary>Whether the walk has ended: at its duration, at a violation that stops it, or by a fall.</summary>
    public bool Done => _loop.IsEnding;

    /// <summary>The referee's verdict and the walk's figures, so far.</summary>
    /// <exception cref="SimulationException">It has broken down, and has no result.</exception>
    public WalkSummary Summary => _obstacle is SimulationException breakdown ? throw breakdown : _loop.Summary();

    /// <summary>The scenario as it was given.</summary>
    internal Scenario Given { get; }

    /// <summary>That scenario with the present seed, and with the pushes that were added since the reset.</summary>
    internal Scenario Scenario { get => field with { Pushes = [.. field.Pushes, .. _pushes] }; private set; }

    /// <summary>Begins anew at time 0. If that fails, the walk that was under way is as it was.</summary>
    /// <param name="seed">For the ground's noise and stones, and the sensors' errors. Default: the scenario's.</param>
    /// <param name="joints">
    /// A pose to start from, in which the robot is set down upright on the ground: the positions of a
    /// <see cref="Reading"/>, or of the motors alone, or else all of q after the base's. Default: it stands as
    /// <see cref="Scenario.InitialPose"/> has it.
    /// </param>
    /// <exception cref="ArgumentException">The joints are no pose of this robot.</exception>
    /// <exception cref="SettingException">The ground of this seed leaves it no room.</exception>
    public Reading Reset(long? seed = null, ReadOnlySpan<double> joints = default)
    {
        ObjectDisposedException.ThrowIf(_obstacle is ObjectDisposedException, this);
        Begin(Given with { Seed = seed ?? Given.Seed }, joints.IsEmpty ? null : joints.ToArray());
        return Reading;
    }

    /// <summary>Simulates one tick with a command, and gives the reading after it.</summary>
    /// <exception cref="ArgumentException">
    /// A part of the command has a wrong length or is not finite, or a gain is negative. Nothing has changed.
    /// </exception>
    /// <exception cref="InvalidOperationException">It is done.</exception>
    /// <exception cref="SimulationException">It has broken down. It can be reset.</exception>
    public Reading Step(scoped in JointCommand command)
    {
        RequireRunning();
        if (_rig.World.Drives.Fault(command) is { } fault)
        {
            throw new MisfitException($"The command's {fault}.");
        }

        try
        {
            _tape?.Add(command);
            _rig.Hold(command);
            _loop.Act();
            if (!Done)
            {
                Observe();
            }
        }
        catch (SimulationException breakdown)
        {
            _obstacle = breakdown;
            throw;
        }

        return Reading;
    }

    /// <summary>Pushes the base at its centre of mass from now on, with a force in the world's axes, N.</summary>
    /// <param name="force">Each part within ±1,000,000.</param>
    /// <param name="duration">s.</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    /// <exception cref="InvalidOperationException">It is done.</exception>
    public void Push(Vec3 force, double duration = 0.1)
    {
        RequireRunning();
        var push = new Push { Time = _loop.Time, Duration = duration, Force = force };
        push.Validate("push");
        _pushes.Add(push);
        _rig.Schedule(push);
    }

    /// <summary>
    /// Writes where each of <see cref="RobotModel.BodyNames"/> is in the world: x, y and z, and its quaternion with w
    /// first.
    /// </summary>
    /// <param name="poses">Has <see cref="PoseLength"/> numbers for each body.</param>
    /// <exception cref="ArgumentException">It has another length.</exception>
    public void LinkPoses(Span<double> poses)
    {
        var kinematics = _rig.World.Kinematics;
        var bodies = kinematics.Tree.Bodies;
        if (poses.Length != PoseLength * bodies.Length)
        {
            throw new MisfitException(
                $"The robot's {bodies.Length} bodies need {PoseLength * bodies.Length} numbers, not {poses.Length}.");
        }

        for (var body = 0; body < bodies.Length; body++)
        {
            var (place, rotation) = kinematics.PoseOf(bodies[body]);
            var own = poses[(PoseLength * body)..];
            (own[0], own[1], own[2]) = kinematics.Origin + place;
            Quat.From(rotation).Write(own[3..]);
        }
    }

    /// <summary>The map that arrives at this tick, if the scenario's sensors renew it; else null.</summary>
    public Map? NewMap() => _rig.NewMap();

    /// <summary>Frees its simulator and its record.</summary>
    public void Dispose()
    {
        _obstacle = new ObjectDisposedException(nameof(Simulation));
        _rig.Release();
        _tape?.Dispose();
    }

    /// <summary>Checks that <see cref="Replay"/> has a walk to show.</summary>
    /// <exception cref="InvalidOperationException">It has no record, has taken no step, or has broken down.</exception>
    internal void RequireRecord()
    {
        if (_obstacle is not null)
        {
            throw _obstacle;
        }

        if (_tape is null || (_tape.Count == 0 && !Done))
        {
            throw new OutOfTurnException(
                _tape is null ? "This simulation was told not to record." : "There is nothing to save before a step.");
        }
    }

    /// <summary>
    /// Simulates the walk since the last reset again for an observer, which gives the same bits. Onboard readings also
    /// go through the built-in estimator, as they do in a run.
    /// </summary>
    internal WalkSummary Replay(IWalkObserver observer)
    {
        var isOnboard = Given.Sensors.Kind == SensorKind.Onboard;
        using var again = new Simulation(Scenario, observer, record: false, _joints, estimates: isOnboard);
        _tape!.Play((in command) => again.Step(command));
        foreach (var violation in again._loop.Ongoing)
        {
            observer.OnViolation(violation);
        }

        return again.Summary;
    }

    [MemberNotNull(nameof(_rig), nameof(_loop), nameof(Briefing), nameof(Scenario))]
    private void Begin(Scenario scenario, double[]? joints)
    {
        var setup = new WalkSetup(scenario, joints);
        var estimates = _estimates ? new EstimateMeter(StateEstimator.Create(setup.Briefing), isFed: false) : null;
        var rig = new RobotRig(scenario, setup, controller: null, estimates);
        _rig?.Release();
        _rig = rig;
        _loop = new(scenario, setup, rig, _observer, isWatched: true);
        (Scenario, Briefing, _joints, _obstacle) = (scenario, setup.Briefing, joints, null);
        _pushes.Clear();
        _tape?.Dispose();
        _tape = _records ? new(Model.MotorNames.Count) : null;
        Observe();
    }

    /// <summary>The last tick takes no command, so it is finished at once.</summary>
    private void Observe()
    {
        _loop.Observe();
        if (_loop.IsEnding)
        {
            _loop.Act();
        }
    }

    private void RequireRunning()
    {
        if (_obstacle is not null)
        {
            throw _obstacle;
        }

        if (Done)
        {
            throw new OutOfTurnException($"This simulation is done, so reset it. {Summary}.");
        }
    }
}
