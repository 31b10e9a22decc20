using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using BitMiracle.LibTiff.Classic;

namespace Slipwalk.Files;

/// <summary>An open TIFF file, at one of its directories. All calls to the TIFF library pass through here.</summary>
/// <remarks>Any member may throw an <see cref="InvalidDataException"/> if the file is damaged.</remarks>
internal sealed class TiffFile : IDisposable
{
    private readonly Tiff _tiff;

    public TiffFile(TerrainInput input)
    {
        TiffSizes.Vet(input);
        Stream = input.Stream;
        Stream.Position = 0;

        // The "c" keeps the strips as the file has them.
        _tiff = TiffFaults.Watch(() => Tiff.ClientOpen("", "rc", input.Stream, new Unowned()))
            ?? throw new InvalidDataException();
    }

    public Stream Stream { get; }

    /// <summary>Whether the file's byte order is not this machine's.</summary>
    public bool IsSwapped => _tiff.IsByteSwapped();

    public bool IsTiled => _tiff.IsTiled();

    /// <summary>Moves to the next directory, if there is one.</summary>
    public bool Next() => TiffFaults.Watch(() => !_tiff.LastDirectory() && _tiff.ReadDirectory());

    public void GoTo(int directory)
    {
        if (!TiffFaults.Watch(() => _tiff.SetDirectory((short)directory)))
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>A tag's one whole number, or the first of its list.</summary>
    public int Whole(TiffTag tag, int fallback) => Numbers(tag) is [var first, ..] ? (int)first : fallback;

    /// <summary>A tag's numbers; none if it is absent.</summary>
    public double[] Numbers(TiffTag tag) => TiffFaults.Watch<double[]>(() => Value(tag) switch
    {
        null => [],
        Array list => [.. list.Cast<object>().Select(ToNumber)],
        var single => [ToNumber(single)],
    });

    public string? Text(TiffTag tag) => TiffFaults.Watch(() => Value(tag) switch
    {
        byte[] bytes => Encoding.UTF8.GetString(bytes).TrimEnd('\0'),
        string text => text.TrimEnd('\0'),
        _ => null,
    });

    /// <summary>Unpacks the start of a strip or a tile, without undoing its predictor.</summary>
    public void Unpack(int block, byte[] bytes, int count)
    {
        var read = TiffFaults.Watch(UnpackPlainly, heedWarnings: true);
        if (read != count)
        {
            throw new InvalidDataException();
        }

        int UnpackPlainly()
        {
            if (_tiff.GetField(TiffTag.PREDICTOR) is not null)
            {
                _tiff.SetField(TiffTag.PREDICTOR, Predictor.NONE);
            }

            return IsTiled
                ? _tiff.ReadEncodedTile(block, bytes, 0, count)
                : _tiff.ReadEncodedStrip(block, bytes, 0, count);
        }
    }

    public void Dispose() => _tiff.Dispose();

    // The library keeps TIFF's unsigned shorts in signed ones.
    private static double ToNumber(object value) =>
        value is short bits ? (ushort)bits : Convert.ToDouble(value, CultureInfo.InvariantCulture);

    // A list comes after its length, and as plain bytes unless the library itself uses the tag.
    private object? Value(TiffTag tag)
    {
        var value = _tiff.GetField(tag)?.LastOrDefault().Value;
        return (value, _tiff.FindFieldInfo(tag, TiffType.ANY)?.Type) switch
        {
            (byte[] bytes, TiffType.DOUBLE) => MemoryMarshal.Cast<byte, double>(bytes).ToArray(),
            (byte[] bytes, TiffType.SHORT) => MemoryMarshal.Cast<byte, ushort>(bytes).ToArray(),
            (byte[], not (TiffType.ASCII or TiffType.BYTE or TiffType.UNDEFINED)) => throw new InvalidDataException(),
            _ => value,
        };
    }

    private sealed class Unowned : TiffStream
    {
        public override void Close(object clientData)
        {
        }
    }
}
