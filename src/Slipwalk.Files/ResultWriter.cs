using System.Text.Json;

namespace Slipwalk.Files;

/// <summary>
/// Streams a walk as trajectory.csv, steps.csv and a robot's joints.csv while it happens, without allocating. Numbers
/// keep every bit. The streams stay the caller's to flush and close.
/// </summary>
public sealed class ResultWriter : IWalkObserver
{
    private readonly CsvTable _trajectory;
    private readonly CsvTable _steps;
    private readonly CsvTable? _joints;
    private readonly int _recordEvery;
    private long _tick;

    /// <summary>Writes both headers.</summary>
    /// <param name="scenario">The walk's scenario, for its <see cref="Scenario.RecordEvery"/>.</param>
    /// <param name="trajectory">Receives a row per recorded tick.</param>
    /// <param name="steps">Receives a row per touchdown.</param>
    public ResultWriter(Scenario scenario, Stream trajectory, Stream steps)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(trajectory);
        ArgumentNullException.ThrowIfNull(steps);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(scenario.RecordEvery);
        _trajectory = new(trajectory, Columns.Trajectory);
        _steps = new(steps, Columns.Steps, Columns.StepLeg);
        _recordEvery = scenario.RecordEvery;
    }

    /// <summary>Writes all three headers, for a robot that has a <see cref="Robot.Model"/>.</summary>
    /// <param name="scenario">The walk's scenario.</param>
    /// <param name="trajectory">Receives a row per recorded tick.</param>
    /// <param name="steps">Receives a row per touchdown.</param>
    /// <param name="joints">Receives the positions, velocities and torques at each recorded tick.</param>
    /// <exception cref="ArgumentException">The scenario's robot has no model.</exception>
    public ResultWriter(Scenario scenario, Stream trajectory, Stream steps, Stream joints)
        : this(scenario, trajectory, steps)
    {
        ArgumentNullException.ThrowIfNull(joints);
        var model = scenario.Robot.Model
            ?? throw new ArgumentException("The spring-mass model has no joints to write.", nameof(joints));
        _joints = new(joints, JointColumns.Of(model));
    }

    /// <summary>The text of summary.json.</summary>
    public static string SummaryJson(Scenario scenario, WalkSummary summary)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(summary);
        return Json.Object(json =>
        {
            json.WriteNumber("format", Figures.Format);
            json.WriteString("name", scenario.Name);
            json.WriteString("outcome", Spelling.Of(summary.Outcome));
            foreach (var (name, value) in Figures.All)
            {
                json.WriteFigure(name, value(summary));
            }

            if (Concessions.KeyOf(scenario, summary.SlowedBy) is { } limit)
            {
                json.WriteString("slowed_by", limit);
            }

            foreach (var flag in Concessions.Flags(scenario, summary))
            {
                json.WriteBoolean(flag, true);
            }

            if (scenario.Robot.Model is not null)
            {
                WriteRobot(json, scenario.Simulator, summary);
            }

            json.WriteStartObject("violations");
            foreach (var kind in ViolationKinds.Listed(scenario.Robot.Model is not null))
            {
                json.WriteNumber(Spelling.Of(kind), summary.Violations(kind));
            }

            json.WriteEndObject();
            if (scenario.Robot.Model is not null)
            {
                WriteLists(json, summary);
            }
        });
    }

    /// <inheritdoc/>
    public void OnTick(in TickRecord tick)
    {
        if (_tick % _recordEvery == 0)
        {
            WriteTick(tick);
        }

        _tick++;
    }

    /// <inheritdoc/>
    public void OnStep(in StepRecord record)
    {
        Columns.Fill(record, _steps.Row);
        _steps.Write();
    }

    /// <summary>What a robot's summary has beyond the spring-mass model's.</summary>
    private static void WriteRobot(Utf8JsonWriter json, Simulator? simulator, WalkSummary summary)
    {
        json.WriteNumber("degraded_ticks", summary.DegradedTicks);
        json.WriteFigure(Figures.CostOfTransport, summary.CostOfTransport);
        var kind = simulator is null ? SimulatorKind.Builtin : SimulatorKind.Mujoco;
        json.WriteString("simulator", summary.IsLogged ? "none" : Spelling.Of(kind));
        if (simulator is MujocoSimulator mujoco)
        {
            json.WriteString("mujoco_version", mujoco.Version);
        }

        if (summary.Estimate is { } estimate)
        {
            json.WriteStartObject("estimate");
            json.WriteFigure("velocity_rms", estimate.VelocityRms);
            json.WriteFigure("drift", estimate.Drift);
            json.WriteEndObject();
        }
    }

    /// <summary>The long parts of a robot's summary, which so come last.</summary>
    private static void WriteLists(Utf8JsonWriter json, WalkSummary summary)
    {
        json.WriteStartArray("unjudged");
        foreach (var sentence in summary.Unjudged)
        {
            json.WriteStringValue(sentence);
        }

        json.WriteEndArray();
        json.WriteStartArray("motors");
        foreach (var motor in summary.Motors)
        {
            json.WriteStartObject();
            json.WriteString("name", motor.Name);
            foreach (var (name, value) in Figures.OfMotors)
            {
                json.WriteFigure(name, value(motor));
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteTick(in TickRecord tick)
    {
        Columns.Fill(tick, _trajectory.Row);
        _trajectory.Write();
        if (_joints is not null && tick.Joints is not null)
        {
            JointColumns.Fill(tick.State.Time, tick.Joints, _joints.Row);
            _joints.Write();
        }
    }
}
