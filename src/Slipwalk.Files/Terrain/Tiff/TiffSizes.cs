using BitMiracle.LibTiff.Classic;

namespace Slipwalk.Files;

/// <summary>
/// Vets the sizes in a TIFF file's directories. The TIFF library makes room for whatever they claim, so one wrong byte
/// would cost gigabytes and seconds.
/// </summary>
internal sealed class TiffSizes
{
    /// <summary>The most directories: an image, its overviews and their masks need a quarter as many.</summary>
    private const int DirectoriesMax = 128;

    /// <summary>The most tags in a directory. The standards define fewer.</summary>
    private const int TagsMax = 1000;

    /// <summary>The most bytes in all tags together: twice the places and lengths of the most blocks.</summary>
    private const long TagBytesMax = 32 * BlocksMax;

    /// <summary>The most strips or tiles: the largest grid in the smallest tiles, with a mask and overviews.</summary>
    private const long BlocksMax = 1 << 20;

    private readonly TerrainInput _input;
    private readonly bool _isBigEndian;

    /// <summary>The bytes of an offset or a count: 4, or 8 in a BigTIFF.</summary>
    private readonly int _wordBytes;

    private double _tagBytes;
    private double _blocks;

    private TiffSizes(TerrainInput input, bool isBigEndian, bool isBig)
    {
        _input = input;
        _isBigEndian = isBigEndian;
        _wordBytes = isBig ? sizeof(long) : sizeof(int);
    }

    /// <exception cref="InvalidDataException">A size cannot be true.</exception>
    /// <exception cref="EndOfStreamException">Something lies beyond the file's end.</exception>
    public static void Vet(TerrainInput input)
    {
        var start = InputFile.Start(input.Stream);
        var isBigEndian = start is [(byte)'M', ..];
        var isBig = start is [_, _, 43, ..] or [_, _, _, 43, ..];

        // The library reads each of the two, but not both together.
        if (isBig && isBigEndian)
        {
            throw input.Error("is a big-endian BigTIFF, which is not read; convert it with gdal_translate");
        }

        new TiffSizes(input, isBigEndian, isBig).VetDirectories();
    }

    private void VetDirectories()
    {
        // The header is one word, and then the first directory's offset.
        MoveTo(_wordBytes);
        var offset = Read(_wordBytes);
        for (var count = 0; offset != 0; count++)
        {
            if (count == DirectoriesMax)
            {
                throw _input.Error(Invariant($"it holds more than {DirectoriesMax} images, or is damaged"));
            }

            MoveTo(offset);
            VetImage(ReadTags(), isFirst: count == 0);
            offset = Read(_wordBytes);
        }
    }

    /// <summary>Each tag's first value, where that is a whole number which stands in the directory itself.</summary>
    private Dictionary<TiffTag, double> ReadTags()
    {
        var tags = new Dictionary<TiffTag, double>();
        var count = Read(_wordBytes == sizeof(long) ? sizeof(long) : sizeof(short));
        Demand(count <= TagsMax);
        for (var i = 0; i < count; i++)
        {
            var tag = (TiffTag)Read(sizeof(short));
            var width = Tiff.DataWidth((TiffType)(short)(int)Read(sizeof(short)));
            var bytes = Read(_wordBytes) * Math.Max(width, 1);
            var isInPlace = bytes <= _wordBytes;
            var valueBytes = isInPlace ? Math.Clamp(width, 1, _wordBytes) : _wordBytes;
            var value = Read(valueBytes);
            _input.Stream.Position += _wordBytes - valueBytes;
            if (!isInPlace && value + bytes > _input.Stream.Length)
            {
                throw new EndOfStreamException();
            }

            _tagBytes += bytes;
            Demand(_tagBytes <= TagBytesMax && tags.TryAdd(tag, isInPlace ? value : double.NaN));
        }

        return tags;
    }

    private void VetImage(Dictionary<TiffTag, double> tags, bool isFirst)
    {
        var columns = tags.GetValueOrDefault(TiffTag.IMAGEWIDTH, double.NaN);
        var rows = tags.GetValueOrDefault(TiffTag.IMAGELENGTH, double.NaN);
        Demand(columns >= 1 && rows >= 1);
        if (isFirst)
        {
            GridLimits.Require(_input, columns, rows);
        }

        var stripRows = tags.GetValueOrDefault(TiffTag.ROWSPERSTRIP, rows);
        var across = Math.Ceiling(columns / tags.GetValueOrDefault(TiffTag.TILEWIDTH, columns));
        var down = Math.Ceiling(rows / tags.GetValueOrDefault(TiffTag.TILELENGTH, stripRows));
        var deep = tags.GetValueOrDefault(TiffTag.IMAGEDEPTH, 1);
        _blocks += across * down * tags.GetValueOrDefault(TiffTag.SAMPLESPERPIXEL, 1);
        Demand(_blocks <= BlocksMax && deep == 1);
    }

    private static void Demand(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException();
        }
    }

    private void MoveTo(double offset) =>
        _input.Stream.Position = offset <= _input.Stream.Length ? (long)offset : throw new EndOfStreamException();

    /// <summary>An unsigned number. As a double, no sum or product of such numbers overflows.</summary>
    private double Read(int length)
    {
        Span<byte> bytes = stackalloc byte[length];
        _input.Stream.ReadExactly(bytes);
        double value = 0;
        for (var i = 0; i < length; i++)
        {
            value = 256 * value + bytes[_isBigEndian ? i : length - 1 - i];
        }

        return value;
    }
}
