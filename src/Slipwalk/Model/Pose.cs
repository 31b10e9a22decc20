namespace Slipwalk;

/// <summary>Where an inner frame lies in an outer one.</summary>
internal readonly record struct Pose(Vec3 Position, Mat3 Rotation)
{
    public static Pose Identity => new(default, Mat3.Identity);

    public Pose Inverse => new(-Rotation.ToLocal(Position), Rotation.Transposed);

    /// <summary>A point of the inner frame, in the outer one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(in Pose pose, Vec3 point) => pose.Position + pose.Rotation * point;

    public static Pose operator *(in Pose outer, in Pose inner) =>
        new(outer * inner.Position, outer.Rotation * inner.Rotation);

    /// <summary>A point of the outer frame, in the inner one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 ToLocal(Vec3 point) => Rotation.ToLocal(point - Position);

    public override string ToString() => $"{Position} {Rotation}";
}
