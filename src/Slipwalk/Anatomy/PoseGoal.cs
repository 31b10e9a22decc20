namespace Slipwalk;

/// <summary>A pose to reach, with the base upright.</summary>
/// <param name="Left">The middle of the left sole, with its axes.</param>
/// <param name="Right">The same for the right.</param>
/// <param name="Centre">The centre of mass.</param>
/// <param name="Heading">The base's, rad.</param>
internal sealed record PoseGoal(Pose Left, Pose Right, Vec3 Centre, double Heading = 0)
{
    /// <summary>Whether the left sole's pitch may be missed.</summary>
    public bool LeftMayDroop { get; init; }

    /// <summary>Standing on level ground at the origin and facing along x.</summary>
    public static PoseGoal Standing(double height, double width) =>
        new PoseGoal(Pose.Identity, Pose.Identity, height * Vec3.UnitZ)
            .Moved(0.5 * width * Vec3.UnitY, -0.5 * width * Vec3.UnitY);

    /// <summary>This goal with each sole moved.</summary>
    public PoseGoal Moved(Vec3 left, Vec3 right) => this with
    {
        Left = Left with { Position = Left.Position + left },
        Right = Right with { Position = Right.Position + right },
    };
}
