namespace Slipwalk;

/// <summary>Smooths the measured position by integrating the measured velocity, which adds no lag.</summary>
internal struct PositionFilter
{
    /// <summary>
    /// The rate at which the estimate closes on the measurement, 1/s. A biased velocity leaves it a 30th of a second's
    /// drift off.
    /// </summary>
    private const double Rate = 30;

    /// <summary>A miss beyond this is no noise but a jump, and is taken at once, m.</summary>
    private const double Jump = 0.25;

    private Vec3 _position;
    private Vec3 _velocity;
    private double _count;

    /// <summary>The last estimate.</summary>
    public readonly Vec3 Estimate => _position;

    /// <summary>Takes a measurement. The first few are averaged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Update(Vec3 position, Vec3 velocity, double dt)
    {
        var predicted = _position + 0.5 * dt * (_velocity + velocity);
        var miss = position - predicted;
        _count = miss.Size > Jump ? 1 : _count + 1;
        var gain = double.MinNative(double.MaxNative(Rate * dt, 1 / _count), 1);
        _position = predicted + gain * miss;
        _velocity = velocity;
        return _position;
    }
}
