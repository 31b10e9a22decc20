namespace Slipwalk.Tests;

/// <summary>
/// A simulator that moves a robot by a script, with a controller that only listens. It shows the referee and the rig
/// exactly the motion that a test wants.
/// </summary>
internal sealed class Puppet(Puppet.Script script)
    : Simulator, IRobotPlant, IJointController, IMapReader, IWalkObserver
{
    private Tree _tree = null!;
    private double[] _positions = [];
    private double[] _velocities = [];
    private double _step;

    /// <summary>Sets the velocities, which start as zero, for the step from a time.</summary>
    public delegate void Script(double time, ReadOnlySpan<double> q, Span<double> v);

    public double Torque { get; init; }

    public ControlStatus Status { get; init; } = ControlStatus.Standing;

    public ReadOnlySpan<double> Positions => _positions;

    public ReadOnlySpan<double> Velocities => _velocities;

    public List<Vec3> Pushes { get; } = [];

    public List<(double Time, double[] Q, double[] V, bool Left)> Told { get; } = [];

    public List<(double Time, ElevationMap Chart)> Maps { get; } = [];

    public List<Violation> Violations { get; } = [];

    public List<StepRecord> Steps { get; } = [];

    public List<TickRecord> Ticks { get; } = [];

    public bool IsReleased { get; private set; }

    /// <summary>A robot that stands for a second, and goes on after a violation.</summary>
    public static Scenario Stage(RobotModel model) =>
        new() { Robot = new() { Model = model }, Duration = 1, OnViolation = ViolationPolicy.Continue };

    /// <summary>Moves the whole robot, at a velocity for each time.</summary>
    public static Puppet Carried(Func<double, Vec3> velocity) =>
        new((time, _, v) => (v[0], v[1], v[2]) = velocity(time));

    public Walk Begin(Scenario scenario) => Walk.OfRobot(scenario with { Simulator = this }, this, _ => this);

    public WalkSummary Play(Scenario scenario) => Begin(scenario).Run();

    public void Advance(ReadOnlySpan<double> torques, Vec3 push, Vec3 moment = default)
    {
        Array.Clear(_velocities);
        script((Pushes.Count + 0.5) * _step, _positions, _velocities);
        _tree.Integrate(_positions, _velocities, _step);
        Pushes.Add(push);
    }

    public JointCommand Update(scoped in Reading reading)
    {
        var state = reading.State;
        Told.Add((state.Time, state.Positions.ToArray(), state.Velocities.ToArray(), state.LeftContact));
        return new() { Torque = Enumerable.Repeat(Torque, _tree.Model.MotorNames.Count).ToArray(), Status = Status };
    }

    public void Adopt(in ElevationMap chart) => Maps.Add((Told.Count * _step, chart));

    public void Dispose() => IsReleased = true;

    public void OnViolation(in Violation violation) => Violations.Add(violation);

    public void OnStep(in StepRecord record) => Steps.Add(record);

    public void OnTick(in TickRecord tick) => Ticks.Add(tick);

    internal override IRobotPlant Open(PlantSetup setup)
    {
        _tree = new(setup.Model);
        _positions = [.. setup.Pose];
        _velocities = new double[setup.Model.VelocityCount];
        _step = setup.Step;
        return this;
    }
}
