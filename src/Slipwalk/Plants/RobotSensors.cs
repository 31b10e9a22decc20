namespace Slipwalk;

/// <summary>
/// A robot's IMU, encoders and drives' estimates, with their delay and errors. Exact sensors add the state of the base,
/// with the same errors and its own. It allocates nothing once it is made.
/// </summary>
internal sealed class RobotSensors
{
    private readonly DelayLine _line;
    private readonly OnboardNoise? _noise;
    private readonly SensorNoise? _baseNoise;
    private readonly Vec3 _baseBias;
    private readonly bool _isExact;
    private readonly Mount _imu;
    private readonly (int Position, int Dof)[] _encoders;
    private readonly double[] _orientation = new double[4];
    private readonly double[] _position;
    private readonly double[] _velocity;
    private Sample _sample = null!;
    private (double Time, Vec3 Velocity) _lastImu = (double.NaN, default);
    private Vec3 _gyro;
    private Vec3 _accel;
    private double _time;

    public RobotSensors(Scenario scenario, WalkSetup setup, Tree tree, PlantClock clock)
    {
        var (sensors, robot, model) = (scenario.Sensors, setup.Robot!, tree.Model);
        _line = new(model, clock, sensors.Delay);
        _noise = sensors.NoiseScale > 0 ? new(model, sensors.NoiseScale, scenario.Seed) : null;
        _baseNoise = sensors.SeeTheTruth ? null : new(scenario, setup.Briefing.Gait);
        _baseBias = sensors.VelocityBias;
        _isExact = sensors.Kind == SensorKind.Exact;
        _imu = tree.MountOf(robot.Imu);
        _encoders = model.EncoderIndices();
        _position = new double[_encoders.Length];
        _velocity = new double[_encoders.Length];
    }

    /// <summary>What the controller is told at the last tick that was read.</summary>
    public Reading Reading => new()
    {
        Time = _time,
        Orientation = _orientation,
        Gyro = _gyro,
        Accel = _accel,
        Position = _position,
        Velocity = _velocity,
        Torque = _sample.Torques,
        State = !_isExact ? default : new()
        {
            Time = _time,
            Positions = _sample.Positions,
            Velocities = _sample.Velocities,
            LeftContact = _sample.LeftContact,
            RightContact = _sample.RightContact,
        },
    };

    /// <summary>Takes the truth after a number of steps, if a reading is to be made of it.</summary>
    public void Take(long steps, in RobotState truth, Kinematics kinematics, ReadOnlySpan<double> torques)
    {
        while (_line.Due(steps) is { } sample)
        {
            sample.Time = truth.Time;
            truth.Positions.CopyTo(sample.Positions);
            truth.Velocities.CopyTo(sample.Velocities);
            torques.CopyTo(sample.Torques);
            (sample.LeftContact, sample.RightContact) = (truth.LeftContact, truth.RightContact);

            var (pose, motion) = (kinematics.PoseOf(_imu), kinematics.Velocities[_imu.Link]);
            sample.ImuAxes = pose.Rotation;
            sample.ImuMotion = motion with { Linear = motion.At(pose.Position) };
        }
    }

    /// <summary>Makes the next tick's reading.</summary>
    public void Read(double time)
    {
        _time = time;
        _sample = _line.Next();
        ReadImu();
        if (_noise is not null)
        {
            _noise.Draw();
            AddErrors(_noise);
        }

        for (var i = 0; i < _encoders.Length; i++)
        {
            _position[i] = _sample.Positions[_encoders[i].Position];
            _velocity[i] = _sample.Velocities[_encoders[i].Dof];
        }

        if (_baseNoise is not null && _isExact)
        {
            var (position, velocity) = _baseNoise.Draw();
            Shift(_sample.Positions, position + _sample.Time * _baseBias);
            Shift(_sample.Velocities, velocity + _baseBias);
        }
    }

    private static void Shift(Span<double> values, Vec3 error) =>
        (values[0], values[1], values[2]) = new Vec3(values[0], values[1], values[2]) + error;

    private static void Turn(Span<double> quaternion, Vec3 turn) =>
        (Quat.Read(quaternion) * Quat.Turn(turn)).Write(quaternion);

    /// <summary>
    /// The accelerometer gives the mean since the last reading, so that it misses no impact between two.
    /// </summary>
    private void ReadImu()
    {
        var (axes, (spin, velocity)) = (_sample.ImuAxes, _sample.ImuMotion);
        var span = _sample.Time - _lastImu.Time;
        var acceleration = span > 0 ? 1 / span * (velocity - _lastImu.Velocity) : default;
        _lastImu = (_sample.Time, velocity);
        _gyro = axes.ToLocal(spin);
        _accel = axes.ToLocal(acceleration + Physics.Gravity * Vec3.UnitZ);

        // Of the two quaternions of a rotation it gives the one that is nearer to its last.
        var (last, now) = (Quat.Read(_orientation), Quat.From(axes));
        var isFlipped = (last.Inverse * now).W < 0;
        (isFlipped ? new Quat(-now.W, -now.X, -now.Y, -now.Z) : now).Write(_orientation);
    }

    /// <summary>The sample is read once, so the errors can be added in place.</summary>
    private void AddErrors(OnboardNoise noise)
    {
        Turn(_orientation, noise.Tilt);
        _gyro += noise.Gyro;
        _accel += noise.Accel;
        if (_isExact)
        {
            Turn(_sample.Positions.AsSpan(3), noise.Tilt);
            Shift(_sample.Velocities.AsSpan(3), noise.Gyro);
        }

        ReadOnlySpan<double> position = noise.Position, velocity = noise.Velocity, torque = noise.Torque;
        for (var i = 0; i < _encoders.Length; i++)
        {
            _sample.Positions[_encoders[i].Position] += position[i];
            _sample.Velocities[_encoders[i].Dof] += velocity[i];
        }

        for (var i = 0; i < torque.Length; i++)
        {
            _sample.Torques[i] += torque[i];
        }
    }
}
