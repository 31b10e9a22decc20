namespace Slipwalk;

/// <summary>What a controller is told at each tick. There is no force sensor: forces follow from the spring's deflection.</summary>
public readonly record struct Observation
{
    // The legs are fields so that the tick can refer to them in place: copying them costs as much as the QP.
    internal readonly LegState LeftLeg;
    internal readonly LegState RightLeg;

    /// <summary>Seconds on any clock that does not run backwards. Scheduled commands count from the first observation.</summary>
    public double Time { get; init; }

    /// <summary>P, the mass's position, m.</summary>
    public Vec3 Position { get; init; }

    /// <summary>V, the mass's velocity, m/s.</summary>
    public Vec3 Velocity { get; init; }

    /// <summary>The left leg.</summary>
    public LegState Left { get => LeftLeg; init => LeftLeg = value; }

    /// <summary>The right leg.</summary>
    public LegState Right { get => RightLeg; init => RightLeg = value; }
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
}
