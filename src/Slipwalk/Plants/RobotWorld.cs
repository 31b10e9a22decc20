namespace Slipwalk;

/// <summary>
/// A robot in its simulator, with its drives, its sensors and its referee. They all go at the simulator's own step, and
/// know nothing of the controller but its command. Stepping allocates nothing.
/// </summary>
internal sealed class RobotWorld
{
    private readonly IRobotPlant _plant;
    private readonly Situation _situation;
    private readonly PlantClock _clock;
    private readonly MotorMeter _meter;
    private readonly RobotSetup _setup;
    private long _ticks;
    private long _steps;
    private SimulationException? _breakdown;

    public RobotWorld(Scenario scenario, WalkSetup setup)
    {
        _setup = setup.Robot!;
        _clock = _setup.Clock;
        var plant = _setup.Plant with { Margin = FootReferee.LiftShare * _setup.Biped.Stature };
        _plant = scenario.Simulator?.Open(plant) ?? new BuiltInPlant(plant);
        _situation = _plant.Situation ?? new(plant.Model, plant.Ground, plant.Margin);
        UpdateSituation();
        Drives = new(plant.Model, scenario.Plant.Strength);
        Referee = new(_setup, _situation, scenario.Robot.FootSpeedMax);
        Sensors = new(scenario, setup, Kinematics.Tree, _clock);
        Pushes = new(scenario.Pushes);
        _meter = new(plant.Model, _clock.Step, _setup.Biped.Stature, Referee.Centre);
    }

    /// <summary>Of the present state.</summary>
    public Kinematics Kinematics => _situation.Kinematics;

    public Drives Drives { get; }

    public RobotReferee Referee { get; }

    public RobotSensors Sensors { get; }

    public PushSchedule Pushes { get; }

    /// <summary>What it hangs in, if anything.</summary>
    public Gantry? Gantry { get; set; }

    public RobotFigures Figures => new(_meter.Motors, _meter.CostOfTransport, BlindSpots.Of(_setup.Biped));

    /// <inheritdoc cref="MotorMeter.Way"/>
    public double? Way => _meter.Way;

    public RobotState Truth => new()
    {
        Time = _clock.TimeOf(_steps),
        Positions = _plant.Positions,
        Velocities = _plant.Velocities,
        LeftContact = Referee.Foot(Side.Left).Touches,
        RightContact = Referee.Foot(Side.Right).Touches,
    };

    /// <summary>Brings the sensors to the present tick. The first call also judges the start.</summary>
    /// <exception cref="SimulationException">It has broken down before.</exception>
    public void Read(ViolationLog log)
    {
        // Whoever caught the breakdown and steps on must not be given a result.
        if (_breakdown is not null)
        {
            throw _breakdown;
        }

        if (_steps == 0)
        {
            Watch(push: default, log);
        }

        Sensors.Read(_clock.TimeOf(_steps));
    }

    /// <summary>Works out the torques with which the next step begins.</summary>
    public void Drive() => Drives.Apply(_plant.Positions, _plant.Velocities);

    /// <summary>Simulates up to the next tick, once <see cref="Drive"/> has been called.</summary>
    /// <exception cref="SimulationException">The simulation has broken down.</exception>
    public void Advance(ViolationLog log)
    {
        var end = _clock.StepsAt(++_ticks);
        for (Step(log); _steps < end; Step(log))
        {
            log.EndTick();
            Drive();
        }
    }

    /// <inheritdoc cref="IRig.Release"/>
    public void Release() => _plant.Dispose();

    private void Step(ViolationLog log)
    {
        var rope = Gantry?.Pull(_situation.Dynamics, _clock.Step) ?? default;
        var push = Pushes.Mean(_clock.TimeOf(_steps), _clock.Step) + rope.Linear;
        try
        {
            _plant.Advance(Drives.Delivered, push, rope.Angular);
        }
        catch (SimulationException breakdown)
        {
            _breakdown = breakdown;
            Release();
            throw;
        }

        _steps++;
        UpdateSituation();
        Watch(push, log);
        _meter.Add(Drives, _plant.Positions, _plant.Velocities, Referee.Centre);
    }

    private void UpdateSituation()
    {
        if (_plant.Situation is null)
        {
            _situation.Update(_plant.Positions, _plant.Velocities);
        }
    }

    private void Watch(Vec3 push, ViolationLog log)
    {
        Referee.Check(Truth, Drives.Delivered, push, log);
        Sensors.Take(_steps, Truth, Kinematics, Drives.Asked);
    }
}
