namespace Slipwalk.Tests;

/// <summary>A fault that spoils every reading from its beginning on.</summary>
internal sealed class ReadingFault
{
    private static readonly double[] Askew = [0.5, 0.5, 0.5, -0.5];

    private readonly string _kind;
    private readonly int _joint;
    private readonly double _beyond, _time;
    private readonly double[] _orientation, _position, _velocity, _torque;
    private readonly Vec3 _gyro, _accel;

    /// <summary>Begins at a reading. A fault of one joint strikes a leg's, at random.</summary>
    public ReadingFault(string kind, RobotModel model, in Reading reading, Random random)
    {
        var legs = Biped.Of(new() { Model = model }, new()).Skeleton.Legs;
        var ranged = model.Parts.Motors.Index().Where(motor =>
            legs.Any(leg => leg.Motors.Contains(motor.Item.Joint))
            && double.IsFinite(model.Parts.Joints[motor.Item.Joint].Max));
        (_joint, var motor) = random.GetItems(ranged.ToArray(), 1)[0];
        _beyond = model.Parts.Joints[motor.Joint].Max + 0.3 + random.NextDouble();
        (_kind, _time, _gyro, _accel) = (kind, reading.Time, reading.Gyro, reading.Accel);
        (_orientation, _torque) = ([.. reading.Orientation], [.. reading.Torque]);
        (_position, _velocity) = ([.. reading.Position], [.. reading.Velocity]);
    }

    /// <summary>The faults, with the cause that each must be stopped for.</summary>
    public static IReadOnlyDictionary<string, StopCause> Kinds { get; } = new OrderedDictionary<string, StopCause>
    {
        ["the same reading again"] = StopCause.Stale,
        ["a gap of a second"] = StopCause.Stale,
        ["all frozen"] = StopCause.Frozen,
        ["a frozen IMU"] = StopCause.Frozen,
        ["a frozen orientation"] = StopCause.Frozen,
        ["a dead gyro"] = StopCause.Frozen,
        ["a dead accelerometer"] = StopCause.Frozen,
        ["frozen encoders"] = StopCause.Frozen,
        ["one frozen drive"] = StopCause.Frozen,
        ["a gyro that is no number"] = StopCause.BadReadings,
        ["a position that is no number"] = StopCause.BadReadings,
        ["an infinite torque"] = StopCause.BadReadings,
        ["a time that is no number"] = StopCause.BadReadings,
        ["an orientation that is far off"] = StopCause.BadReadings,
        ["a speed that is far off"] = StopCause.BadReadings,
        ["a joint far past its range"] = StopCause.JointRange,
    };

    public Reading Spoil(Reading reading) => _kind switch
    {
        "the same reading again" => FrozenImu(FrozenJoints(reading)) with { Time = _time },
        "a gap of a second" => reading with { Time = reading.Time + 1 },
        "all frozen" => FrozenImu(FrozenJoints(reading)),
        "a frozen IMU" => FrozenImu(reading),
        "a frozen orientation" => reading with { Orientation = _orientation },
        "a dead gyro" => reading with { Gyro = default },
        "a dead accelerometer" => reading with { Accel = default },
        "an orientation that is far off" => reading with { Orientation = Askew },
        "a speed that is far off" => reading with { Velocity = With(reading.Velocity, 250) },
        "frozen encoders" => FrozenJoints(reading),
        "one frozen drive" => reading with
        {
            Position = With(reading.Position, _position[_joint]),
            Velocity = With(reading.Velocity, _velocity[_joint]),
            Torque = With(reading.Torque, _torque[_joint]),
        },
        "a gyro that is no number" => reading with { Gyro = double.NaN * reading.Gyro },
        "a position that is no number" => reading with { Position = With(reading.Position, double.NaN) },
        "an infinite torque" => reading with { Torque = With(reading.Torque, double.PositiveInfinity) },
        "a time that is no number" => reading with { Time = double.NaN },
        "a joint far past its range" => reading with { Position = With(reading.Position, _beyond) },
        _ => throw new InvalidOperationException($"There is no fault \"{_kind}\"."),
    };

    private Reading FrozenImu(Reading reading) =>
        reading with { Orientation = _orientation, Gyro = _gyro, Accel = _accel };

    private Reading FrozenJoints(Reading reading) =>
        reading with { Position = _position, Velocity = _velocity, Torque = _torque };

    private double[] With(ReadOnlySpan<double> numbers, double value)
    {
        var changed = numbers.ToArray();
        changed[_joint] = value;
        return changed;
    }
}
