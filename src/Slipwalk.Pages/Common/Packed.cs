using System.IO.Compression;

namespace Slipwalk.Pages;

/// <summary>
/// Numbers made small for a page, which unpack.js reads: each is rounded to a whole count of quanta, and the
/// differences are written as zigzag varints and deflated. Zero stands for NaN. Unlike 32-bit floats, this keeps map
/// coordinates whole.
/// </summary>
internal sealed record Packed(double Quantum, int Count, byte[] Bytes)
{
    /// <summary>The quantum of positions, m: less than a pixel at the closest zoom.</summary>
    public const double Position = 1e-4;

    /// <summary>The quantum of errors, m or m/s, whose plots may span less than a millimetre.</summary>
    public const double Error = 1e-6;

    /// <summary>The most quanta in a number. Differences of such counts are exact in JavaScript's doubles.</summary>
    private const double QuantaMax = 1L << 50;

    private const long NaNCode = 0;

    public static Packed Of(IEnumerable<double> values, double quantum)
    {
        using var bytes = new MemoryStream();
        var count = 0;
        using (var writer = new BinaryWriter(new BufferedStream(new ZLibStream(bytes, CompressionLevel.Optimal))))
        {
            foreach (var code in Codes(values, quantum))
            {
                writer.Write7BitEncodedInt64(code);
                count++;
            }
        }

        return new(quantum, count, bytes.ToArray());
    }

    private static IEnumerable<long> Codes(IEnumerable<double> values, double quantum)
    {
        long last = 0;
        foreach (var value in values)
        {
            if (double.IsNaN(value))
            {
                yield return NaNCode;
                continue;
            }

            var quanta = (long)Math.Clamp(Math.Round(value / quantum), -QuantaMax, QuantaMax);
            yield return 1 + Zigzag(quanta - last);
            last = quanta;
        }
    }

    /// <summary>Maps 0, -1, 1, -2 and so on to 0, 1, 2, 3.</summary>
    private static long Zigzag(long change) => (change << 1) ^ (change >> 63);
}
