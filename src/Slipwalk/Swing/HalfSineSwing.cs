namespace Slipwalk;

/// <summary>
/// The paper's swing foot path, section II-B. Horizontally it blends from where the foot lifted to the foothold
/// between Ts/3 and 2 Ts/3. Its height is a half sine over the smoothed map, and keeps falling after Ts.
/// </summary>
internal sealed class HalfSineSwing(Gait gait, SmoothMap map)
{
    private readonly double _perDuration = 1 / gait.SingleSupportDuration;
    private readonly double _top = gait.SwingHeight;
    private Vec3 _start;
    private double _startAboveMap;

    public void Begin(Vec3 foot) => (_start, _startAboveMap) = (foot, foot.Z - map.Under(foot, default, default).Height);

    public bool ExpectsContact(double time) => time * _perDuration >= 0.5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Motion At(double time, Vec3 foothold, Vec3 footholdRate)
    {
        var phase = time * _perDuration;
        var (s, ds) = (3 * phase - 1, 3 * _perDuration);
        var (c, dc, ddc) = s <= 0 ? (0, 0, 0) : s >= 1 ? (1.0, 0.0, 0.0) : (s * s * (3 - 2 * s), 6 * s * (1 - s) * ds, (6 - 12 * s) * ds * ds);

        var way = (foothold - _start).Horizontal;
        var (position, velocity, acceleration) = (_start + c * way, dc * way + c * footholdRate, ddc * way + 2 * dc * footholdRate);
        var ground = map.Under(position, velocity, acceleration);

        var omega = Math.PI * _perDuration;
        var (sin, cos) = phase < 1 ? Math.SinCos(Math.PI * phase) : (Math.PI * (1 - phase), -1);
        return new(
            position with { Z = ground.Height + (1 - c) * _startAboveMap + _top * sin },
            velocity with { Z = ground.Rate - dc * _startAboveMap + _top * omega * cos },
            acceleration with { Z = ground.Acceleration - ddc * _startAboveMap - _top * omega * omega * double.MaxNative(sin, 0) });
    }
}
