using System.Runtime.Intrinsics;

namespace Slipwalk;

/// <summary>
/// A <see cref="Spatial"/> as three pairs of numbers, which every processor works on at once. The order of every sum is
/// fixed, so the result has the same bits on any.
/// </summary>
internal readonly record struct Six(Vector128<double> A, Vector128<double> B, Vector128<double> C)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Six(double a, double b, double c, double d, double e, double f)
        : this(Vector128.Create(a, b), Vector128.Create(c, d), Vector128.Create(e, f))
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Six operator +(in Six x, in Six y) => new(x.A + y.A, x.B + y.B, x.C + y.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Six operator -(in Six x, in Six y) => new(x.A - y.A, x.B - y.B, x.C - y.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Six operator *(double scale, in Six x) => Vector128.Create(scale) * x;

    /// <summary>Scales it by a number that stands in both places of a pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Six operator *(Vector128<double> both, in Six x) => new(both * x.A, both * x.B, both * x.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Six Of(in Spatial x) =>
        new(x.Angular.X, x.Angular.Y, x.Angular.Z, x.Linear.X, x.Linear.Y, x.Linear.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Six Read(ReadOnlySpan<double> x) => new(x[0], x[1], x[2], x[3], x[4], x[5]);

    /// <summary>Writes it into the first six places of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Span<double> row)
    {
        ref var first = ref row[..6][0];
        A.StoreUnsafe(ref first);
        B.StoreUnsafe(ref first, 2);
        C.StoreUnsafe(ref first, 4);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(in Six other) => DotTwice(other).ToScalar();

    /// <summary>The scalar product in both places of a pair, ready to scale with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<double> DotTwice(in Six other)
    {
        var pair = A * other.A + B * other.B + C * other.C;
        return pair + Vector128.Shuffle(pair, Vector128.Create(1L, 0L));
    }
}
