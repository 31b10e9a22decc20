using System.Numerics;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace Slipwalk.Files;

/// <summary>Undoes the differences that a TIFF writer takes along each row before it compresses.</summary>
/// <param name="kind">None, whole samples (TIFF 6.0), or planes of bytes (its Technical Note 3).</param>
/// <param name="type">The samples' type.</param>
/// <param name="interleaved">The bands in a row.</param>
/// <param name="isSwapped">Whether the file's byte order is not this machine's.</param>
internal sealed class TiffPredictor(Predictor kind, SampleType type, int interleaved, bool isSwapped)
{
    private byte[] _planes = [];

    /// <summary>Turns a row as it was unpacked into samples in this machine's byte order.</summary>
    public void Undo(Span<byte> row)
    {
        if (isSwapped && kind != Predictor.FLOATINGPOINT)
        {
            type.SwapBytes(row);
        }

        switch (kind, type.Bits)
        {
            case (Predictor.NONE, _):
                break;
            case (Predictor.HORIZONTAL, 8):
                Accumulate<byte>(row);
                break;
            case (Predictor.HORIZONTAL, 16):
                Accumulate<ushort>(row);
                break;
            case (Predictor.HORIZONTAL, 32):
                Accumulate<uint>(row);
                break;
            case (Predictor.HORIZONTAL, 64):
                Accumulate<ulong>(row);
                break;
            case (Predictor.FLOATINGPOINT, _) when type.Kind == SampleKind.Real:
                Accumulate<byte>(row);
                JoinPlanes(row);
                break;
            default:
                throw new InvalidDataException();
        }
    }

    private void Accumulate<T>(Span<byte> row)
        where T : struct, IBinaryInteger<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(row);
        for (var i = interleaved; i < values.Length; i++)
        {
            values[i] += values[i - interleaved];
        }
    }

    // The row holds every sample's highest byte, then every sample's next, and so on.
    private void JoinPlanes(Span<byte> row)
    {
        if (_planes.Length < row.Length)
        {
            _planes = new byte[row.Length];
        }

        row.CopyTo(_planes);
        var size = type.Bits / 8;
        var count = row.Length / size;
        for (var plane = 0; plane < size; plane++)
        {
            var place = BitConverter.IsLittleEndian ? size - 1 - plane : plane;
            for (var i = 0; i < count; i++)
            {
                row[i * size + place] = _planes[plane * count + i];
            }
        }
    }
}
