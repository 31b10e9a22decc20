using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Slipwalk;

/// <summary>
/// Arithmetic on a row that is zero but for the base's dofs and a tail, which holds those of one limb. It works on pairs
/// of numbers in a fixed order, so the result has the same bits on any processor. Rows have an even length.
/// </summary>
internal static class LimbRows
{
    /// <summary>The pairs that hold the base's dofs.</summary>
    private const int HeadPairs = Tree.BaseDofs / 2;

    /// <summary>The pairs, from a start up to an end, that hold some dofs besides the base's.</summary>
    public static (int Start, int End) Tail((int First, int Last) dofs) =>
        (Math.Max(dofs.First / 2, HeadPairs), dofs.Last / 2 + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> row, ReadOnlySpan<double> other, (int Start, int End) tail)
    {
        var left = MemoryMarshal.Cast<double, Vector128<double>>(row);
        var right = MemoryMarshal.Cast<double, Vector128<double>>(other)[..left.Length];
        var head = left[2] * right[2] + left[1] * right[1] + left[0] * right[0];
        var sum = Vector128<double>.Zero;
        for (var i = tail.Start; i < tail.End; i++)
        {
            sum += left[i] * right[i];
        }

        sum += head;
        return sum[0] + sum[1];
    }

    /// <summary>Adds a multiple of such a row to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> to, double scale, ReadOnlySpan<double> row, (int Start, int End) tail)
    {
        var source = MemoryMarshal.Cast<double, Vector128<double>>(row);
        var target = MemoryMarshal.Cast<double, Vector128<double>>(to)[..source.Length];
        var factor = Vector128.Create(scale);
        target[2] += factor * source[2];
        target[1] += factor * source[1];
        target[0] += factor * source[0];
        for (var i = tail.Start; i < tail.End; i++)
        {
            target[i] += factor * source[i];
        }
    }
}
