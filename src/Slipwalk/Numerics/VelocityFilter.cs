namespace Slipwalk;

/// <summary>
/// Smooths the measured velocity by integrating the model's acceleration, which adds no lag. It measures the noise, and
/// leans on the model only as far as that calls for: a clean measurement passes unchanged.
/// </summary>
internal struct VelocityFilter(double height)
{
    /// <summary>
    /// The rate at which the estimate closes on the measurement, 1/s, at the usual noise and a height of 1 m.
    /// </summary>
    private const double UsualRate = 40;

    /// <summary>
    /// That noise, m/s. The rate falls with its square root, as a Kalman filter's does.
    /// </summary>
    private const double UsualNoise = 0.03;

    /// <summary>
    /// The model's error is learned at this share of the rate. Above a quarter the estimate would ring.
    /// </summary>
    private const double BiasShare = 0.15;

    /// <summary>The interval between measurements for which the usual noise is given, s.</summary>
    private const double UsualTick = 0.001;

    /// <summary>Less noise than this share of the usual is left alone.</summary>
    private const double CleanShare = 0.03;

    /// <summary>The ticks over which the noise is averaged. The jolt of a landing is lost among them.</summary>
    private const double NoiseTicks = 500;

    /// <summary>The mean size of a second difference on two axes, over the deviation: 2 √6 √(2 / π).</summary>
    private const double SizePerDeviation = 3.9;

    private readonly double _timeScale = Math.Sqrt(height);
    private Vec3 _last;
    private Vec3 _lastChange;
    private Vec3 _estimate;
    private Vec3 _bias;
    private double _roughness;
    private double _count;

    /// <summary>The last estimate.</summary>
    public readonly Vec3 Estimate => _estimate;

    /// <summary>
    /// Takes a measurement. Returns whether the measurements are noisy enough to need <see cref="Smooth"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(Vec3 measured)
    {
        _count++;
        var change = _count > 1 ? measured - _last : default;
        _roughness += ((change - _lastChange).Size - _roughness) / double.MinNative(_count, NoiseTicks);
        _last = measured;
        _lastChange = change;
        if (_roughness > CleanShare * UsualNoise * SizePerDeviation * _timeScale)
        {
            return true;
        }

        _estimate = measured;
        return false;
    }

    /// <summary>The estimate after a tick with the model's acceleration. The model's steady error is learned.</summary>
    public Vec3 Smooth(Vec3 acceleration, double dt)
    {
        var noise = _roughness / SizePerDeviation * Math.Sqrt(dt / (UsualTick * _timeScale)) / _timeScale;
        var rate = UsualRate / _timeScale * Math.Sqrt(UsualNoise / (noise + Vec3.Tiny));
        var gain = rate * dt / (1 + rate * dt);
        var predicted = _estimate + dt * (acceleration + _bias);
        var miss = _last - predicted;
        _estimate = predicted + double.MaxNative(gain, 1 / _count) * miss;
        var hasAveragedIn = gain * _count > 1;
        if (hasAveragedIn)
        {
            _bias += BiasShare * gain * gain / double.MaxNative(dt, Vec3.Tiny) * miss;
        }

        return _estimate;
    }
}
