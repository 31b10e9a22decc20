using BitMiracle.LibTiff.Classic;

namespace Slipwalk.Files;

/// <summary>
/// One directory of a TIFF file: an image that is stored as strips or tiles, here both called blocks.
/// </summary>
internal sealed class TiffImage
{
    /// <summary>The longest side of a tile. One tile may hold the largest grid.</summary>
    private const int TileSideMax = HeightGrid.SideMax;

    private readonly TiffFile _file;
    private readonly TiffBlocks _blocks;
    private readonly int _blockColumns;
    private readonly int _blockRows;

    /// <summary>The bands that share a block, sample by sample.</summary>
    private readonly int _interleaved;

    /// <summary>Takes the directory that the file is at. It must stay there while the image is read.</summary>
    public TiffImage(TerrainInput input, TiffFile file)
    {
        _file = file;
        Columns = file.Whole(TiffTag.IMAGEWIDTH, 0);
        Rows = file.Whole(TiffTag.IMAGELENGTH, 0);
        GridLimits.Require(input, Columns, Rows);
        Type = TypeOf(input, file);
        Bands = file.Whole(TiffTag.SAMPLESPERPIXEL, 1);
        _interleaved = file.Whole(TiffTag.PLANARCONFIG, 1) == (int)PlanarConfig.SEPARATE ? 1 : Bands;

        // A single strip may claim any number of rows, even more than an int holds.
        var stripRows = file.Whole(TiffTag.ROWSPERSTRIP, Rows);
        _blockColumns = file.IsTiled ? file.Whole(TiffTag.TILEWIDTH, 0) : Columns;
        _blockRows = file.IsTiled ? file.Whole(TiffTag.TILELENGTH, 0) : (int)Math.Min((uint)stripRows, Rows);
        if (_blockColumns is < 1 or > TileSideMax || _blockRows is < 1 or > TileSideMax || Bands < 1)
        {
            throw new InvalidDataException();
        }

        _blocks = new(input, file, Type, _interleaved);
    }

    /// <summary>Receives a run of samples, and the index of its first one in the whole image.</summary>
    public delegate void RunReader(int start, ReadOnlySpan<double> samples);

    public int Columns { get; }

    public int Rows { get; }

    public int Bands { get; }

    public SampleType Type { get; }

    /// <summary>The memory that unpacking takes, bytes.</summary>
    public long WorkBytes => _blocks.WorkBytes((long)RowBytes * _blockRows);

    private int RowBytes => (int)(((long)_blockColumns * _interleaved * Type.Bits + 7) / 8);

    /// <summary>Passes on all samples of a band. A block that the file leaves out has the given value.</summary>
    public void Read(int band, double absent, RunReader reader)
    {
        var across = (Columns + _blockColumns - 1) / _blockColumns;
        var down = (Rows + _blockRows - 1) / _blockRows;
        var firstBlock = _interleaved == 1 ? band * across * down : 0;
        var bytes = new byte[RowBytes];
        var samples = new double[_blockColumns * _interleaved];
        for (var i = 0; i < across * down; i++)
        {
            var (west, top) = (i % across * _blockColumns, i / across * _blockRows);
            var (columns, rows) = (Math.Min(_blockColumns, Columns - west), Math.Min(_blockRows, Rows - top));

            // Tiles are stored whole where they overhang the image, and the last strip is not.
            var storedRows = _file.IsTiled ? _blockRows : rows;
            using var block = _blocks.Open(firstBlock + i, bytes.Length * storedRows);
            for (var row = top; row < top + rows; row++)
            {
                if (block is null)
                {
                    Array.Fill(samples, absent);
                }
                else
                {
                    _blocks.ReadRow(block, bytes);
                    Type.Decode(bytes, samples);
                    Gather(samples, band % _interleaved);
                }

                reader(row * Columns + west, samples.AsSpan(0, columns));
            }

            TiffBlocks.Finish(block, bytes, _blockRows - rows);
        }
    }

    private static SampleType TypeOf(TerrainInput input, TiffFile file)
    {
        var kind = (SampleFormat)file.Whole(TiffTag.SAMPLEFORMAT, (int)SampleFormat.UINT) switch
        {
            SampleFormat.UINT or SampleFormat.VOID => SampleKind.Unsigned,
            SampleFormat.INT => SampleKind.Signed,
            SampleFormat.IEEEFP => SampleKind.Real,
            _ => throw input.Error("its samples are complex numbers, and not heights"),
        };
        var type = new SampleType(kind, file.Whole(TiffTag.BITSPERSAMPLE, 1));

        // Writers disagree on the byte order of three bytes.
        if (!type.IsSupported || type.Bits == 24)
        {
            throw input.Error(Invariant(
                $"its samples of {type.Bits} bits are not read; convert it with gdal_translate -ot Float32"));
        }

        return type;
    }

    /// <summary>Moves one band's samples to the front.</summary>
    private void Gather(double[] samples, int band)
    {
        for (var i = 0; _interleaved > 1 && i < _blockColumns; i++)
        {
            samples[i] = samples[i * _interleaved + band];
        }
    }
}
