namespace Slipwalk.Play;

/// <summary>The mean velocity in the heading's frame over the last two steps, in which the sway cancels.</summary>
internal sealed class Speedometer(Gait gait)
{
    /// <summary>The parts of two steps that are summed apart, so that the oldest can be dropped.</summary>
    private const int Bins = 64;

    private readonly double _binTime = 2 * gait.Period / Bins;
    private readonly (Vec3 Sum, int Ticks)[] _bins = new (Vec3, int)[Bins];
    private long _newest;

    public Vec3 Mean => 1.0 / _bins.Sum(bin => bin.Ticks) * _bins.Aggregate(default(Vec3), (sum, bin) => sum + bin.Sum);

    public void Add(in TickRecord tick)
    {
        while (_newest < (long)(tick.State.Time / _binTime))
        {
            _bins[++_newest % Bins] = default;
        }

        ref var bin = ref _bins[_newest % Bins];
        bin.Sum += Frame.At(double.DegreesToRadians(tick.HeadingDeg)).ToLocal(tick.State.Velocity);
        bin.Ticks++;
    }
}
