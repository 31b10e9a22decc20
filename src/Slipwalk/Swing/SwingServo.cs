namespace Slipwalk;

/// <summary>A point's position, velocity and acceleration.</summary>
internal readonly record struct Motion(Vec3 Position, Vec3 Velocity, Vec3 Acceleration);

/// <summary>
/// Puts the swing foot on its path. The leg is pointed at the target directly, and its rest length follows the
/// distance ρ to it by feedback linearisation: τ = ρ'' + ω² (ρ - L) + 2 ω (ρ' - L'). As in the paper, the unloaded
/// spring is taken to be relaxed.
/// </summary>
internal sealed class SwingServo(Robot robot, double controlRate)
{
    // Slow enough for the control rate, and for a few milliseconds of delay.
    private readonly double _omega = Math.Min(80, 0.25 * controlRate);
    private readonly InputRange _limit = new(-robot.InputMax, robot.InputMax);

    /// <summary>The command for a leg on the ground. Should the foot lift before the next tick, it stays where it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LegCommand Planted(double input, Vec3 foot, Vec3 position, Vec3 velocity) =>
        new() { Input = input, Aim = foot - position, AimRate = -velocity, ExpectsContact = true };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegCommand Track(in Motion foot, in Motion mass, in LegState leg, bool expectsContact)
    {
        var (aim, aimRate) = (foot.Position - mass.Position, foot.Velocity - mass.Velocity);
        var length = aim.Length;
        var inverse = 1 / double.MaxNative(length, 1e-9);
        var rate = aim.Dot(aimRate) * inverse;
        var acceleration = (aimRate.Dot(aimRate) - rate * rate + aim.Dot(foot.Acceleration - mass.Acceleration)) * inverse;
        var input = acceleration + _omega * (_omega * (length - leg.RestLength) + 2 * (rate - leg.RestRate));
        return new() { Input = _limit.Clamp(input), Aim = aim, AimRate = aimRate, Swinging = true, ExpectsContact = expectsContact };
    }
}
