namespace Slipwalk;

/// <summary>Smooths the measured position by integrating the measured velocity, which adds no lag.</summary>
internal struct PositionFilter
{
    private const double Rate = 30;

    /// <summary>A miss beyond this is no noise but a jump, and is taken at once, m.</summary>
    private const double Jump = 0.1;

    private Vec3 _position;
    private Vec3 _velocity;

    /// <summary>Takes a measurement. The first, with no time before it, is taken as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Update(Vec3 position, Vec3 velocity, double dt, bool isFirst)
    {
        var predicted = _position + 0.5 * dt * (_velocity + velocity);
        var miss = position - predicted;
        _velocity = velocity;
        return _position = isFirst || miss.Size > Jump ? position : predicted + double.MinNative(Rate * dt, 1) * miss;
    }
}
