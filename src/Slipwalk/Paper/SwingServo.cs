namespace Slipwalk;

/// <summary>
/// Puts the swing foot on its path. The leg is pointed at the target directly, and its rest length follows the
/// distance ρ to it by feedback linearisation: τ = ρ'' + ω² (ρ - L) + 2 ω (ρ' - L'). As in the paper, the unloaded
/// spring is taken to be relaxed.
/// </summary>
internal sealed class SwingServo(Robot robot, double controlRate)
{
    /// <summary>The greatest ω, rad/s. It leaves room for a few milliseconds of delay.</summary>
    private const double BandwidthMax = 80;

    /// <summary>The greatest ω, rad a tick. Holding each input for a tick makes a faster loop ring.</summary>
    private const double BandwidthPerTick = 0.25;

    private readonly double _omega = Math.Min(BandwidthMax, BandwidthPerTick * controlRate);
    private readonly InputRange _limit = new(-robot.InputMax, robot.InputMax);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegCommand Track(in Motion foot, in Motion mass, in LegState leg, bool expectsContact)
    {
        var aim = foot.Position - mass.Position;
        var aimRate = foot.Velocity - mass.Velocity;
        var length = aim.Length;
        var inverse = 1 / double.MaxNative(length, Vec3.Tiny);
        var rate = aim.Dot(aimRate) * inverse;
        var turning = aimRate.Dot(aimRate) - rate * rate;
        var acceleration = (turning + aim.Dot(foot.Acceleration - mass.Acceleration)) * inverse;
        var input = acceleration + _omega * (_omega * (length - leg.RestLength) + 2 * (rate - leg.RestRate));
        return new()
        {
            Input = _limit.Clamp(input),
            Aim = aim,
            AimRate = aimRate,
            Swinging = true,
            ExpectsContact = expectsContact,
        };
    }
}
