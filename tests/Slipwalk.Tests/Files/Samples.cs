using System.Text;

namespace Slipwalk.Tests;

/// <summary>
/// Writes numbers in NumPy's types, such as "f4", and whole .npy files, sharing no code with the readers.
/// </summary>
internal static class Samples
{
    public static readonly string[] Types = ["f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"];

    public static int Size(string type) => type[1] - '0';

    /// <summary>A value's bits, in the low bytes.</summary>
    public static ulong Bits(double value, string type) => type switch
    {
        "f2" => BitConverter.HalfToUInt16Bits((Half)value),
        "f4" => BitConverter.SingleToUInt32Bits((float)value),
        "f8" => BitConverter.DoubleToUInt64Bits(value),
        _ => (ulong)(long)value,
    };

    public static byte[] Bytes(ulong bits, int size, bool bigEndian) =>
        [.. Enumerable.Range(0, size).Select(i => (byte)(bits >> (8 * (bigEndian ? size - 1 - i : i))))];

    public static byte[] Npy(double[][] rows, string type = "f8", bool bigEndian = false, bool byColumns = false)
    {
        var values = byColumns
            ? Enumerable.Range(0, rows[0].Length).SelectMany(column => rows.Select(row => row[column]))
            : rows.SelectMany(row => row);
        var header = $"{{'descr': '{(bigEndian ? '>' : '<')}{type}', 'fortran_order': {byColumns}, "
            + $"'shape': ({rows.Length}, {rows[0].Length}), }}";
        return [.. NpyHeader(header), .. values.SelectMany(value => Bytes(Bits(value, type), Size(type), bigEndian))];
    }

    public static byte[] NpyHeader(string dictionary) =>
        [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(dictionary.PadRight(117) + "\n")];
}
