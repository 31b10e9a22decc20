namespace Slipwalk;

/// <summary>The force F_d that the trailing leg should carry, N, and its rate, N/s.</summary>
internal readonly record struct Unloading(double Force, double Rate);

/// <summary>
/// Section IV of the paper. Each barrier h ≥ 0 asks for h' ≥ -α h, and since F' = f + D τ that bounds one input.
/// </summary>
internal sealed class Barriers(Robot robot, ControllerSettings settings, double alpha)
{
    private readonly double _perDamping = 1 / robot.Damping;
    private readonly double _ratio = settings.TubeRatio;
    private readonly double _margin = settings.TubeMargin;

    /// <summary>The actuator's own limit.</summary>
    public InputRange Limit { get; } = new(-robot.InputMax, robot.InputMax);

    /// <summary>The tube's lower edge, (1 - c) F_d - ΔF.</summary>
    public double TubeLow(Unloading centre) => (1 - _ratio) * centre.Force - _margin;

    /// <summary>The tube's upper edge, (1 + c) F_d + ΔF.</summary>
    public double TubeHigh(Unloading centre) => (1 + _ratio) * centre.Force + _margin;

    /// <summary>The inputs that keep a leg's force above a floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InputRange Above(in StanceLeg leg, double floor, ref ControlStatus status) =>
        Limited(Approach(leg, floor, 0), double.PositiveInfinity, ref status);

    /// <summary>
    /// The inputs that keep the trailing force inside its tube. Once the edges have crossed, the upper one holds, so
    /// the leg lifts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InputRange Inside(in StanceLeg leg, Unloading centre, ref ControlStatus status)
    {
        var high = Approach(leg, TubeHigh(centre), (1 + _ratio) * centre.Rate);
        var low = Approach(leg, TubeLow(centre), (1 - _ratio) * centre.Rate);
        return Limited(double.MinNative(low, high), high, ref status);
    }

    /// <summary>The input with which a leg's force closes on a moving value at the rate α.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Approach(in StanceLeg leg, double force, double rate) =>
        (rate + alpha * (force - leg.Force) - leg.Drift) * _perDamping;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private InputRange Limited(double low, double high, ref ControlStatus status)
    {
        if (low > Limit.High || high < Limit.Low)
        {
            status |= ControlStatus.InputLimited;
        }

        return new(Limit.Clamp(low), Limit.Clamp(high));
    }
}
