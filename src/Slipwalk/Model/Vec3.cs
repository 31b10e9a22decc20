namespace Slipwalk;

/// <summary>A point or vector in the world: x forward, y left, z up.</summary>
/// <param name="X">Forward.</param>
/// <param name="Y">Left.</param>
/// <param name="Z">Up.</param>
public readonly record struct Vec3(double X, double Y, double Z)
{
    /// <summary>A length or speed far below any that matters, which keeps a division by a zero one finite.</summary>
    internal const double Tiny = 1e-9;

    internal static Vec3 UnitX => new(1, 0, 0);

    internal static Vec3 UnitY => new(0, 1, 0);

    internal static Vec3 UnitZ => new(0, 0, 1);

    /// <summary>The Euclidean length.</summary>
    public double Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Sqrt(Dot(this));
    }

    internal Vec3 Horizontal
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(X, Y, 0);
    }

    /// <summary>The sum of the components' magnitudes; NaN if any is.</summary>
    internal double Size
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Abs(X) + Math.Abs(Y) + Math.Abs(Z);
    }

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>The vector scaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(double scale, Vec3 a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    /// <summary>The first three numbers of a span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vec3 Read(ReadOnlySpan<double> values) => new(values[0], values[1], values[2]);

    /// <summary>The scalar product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 Cross(Vec3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>This vector at unit length. Zero stays zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 Unit() => Length is > 0 and var length ? 1 / length * this : default;

    /// <summary>This vector, shortened to a length if it is longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 Limited(double most) => Dot(this) > most * most ? most / Length * this : this;

    /// <inheritdoc cref="LegCommand.Copy"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 Copy() => new(X, Y, Z);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");
}
