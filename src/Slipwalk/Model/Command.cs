using System.Diagnostics.CodeAnalysis;

namespace Slipwalk;

/// <summary>A controller's answer, to be held until the next tick.</summary>
public readonly record struct Command
{
    // Fields, so that the tick can refer to them in place.
    internal readonly LegCommand LeftLeg;
    internal readonly LegCommand RightLeg;

    /// <summary>What the left leg does.</summary>
    public LegCommand Left { get => LeftLeg; init => LeftLeg = value; }

    /// <summary>What the right leg does.</summary>
    public LegCommand Right { get => RightLeg; init => RightLeg = value; }

    /// <summary>What the controller has to report.</summary>
    public ControlStatus Status { get; init; }

    /// <summary>
    /// z_d, the height that the controller is holding, m. Without it, a walk is measured against the gait's height
    /// above the map.
    /// </summary>
    public double? HeightReference { get; init; }

    /// <summary>The lower edge of the trailing leg's admissible force, N. Zero outside double support.</summary>
    public double TubeLow { get; init; }

    /// <summary>The upper edge of the trailing leg's admissible force, N. Zero outside double support.</summary>
    public double TubeHigh { get; init; }

    [UnscopedRef]
    internal ref readonly LegCommand Leg(Side side) => ref side == Side.Left ? ref LeftLeg : ref RightLeg;
}

/// <summary>The command for one leg.</summary>
public readonly record struct LegCommand
{
    /// <summary>τ, the rest length's acceleration, m/s².</summary>
    public double Input { get; init; }

    /// <summary>
    /// Where the foot should be relative to the mass, m. Off the ground the leg points along it, and its length
    /// follows <see cref="Input"/> alone. Zero keeps the leg's direction.
    /// </summary>
    public Vec3 Aim { get; init; }

    /// <summary>The rate of <see cref="Aim"/>, m/s: the foot's target velocity relative to the mass.</summary>
    public Vec3 AimRate { get; init; }

    /// <summary>
    /// Whether the leg is meant to be off the ground or on its way down, so that its hip steers it. A leg that bears
    /// weight has a free hip.
    /// </summary>
    public bool Swinging { get; init; }

    /// <summary>Whether the foot is ready to land. Until then, meeting the ground is no touchdown.</summary>
    public bool ExpectsContact { get; init; }

    /// <summary>
    /// The command for a leg on the ground. Should the foot lift before the next tick, it stays where it is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static LegCommand Planted(double input, Vec3 foot, Vec3 position, Vec3 velocity) =>
        new() { Input = input, Aim = foot - position, AimRate = -velocity, ExpectsContact = true };

    /// <summary>
    /// A copy made number by number. A block copy of numbers that were just stored stalls the processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal LegCommand Copy() => new()
    {
        Input = Input,
        Aim = Aim.Copy(),
        AimRate = AimRate.Copy(),
        Swinging = Swinging,
        ExpectsContact = ExpectsContact,
    };
}
