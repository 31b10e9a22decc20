using System.IO.Compression;
using BitMiracle.LibTiff.Classic;
using ZstdSharp;

namespace Slipwalk.Files;

/// <summary>
/// Unpacks the strips or tiles of a TIFF image row by row. The TIFF library does LZW and PackBits. It lacks Zstandard,
/// and does not verify Deflate's checksum, so those two go to other libraries.
/// </summary>
internal sealed class TiffBlocks
{
    private const Compression Zstandard = (Compression)50_000;

    private readonly TiffFile _file;
    private readonly SampleType _type;
    private readonly TiffPredictor _predictor;
    private readonly Compression _compression;
    private readonly double[] _offsets;
    private readonly double[] _lengths;
    private byte[] _unpacked = [];

    public TiffBlocks(TerrainInput input, TiffFile file, SampleType type, int interleaved)
    {
        _file = file;
        _type = type;
        _compression = (Compression)file.Whole(TiffTag.COMPRESSION, (int)Compression.NONE);
        var hasPredictor = _compression
            is Compression.LZW or Compression.DEFLATE or Compression.ADOBE_DEFLATE or Zstandard;
        if (!hasPredictor && _compression is not (Compression.NONE or Compression.PACKBITS))
        {
            throw input.Error($"its compression, {Name(_compression)}, is not read; "
                + "convert it with gdal_translate -co COMPRESS=DEFLATE");
        }

        if (file.Whole(TiffTag.FILLORDER, 1) != 1)
        {
            throw input.Error("its bits are stored in reverse order; convert it with gdal_translate");
        }

        var predictor = hasPredictor ? (Predictor)file.Whole(TiffTag.PREDICTOR, (int)Predictor.NONE) : Predictor.NONE;
        _predictor = new(predictor, type, interleaved, file.IsSwapped);
        _offsets = file.Numbers(file.IsTiled ? TiffTag.TILEOFFSETS : TiffTag.STRIPOFFSETS);
        _lengths = file.Numbers(file.IsTiled ? TiffTag.TILEBYTECOUNTS : TiffTag.STRIPBYTECOUNTS);
    }

    private bool IsUnpackedWhole => _compression is Compression.LZW or Compression.PACKBITS;

    /// <summary>Reads a block to its end, where its checksum is. It holds at most so many more rows.</summary>
    public static void Finish(Stream? block, byte[] row, int spareRows)
    {
        var goesOn = block is ZLibStream or DecompressionStream;
        for (var i = 0; goesOn && i <= spareRows; i++)
        {
            goesOn = block!.ReadAtLeast(row, row.Length, throwOnEndOfStream: false) == row.Length;
        }
    }

    /// <summary>The memory that a block of so many bytes takes to unpack: its packed and its unpacked form.</summary>
    public long WorkBytes(long blockBytes) => IsUnpackedWhole ? 2 * blockBytes : 0;

    /// <summary>A block's bytes, or null if the file leaves it out.</summary>
    public Stream? Open(int block, int bytes)
    {
        if (block >= Math.Min(_offsets.Length, _lengths.Length))
        {
            throw new InvalidDataException();
        }

        var (offset, length) = (_offsets[block], _lengths[block]);
        if (offset == 0 && length == 0)
        {
            return null;
        }

        if (offset <= 0 || length <= 0 || offset + length > _file.Stream.Length)
        {
            throw new EndOfStreamException();
        }

        var packed = new SplicedStream(_file.Stream, [((long)offset, (long)length)]);
        return _compression switch
        {
            Compression.NONE => packed,
            Compression.LZW or Compression.PACKBITS => UnpackWhole(block, bytes),
            Zstandard => new DecompressionStream(packed),
            _ => new ZLibStream(packed, CompressionMode.Decompress),
        };
    }

    /// <summary>Reads a block's next row, as samples in this machine's byte order.</summary>
    public void ReadRow(Stream block, byte[] row)
    {
        block.ReadExactly(row);
        _predictor.Undo(row);
    }

    private static string Name(Compression compression) => (int)compression switch
    {
        2 or 3 or 4 => "CCITT",
        6 or 7 => "JPEG",
        34_712 => "JPEG 2000",
        34_887 => "LERC",
        34_925 => "LZMA",
        50_001 => "WebP",
        50_002 or 52_546 => "JPEG XL",
        var number => Invariant($"number {number}"),
    };

    private MemoryStream UnpackWhole(int block, int bytes)
    {
        if (_unpacked.Length < bytes)
        {
            _unpacked = new byte[bytes];
        }

        // The library swaps the bytes, but the predictor is defined on them as the file has them.
        _file.Unpack(block, _unpacked, bytes);
        if (_file.IsSwapped)
        {
            _type.SwapBytes(_unpacked.AsSpan(0, bytes));
        }

        return new(_unpacked, 0, bytes);
    }
}
