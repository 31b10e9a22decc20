using System.IO.Compression;

namespace Slipwalk.Cli;

/// <summary>
/// Numbers made small for a page, which unpack.js reads: each is rounded to a whole count of quanta, and the differences
/// are written as zigzag varints and deflated. Zero stands for NaN. Unlike 32-bit floats, this keeps map coordinates whole.
/// </summary>
internal sealed record Packed(double Quantum, int Count, byte[] Bytes)
{
    /// <summary>The quantum of positions, m.</summary>
    public const double Position = 1e-4;

    // Differences of counts this large are still exact in JavaScript's doubles.
    private const double CountMax = 1L << 50;

    public static Packed Of(IEnumerable<double> values, double quantum)
    {
        using var bytes = new MemoryStream();
        var (count, last) = (0, 0L);
        using (var writer = new BinaryWriter(new BufferedStream(new ZLibStream(bytes, CompressionLevel.Optimal))))
        {
            foreach (var value in values)
            {
                var next = double.IsNaN(value) ? last : (long)Math.Clamp(Math.Round(value / quantum), -CountMax, CountMax);
                var change = next - last;
                writer.Write7BitEncodedInt64(double.IsNaN(value) ? 0 : 1 + ((change << 1) ^ (change >> 63)));
                (count, last) = (count + 1, next);
            }
        }

        return new(quantum, count, bytes.ToArray());
    }
}
