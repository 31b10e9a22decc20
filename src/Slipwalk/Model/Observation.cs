using System.Diagnostics.CodeAnalysis;

namespace Slipwalk;

/// <summary>
/// What a controller is told at each tick. There is no force sensor: forces follow from the spring's deflection.
/// </summary>
public readonly record struct Observation
{
    /// <summary>No real walk's numbers add up to this, and products of smaller ones stay finite.</summary>
    private const double SizeMax = 1e10;

    /// <summary>The shortest and longest leg that has a direction and could be real, m.</summary>
    private const double LegMin = 1e-6, LegMax = 1e3;

    // The legs are fields so that the tick can refer to them in place: copying them costs as much as the QP.
    internal readonly LegState LeftLeg;
    internal readonly LegState RightLeg;

    /// <summary>
    /// Seconds on any clock that does not run backwards. Scheduled commands count from the first observation.
    /// </summary>
    public double Time { get; init; }

    /// <summary>P, the mass's position, m.</summary>
    public Vec3 Position { get; init; }

    /// <summary>V, the mass's velocity, m/s.</summary>
    public Vec3 Velocity { get; init; }

    /// <summary>The left leg.</summary>
    public LegState Left { get => LeftLeg; init => LeftLeg = value; }

    /// <summary>The right leg.</summary>
    public LegState Right { get => RightLeg; init => RightLeg = value; }

    /// <summary>Whether its numbers are finite and could be a walker's.</summary>
    internal bool IsPlausible
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Abs(Time) + Velocity.Size + LeftLeg.Size + RightLeg.Size < SizeMax
            && (Position - LeftLeg.Foot).Size is > LegMin and < LegMax
            && (Position - RightLeg.Foot).Size is > LegMin and < LegMax;
    }

    [UnscopedRef]
    internal ref readonly LegState Leg(Side side) => ref side == Side.Left ? ref LeftLeg : ref RightLeg;
}

/// <summary>The state of one leg.</summary>
public readonly record struct LegState
{
    /// <summary>Whether the foot is on the ground.</summary>
    public bool Contact { get; init; }

    /// <summary>The foot's position in the world, m.</summary>
    public Vec3 Foot { get; init; }

    /// <summary>L, the leg's length with its spring relaxed, m.</summary>
    public double RestLength { get; init; }

    /// <summary>L', m/s.</summary>
    public double RestRate { get; init; }

    /// <summary>The sum of its numbers' magnitudes; NaN if any is.</summary>
    internal double Size
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Foot.Size + Math.Abs(RestLength) + Math.Abs(RestRate);
    }

    /// <inheritdoc cref="LegCommand.Copy"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal LegState Copy() =>
        new() { Contact = Contact, Foot = Foot.Copy(), RestLength = RestLength, RestRate = RestRate };
}
