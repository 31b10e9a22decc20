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

    public SmoothMap Map { get; set; } = map;

    public void Begin(Vec3 foot)
    {
        _start = foot;
        _startAboveMap = foot.Z - Map.Under(foot, default, default).Height;
    }

    /// <summary>Whether the foot has passed the top of its sine.</summary>
    public bool ExpectsContact(double time) => time * _perDuration >= 0.5;

    public Motion At(double time, Vec3 foothold, Vec3 footholdRate)
    {
        var phase = time * _perDuration;
        var (c, dc, ddc) = Blend(3 * phase - 1, 3 * _perDuration);
        var way = (foothold - _start).Horizontal;
        var position = _start + c * way;
        var velocity = dc * way + c * footholdRate;
        var acceleration = ddc * way + 2 * dc * footholdRate;
        var ground = Map.Under(position, velocity, acceleration);

        // After Ts the sine goes on along its tangent.
        var omega = Math.PI * _perDuration;
        var (sin, cos) = phase < 1 ? Math.SinCos(Math.PI * phase) : (Math.PI * (1 - phase), -1);
        var z = ground.Height + (1 - c) * _startAboveMap + _top * sin;
        var dz = ground.Rate - dc * _startAboveMap + _top * omega * cos;
        var ddz = ground.Acceleration - ddc * _startAboveMap - _top * omega * omega * double.MaxNative(sin, 0);
        return new(position with { Z = z }, velocity with { Z = dz }, acceleration with { Z = ddz });
    }

    /// <summary>c = 3 s² - 2 s³ between s = 0 and 1, and its two rates, where s grows at the rate ds.</summary>
    private static (double Share, double Rate, double Acceleration) Blend(double s, double ds) => s switch
    {
        <= 0 => (0, 0, 0),
        >= 1 => (1, 0, 0),
        _ => (s * s * (3 - 2 * s), 6 * s * (1 - s) * ds, (6 - 12 * s) * ds * ds),
    };
}
