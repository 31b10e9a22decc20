using System.Runtime.Intrinsics;

namespace Slipwalk;

/// <summary>
/// Arithmetic on a row that is zero but for the base's dofs and a tail, which holds those of one limb. It works on
/// pairs of numbers in a fixed order, so the result has the same bits on any processor. Rows have an even length, and
/// each is checked once against the tail's end, which lies no earlier than the base's.
/// </summary>
internal static class LimbRows
{
    /// <summary>The places, from an even start up to an even end, that hold some dofs besides the base's.</summary>
    public static (int Start, int End) Tail((int First, int Last) dofs) =>
        (Math.Max(dofs.First & -2, Tree.BaseDofs), Math.Max((dofs.Last + 2) & -2, Tree.BaseDofs));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> row, ReadOnlySpan<double> other, (int Start, int End) tail)
    {
        ref readonly var left = ref row[..tail.End][0];
        ref readonly var right = ref other[..tail.End][0];
        var sum = Product(in left, in right, 0) + Product(in left, in right, 2) + Product(in left, in right, 4);
        for (var i = tail.Start; i < tail.End; i += 2)
        {
            sum += Product(in left, in right, i);
        }

        return sum[0] + sum[1];
    }

    /// <summary>Adds a multiple of such a row to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> to, double scale, ReadOnlySpan<double> row, (int Start, int End) tail)
    {
        ref var target = ref to[..tail.End][0];
        ref readonly var source = ref row[..tail.End][0];
        var factor = Vector128.Create(scale);
        AddPair(ref target, factor, in source, 0);
        AddPair(ref target, factor, in source, 2);
        AddPair(ref target, factor, in source, 4);
        for (var i = tail.Start; i < tail.End; i += 2)
        {
            AddPair(ref target, factor, in source, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Product(ref readonly double left, ref readonly double right, int at) =>
        Vector128.LoadUnsafe(in left, (nuint)at) * Vector128.LoadUnsafe(in right, (nuint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddPair(ref double target, Vector128<double> factor, ref readonly double source, int at) =>
        (Vector128.LoadUnsafe(in target, (nuint)at) + factor * Vector128.LoadUnsafe(in source, (nuint)at))
            .StoreUnsafe(ref target, (nuint)at);
}
