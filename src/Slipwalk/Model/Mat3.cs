namespace Slipwalk;

/// <summary>A 3 × 3 matrix by its columns. For a rotation, they are the axes of the turned frame.</summary>
internal readonly record struct Mat3(Vec3 X, Vec3 Y, Vec3 Z)
{
    public static Mat3 Identity => Diagonal(new(1, 1, 1));

    public Mat3 Transposed => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(in Mat3 m, Vec3 v) => new(
        m.X.X * v.X + m.Y.X * v.Y + m.Z.X * v.Z,
        m.X.Y * v.X + m.Y.Y * v.Y + m.Z.Y * v.Z,
        m.X.Z * v.X + m.Y.Z * v.Y + m.Z.Z * v.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mat3 operator *(in Mat3 a, in Mat3 b) => new(a * b.X, a * b.Y, a * b.Z);

    public static Mat3 operator *(double scale, in Mat3 m) => new(scale * m.X, scale * m.Y, scale * m.Z);

    public static Mat3 operator +(in Mat3 a, in Mat3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Mat3 Diagonal(Vec3 d) => new(new(d.X, 0, 0), new(0, d.Y, 0), new(0, 0, d.Z));

    /// <summary>The rotation about a unit axis by an angle in radians.</summary>
    public static Mat3 About(Vec3 axis, double angle) => Quat.Turn(angle * axis).ToMatrix();

    /// <summary>The frame with a given unit z whose x is nearest to a given direction, which is not along z.</summary>
    public static Mat3 FromZ(Vec3 z, Vec3 towardsX)
    {
        var y = z.Cross(towardsX).Unit();
        return new(y.Cross(z), y, z);
    }

    /// <summary>Some frame with a given unit z.</summary>
    public static Mat3 FromZ(Vec3 z) =>
        FromZ(z, Math.Abs(z.X) < Math.Abs(z.Y) + Math.Abs(z.Z) ? Vec3.UnitX : Vec3.UnitY);

    /// <summary>The transpose times a vector: for a rotation, that vector in the turned frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 ToLocal(Vec3 v) => new(X.Dot(v), Y.Dot(v), Z.Dot(v));

    /// <summary>The rotation vector, in the outer frame, that turns this rotation into another.</summary>
    public Vec3 TurnTo(in Mat3 other) => Quat.From(other * Transposed).ToTurn();

    public override string ToString() => $"[{X}, {Y}, {Z}]";
}
