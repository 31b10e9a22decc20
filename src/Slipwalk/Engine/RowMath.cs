using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Slipwalk;

/// <summary>
/// Arithmetic on rows of numbers, four at a time on every processor. Its sums have one order and nothing is fused, so
/// every build gives the same bits.
/// </summary>
internal static class RowMath
{
    private const int Width = 4;

    /// <summary>The length to which a row is padded with zeros, so that <see cref="Dot"/> takes all of it.</summary>
    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    /// <summary>The scalar product of two padded rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ref var a = ref MemoryMarshal.GetReference(first);
        ref var b = ref MemoryMarshal.GetReference(second[..first.Length]);
        var sum = Vector256<double>.Zero;
        for (nuint i = 0; i + Width <= (nuint)first.Length; i += Width)
        {
            sum += Vector256.LoadUnsafe(ref a, i) * Vector256.LoadUnsafe(ref b, i);
        }

        var halves = sum.GetLower() + sum.GetUpper();
        return halves.ToScalar() + halves.GetElement(1);
    }

    /// <summary>Adds a multiple of one row to another, which may be shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        ref var a = ref MemoryMarshal.GetReference(target);
        ref var b = ref MemoryMarshal.GetReference(source[..target.Length]);
        var scales = Vector256.Create(scale);
        nuint i = 0;
        for (; i + Width <= (nuint)target.Length; i += Width)
        {
            (Vector256.LoadUnsafe(ref a, i) + scales * Vector256.LoadUnsafe(ref b, i)).StoreUnsafe(ref a, i);
        }

        for (; i < (nuint)target.Length; i++)
        {
            Unsafe.Add(ref a, i) += scale * Unsafe.Add(ref b, i);
        }
    }
}
