namespace Slipwalk;

/// <summary>
/// A scenario's sensors for a simulator of your own. They turn its true state into readings, with the scenario's noise
/// and its delay, which is rounded up to whole ticks. They serve one walk on one thread, and a reading allocates
/// nothing.
/// </summary>
public sealed class SimulatedSensors
{
    private readonly Kinematics _kinematics;
    private readonly RobotSensors _sensors;
    private long _ticks;

    /// <summary>Makes those of a scenario's robot.</summary>
    /// <exception cref="SettingException">There is no model, or a setting cannot be used.</exception>
    public SimulatedSensors(Scenario scenario)
    {
        var setup = new WalkSetup(scenario);
        var model = setup.Robot?.Plant.Model ?? throw Robot.LacksModel();
        _kinematics = new(new(model));
        _sensors = new(scenario, setup, _kinematics.Tree, PlantClock.OfTicks(scenario.ControlRate));
    }

    /// <summary>Takes the truth at the next tick, and gives what they say then. The next call overwrites it.</summary>
    /// <param name="truth">The robot's state.</param>
    /// <param name="torques">Those that its motors were last asked for.</param>
    /// <exception cref="ArgumentException">A part has another length than the model's.</exception>
    public Reading Read(scoped in RobotState truth, scoped ReadOnlySpan<double> torques)
    {
        var model = _kinematics.Tree.Model;
        var (q, v, motors) = (model.PositionCount, model.VelocityCount, model.MotorNames.Count);
        if ((truth.Positions.Length, truth.Velocities.Length, torques.Length) != (q, v, motors))
        {
            throw new MisfitException($"This robot needs {q} positions, {v} velocities and {motors} torques.");
        }

        _kinematics.Place(truth.Positions);
        _kinematics.Move(truth.Velocities);
        _sensors.Take(_ticks++, truth, _kinematics, torques);
        _sensors.Read(truth.Time);
        return _sensors.Reading;
    }
}
