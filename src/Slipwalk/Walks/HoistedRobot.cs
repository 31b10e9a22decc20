namespace Slipwalk;

/// <summary>
/// A scenario's robot in a gantry, on its own sensors, which stands in for a real one. Nobody judges it, and neither a
/// fall nor the scenario's duration ends it. A step allocates nothing.
/// </summary>
internal sealed class HoistedRobot : IDisposable
{
    private readonly RobotWorld _world;
    private readonly ViolationLog _ignored = new(null);

    /// <param name="scenario">It has a model.</param>
    /// <param name="joints">A pose to start from, as for <see cref="Simulation.Reset"/>.</param>
    /// <exception cref="SettingException">A setting cannot be used.</exception>
    public HoistedRobot(Scenario scenario, double[]? joints = null)
    {
        scenario = scenario with { Sensors = scenario.Sensors with { Kind = SensorKind.Onboard } };
        var setup = new WalkSetup(scenario, joints);
        (Briefing, Gantry) = (setup.Briefing, new(setup.Robot!));
        _world = new(scenario, setup) { Gantry = Gantry };
        _world.Read(_ignored);
    }

    public Briefing Briefing { get; }

    /// <summary>Its rope is slack at first.</summary>
    public Gantry Gantry { get; }

    /// <inheritdoc cref="Simulation.Reading"/>
    public Reading Reading => _world.Sensors.Reading;

    /// <inheritdoc cref="Simulation.Truth"/>
    public RobotState Truth => _world.Truth;

    /// <summary>Why a referee would count it as fallen, if one would.</summary>
    public FallCause Fall => _world.Referee.Fall;

    /// <summary>Gives the drives a command to hold. Returns what is wrong with one that they ignore.</summary>
    public string? Hold(in JointCommand command)
    {
        var fault = _world.Drives.Fault(command);
        if (fault is null)
        {
            _world.Drives.Hold(command);
        }

        return fault;
    }

    /// <summary>Simulates up to the next reading.</summary>
    /// <exception cref="SimulationException">The simulation has broken down.</exception>
    public void Step()
    {
        _ignored.EndTick();
        _world.Drive();
        _world.Advance(_ignored);
        _world.Read(_ignored);
    }

    public void Dispose() => _world.Release();
}
