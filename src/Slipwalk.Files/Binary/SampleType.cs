using System.Buffers.Binary;
using System.Numerics;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slipwalk.Files;

/// <summary>What a sample's bits mean.</summary>
internal enum SampleKind
{
    Unsigned,
    Signed,
    Real,
}

/// <summary>How a binary file stores one number.</summary>
internal readonly record struct SampleType(SampleKind Kind, int Bits)
{
    /// <summary>The widest unsigned samples that may be packed across bytes.</summary>
    private const int PackedBitsMax = 32;

    /// <summary>Whether it is a type of its own in C#, as opposed to being packed.</summary>
    public bool FillsWords => Bits is 8 or 16 or 32 or 64;

    public bool IsSupported => Kind switch
    {
        SampleKind.Unsigned => FillsWords || Bits is >= 1 and <= PackedBitsMax,
        SampleKind.Signed => FillsWords,
        _ => Bits is 16 or 32 or 64,
    };

    /// <summary>A value as a sample of this type would hold it.</summary>
    public double Round(double value) => (Kind, Bits) switch
    {
        (SampleKind.Real, 16) => (double)(Half)value,
        (SampleKind.Real, 32) => (float)value,
        _ => value,
    };

    /// <summary>Turns samples from one byte order into the other. Packed samples have none.</summary>
    public void SwapBytes(Span<byte> bytes)
    {
        switch (Bits)
        {
            case 16:
                BinaryPrimitives.ReverseEndianness(Cast<byte, ushort>(bytes), Cast<byte, ushort>(bytes));
                break;
            case 32:
                BinaryPrimitives.ReverseEndianness(Cast<byte, uint>(bytes), Cast<byte, uint>(bytes));
                break;
            case 64:
                BinaryPrimitives.ReverseEndianness(Cast<byte, ulong>(bytes), Cast<byte, ulong>(bytes));
                break;
        }
    }

    /// <summary>Fills <paramref name="values"/> from samples in this machine's byte order.</summary>
    public void Decode(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        Decoder decode = (Kind, Bits) switch
        {
            (SampleKind.Unsigned, 8) => Widen<byte>,
            (SampleKind.Unsigned, 16) => Widen<ushort>,
            (SampleKind.Unsigned, 32) => Widen<uint>,
            (SampleKind.Unsigned, 64) => Widen<ulong>,
            (SampleKind.Signed, 8) => Widen<sbyte>,
            (SampleKind.Signed, 16) => Widen<short>,
            (SampleKind.Signed, 32) => Widen<int>,
            (SampleKind.Signed, 64) => Widen<long>,
            (SampleKind.Real, 16) => Widen<Half>,
            (SampleKind.Real, 32) => Widen<float>,
            (SampleKind.Real, 64) => Widen<double>,
            _ => Unpack,
        };
        decode(bytes, values);
    }

    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, INumberBase<T>
    {
        var samples = Cast<byte, T>(bytes);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = double.CreateTruncating(samples[i]);
        }
    }

    // Each sample's highest bit comes first.
    private void Unpack(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        ulong window = 0;
        var (held, next) = (0, 0);
        for (var i = 0; i < values.Length; i++)
        {
            for (; held < Bits; held += 8)
            {
                window = window << 8 | bytes[next++];
            }

            held -= Bits;
            values[i] = window >> held & ((1UL << Bits) - 1);
        }
    }

    private delegate void Decoder(ReadOnlySpan<byte> bytes, Span<double> values);
}
