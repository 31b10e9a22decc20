namespace Slipwalk;

/// <summary>One leg of a <see cref="Biped"/>. Its indices are those of the biped's own model.</summary>
internal sealed record Leg
{
    /// <summary>The foot's body.</summary>
    public required int Body { get; init; }

    /// <summary>The middle of the sole, with x forward and z up. For a ball foot it is the ball's centre.</summary>
    public required Mount Sole { get; init; }

    /// <summary>A ball foot's radius, or else 0, m.</summary>
    public required double Radius { get; init; }

    /// <summary>The length and the width over which this foot can press, m.</summary>
    public required (double Length, double Width) SoleSize { get; init; }

    /// <inheritdoc cref="SoleFinder.LevelLength"/>
    public required double LevelLength { get; init; }

    /// <summary>The links from the hip down to the foot.</summary>
    public required int[] Chain { get; init; }

    /// <summary>The driven joints that move this foot and not the other.</summary>
    public required int[] Motors { get; init; }

    /// <summary>The shapes of all that hangs from this hip, the foot's among them.</summary>
    public required int[] Shapes { get; init; }

    /// <summary>The shapes that may touch the ground: those from the ankle down, or the ball.</summary>
    public required int[] FootShapes { get; init; }

    /// <summary>The middle of the sole or the bottom of the ball, from the kinematics' origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Foot(Kinematics kinematics) =>
        kinematics.Poses[Sole.Link] * Sole.Offset.Position - new Vec3(0, 0, Radius);
}
