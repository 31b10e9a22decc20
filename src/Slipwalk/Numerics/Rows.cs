using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Slipwalk;

/// <summary>
/// Arithmetic on rows of numbers that are padded with zeros to a multiple of <see cref="Lanes"/>. The order of every
/// sum is fixed, so the result has the same bits with any processor's vectors.
/// </summary>
internal static class Rows
{
    public const int Lanes = 4;

    /// <summary>A length rounded up to whole vectors.</summary>
    public static int Padded(int length) => (length + Lanes - 1) / Lanes * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<double>> Vectors(Span<double> row) =>
        MemoryMarshal.Cast<double, Vector256<double>>(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector256<double>> Vectors(ReadOnlySpan<double> row) =>
        MemoryMarshal.Cast<double, Vector256<double>>(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = Vectors(a);
        var right = Vectors(b)[..left.Length];
        var sum = Vector256<double>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        var halves = sum.GetLower() + sum.GetUpper();
        return halves[0] + halves[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(Span<double> row, double scale)
    {
        foreach (ref var part in Vectors(row))
        {
            part *= scale;
        }
    }

    /// <summary>Adds a multiple of one row to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> to, double scale, ReadOnlySpan<double> row)
    {
        var target = Vectors(to);
        var source = Vectors(row)[..target.Length];
        var factor = Vector256.Create(scale);
        for (var i = 0; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>The same for a row of any length, to which the start of a longer one is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddUnpadded(Span<double> to, double scale, ReadOnlySpan<double> row)
    {
        Add(to, scale, row);
        for (var i = to.Length & -Lanes; i < to.Length; i++)
        {
            to[i] += scale * row[i];
        }
    }
}
