namespace Slipwalk;

/// <summary>
/// A spatial vector in the world's axes (Featherstone, 2008). A motion is an angular velocity and the velocity of the
/// body's point at the origin. A force is a moment about the origin and a force.
/// </summary>
internal readonly record struct Spatial(Vec3 Angular, Vec3 Linear)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Spatial operator +(in Spatial a, in Spatial b) => new(a.Angular + b.Angular, a.Linear + b.Linear);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Spatial operator -(in Spatial a, in Spatial b) => new(a.Angular - b.Angular, a.Linear - b.Linear);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Spatial operator *(double scale, in Spatial a) => new(scale * a.Angular, scale * a.Linear);

    /// <summary>A force that acts at a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Spatial Force(Vec3 point, Vec3 force) => new(point.Cross(force), force);

    /// <summary>The motion of turning about an axis through a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Spatial Turning(Vec3 point, Vec3 axis) => new(axis, point.Cross(axis));

    /// <summary>The power of a force on a motion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(in Spatial other) => Angular.Dot(other.Angular) + Linear.Dot(other.Linear);

    /// <summary>The velocity that this motion gives a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 At(Vec3 point) => Linear + Angular.Cross(point);

    /// <summary>The moment of this force about a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 About(Vec3 point) => Angular - point.Cross(Linear);

    /// <summary>The rate of a motion that is carried along by this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Spatial CrossMotion(in Spatial motion) =>
        new(Angular.Cross(motion.Angular), Angular.Cross(motion.Linear) + Linear.Cross(motion.Angular));

    /// <summary>The rate of a force that is carried along by this motion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Spatial CrossForce(in Spatial force) =>
        new(Angular.Cross(force.Angular) + Linear.Cross(force.Linear), Angular.Cross(force.Linear));
}
