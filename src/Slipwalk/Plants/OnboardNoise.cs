namespace Slipwalk;

/// <summary>
/// The errors of a robot's IMU, encoders and drives. Each bias is drawn once, evenly within its bound, and each noise
/// is Gaussian and drawn anew at every tick. The sizes are those of a small humanoid's MEMS IMU and geared drives.
/// </summary>
internal sealed class OnboardNoise
{
    /// <summary>The bounds of the biases: rad, rad/s, m/s² and rad.</summary>
    private const double TiltBias = 0.01, GyroBias = 0.01, AccelBias = 0.1, EncoderBias = 0.005;

    /// <summary>The standard deviations of the IMU: rad, rad/s and m/s².</summary>
    private const double TiltNoise = 0.001, GyroNoise = 0.02, AccelNoise = 0.2;

    /// <summary>Those of a joint: rad, rad/s and N m. A slide has the same numbers in m and N.</summary>
    private const double PositionNoise = 0.0002, VelocityNoise = 0.05, TorqueNoise = 0.3;

    /// <summary>The IMU has three errors of three axes.</summary>
    private const int ImuCount = 9;

    private readonly double[] _biases;
    private readonly double[] _deviations;
    private readonly double[] _errors;
    private readonly int _encoders;
    private SeededRandom _random;

    public OnboardNoise(RobotModel model, double scale, long seed)
    {
        _random = new(seed, RandomStream.Onboard);
        _encoders = model.EncoderJoints.Count;
        (double Bias, double Noise, int Count)[] groups =
        [
            (TiltBias, TiltNoise, 3), (GyroBias, GyroNoise, 3), (AccelBias, AccelNoise, 3),
            (EncoderBias, PositionNoise, _encoders), (0, VelocityNoise, _encoders),
            (0, TorqueNoise, model.MotorNames.Count),
        ];
        var each = groups.SelectMany(group => Enumerable.Repeat(group, group.Count)).ToList();
        _biases = [.. each.Select(error => scale * error.Bias * (2 * _random.Uniform() - 1))];
        _deviations = [.. each.Select(error => scale * error.Noise)];
        _errors = new double[each.Count];
    }

    /// <summary>The turn from the IMU's true orientation to the one that it reports, in its axes, rad.</summary>
    public Vec3 Tilt => new(_errors[0], _errors[1], _errors[2]);

    public Vec3 Gyro => new(_errors[3], _errors[4], _errors[5]);

    public Vec3 Accel => new(_errors[6], _errors[7], _errors[8]);

    public ReadOnlySpan<double> Position => _errors.AsSpan(ImuCount, _encoders);

    public ReadOnlySpan<double> Velocity => _errors.AsSpan(ImuCount + _encoders, _encoders);

    public ReadOnlySpan<double> Torque => _errors.AsSpan(ImuCount + 2 * _encoders);

    /// <summary>Moves on to the next tick's errors.</summary>
    public void Draw()
    {
        var random = _random;
        for (var i = 0; i < _errors.Length; i++)
        {
            _errors[i] = _biases[i] + _deviations[i] * Ziggurat.Next(ref random);
        }

        _random = random;
    }
}
