namespace Slipwalk;

/// <summary>A rotation as a quaternion, with its real part first.</summary>
internal readonly record struct Quat(double W, double X, double Y, double Z)
{
    public static Quat Identity => new(1, 0, 0, 0);

    public double Length => Math.Sqrt(W * W + X * X + Y * Y + Z * Z);

    public Quat Inverse => new(W, -X, -Y, -Z);

    public static Quat operator *(Quat a, Quat b) => new(
        a.W * b.W - a.X * b.X - a.Y * b.Y - a.Z * b.Z,
        a.W * b.X + a.X * b.W + a.Y * b.Z - a.Z * b.Y,
        a.W * b.Y - a.X * b.Z + a.Y * b.W + a.Z * b.X,
        a.W * b.Z + a.X * b.Y - a.Y * b.X + a.Z * b.W);

    /// <summary>The first four numbers of a span, as they are.</summary>
    public static Quat Read(ReadOnlySpan<double> values) => new(values[0], values[1], values[2], values[3]);

    /// <summary>The rotation about a vector by its length, in radians.</summary>
    public static Quat Turn(Vec3 turn)
    {
        var (sin, cos) = Math.SinCos(0.5 * turn.Length);
        var axis = turn.Unit();
        return new(cos, sin * axis.X, sin * axis.Y, sin * axis.Z);
    }

    /// <summary>The quaternion of a rotation matrix. Its largest part is found first, which keeps it exact.</summary>
    public static Quat From(in Mat3 m)
    {
        var (xx, yy, zz) = (m.X.X, m.Y.Y, m.Z.Z);
        var (skewX, skewY, skewZ) = (m.Y.Z - m.Z.Y, m.Z.X - m.X.Z, m.X.Y - m.Y.X);
        var (xy, xz, yz) = (m.X.Y + m.Y.X, m.X.Z + m.Z.X, m.Y.Z + m.Z.Y);
        Quat scaled = xx + yy + zz > 0 ? new(1 + xx + yy + zz, skewX, skewY, skewZ)
            : xx > yy && xx > zz ? new(skewX, 1 + xx - yy - zz, xy, xz)
            : yy > zz ? new(skewY, xy, 1 - xx + yy - zz, yz)
            : new(skewZ, xz, yz, 1 - xx - yy + zz);
        return scaled.Unit();
    }

    public Quat Unit()
    {
        var scale = 1 / Length;
        return new(scale * W, scale * X, scale * Y, scale * Z);
    }

    public void Write(Span<double> values) => (values[0], values[1], values[2], values[3]) = (W, X, Y, Z);

    /// <summary>The rotation vector of the shorter way round.</summary>
    public Vec3 ToTurn()
    {
        var axis = new Vec3(X, Y, Z);
        return Math.CopySign(2 * Math.Atan2(axis.Length, Math.Abs(W)), W) * axis.Unit();
    }

    /// <summary>The rotation matrix. The quaternion may have any length but zero.</summary>
    public Mat3 ToMatrix()
    {
        var s = 2 / (W * W + X * X + Y * Y + Z * Z);
        return new(
            new(1 - s * (Y * Y + Z * Z), s * (X * Y + W * Z), s * (X * Z - W * Y)),
            new(s * (X * Y - W * Z), 1 - s * (X * X + Z * Z), s * (Y * Z + W * X)),
            new(s * (X * Z + W * Y), s * (Y * Z - W * X), 1 - s * (X * X + Y * Y)));
    }

    public override string ToString() => FormattableString.Invariant($"({W}, {X}, {Y}, {Z})");
}
