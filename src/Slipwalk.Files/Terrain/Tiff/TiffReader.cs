using BitMiracle.LibTiff.Classic;
using ZstdSharp;

namespace Slipwalk.Files;

/// <summary>Reads a GeoTIFF of one band, or a plain grey TIFF image, as heights.</summary>
internal static class TiffReader
{
    /// <summary>The deepest unsigned samples that count as grey levels in a file without a georeference.</summary>
    private const int GreyBitsMax = 16;

    // Either byte order, and then 42 for TIFF or 43 for BigTIFF.
    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    public static HeightGrid Read(TerrainInput input)
    {
        try
        {
            using var file = new TiffFile(input);
            return Read(input, file);
        }
        catch (Exception error) when (IsDamage(error))
        {
            var how = error is EndOfStreamException ? "it ends too early" : "its tags or samples cannot be decoded";
            throw input.Error($"the TIFF image is damaged: {how}");
        }
    }

    private static bool IsDamage(Exception error) => error is InvalidDataException or IOException or ZstdException;

    private static HeightGrid Read(TerrainInput input, TiffFile file)
    {
        var (main, mask) = FindDirectories(input, file);
        file.GoTo(main);
        var image = new TiffImage(input, file);
        RequireHeights(input, file, image);
        GridLimits.Require(input, image.Columns, image.Rows, image.WorkBytes);

        var reference = GeoTiffTags.Read(input, file);
        var scale = Scale(input, file, image, reference);
        var samples = GC.AllocateUninitializedArray<double>(image.Columns * image.Rows);
        image.Read(0, reference.NoDataMarker ?? 0, (start, run) => run.CopyTo(samples.AsSpan(start)));
        if (image.Bands > 1)
        {
            ClearWhereZero(image, band: 1, samples);
        }

        if (mask is { } directory)
        {
            file.GoTo(directory);
            ClearMasked(input, file, image, samples);
        }
        else if (input.SideFiles.Appending(".msk") is { } beside)
        {
            ClearMasked(input, beside, image, samples);
        }

        if (reference.NoDataMarker is { } marker)
        {
            NoData.Clear(samples, marker, image.Type);
        }
        else
        {
            NoData.ClearUndeclared(input, samples);
        }

        return scale.Build(input, samples, image.Columns);
    }

    /// <summary>The directories of the image at full size, and of its mask. Overviews are passed over.</summary>
    private static (int Main, int? Mask) FindDirectories(TerrainInput input, TiffFile file)
    {
        var kinds = new List<FileType>();
        do
        {
            kinds.Add((FileType)file.Whole(TiffTag.SUBFILETYPE, 0) & ~FileType.PAGE);
        }
        while (file.Next());

        if (kinds.Count(kind => kind == 0) > 1)
        {
            throw input.Error("it holds several images, and nothing says which has the heights; "
                + "save that one alone, as gdal_translate GTIFF_DIR:1:FILE does for the first");
        }

        var mask = kinds.IndexOf(FileType.MASK);
        return (Math.Max(kinds.IndexOf(0), 0), mask > 0 ? mask : null);
    }

    private static void RequireHeights(TerrainInput input, TiffFile file, TiffImage image)
    {
        var colours = (Photometric)file.Whole(TiffTag.PHOTOMETRIC, (int)Photometric.MINISBLACK);
        if (colours is not (Photometric.MINISBLACK or Photometric.MINISWHITE))
        {
            throw input.Error("it is a colour picture, and nothing says which height a colour means; "
                + "export the heights as one band");
        }

        var second = (ExtraSample)file.Whole(TiffTag.EXTRASAMPLES, 0);
        var hasAlpha = image.Bands == 2 && second is ExtraSample.ASSOCALPHA or ExtraSample.UNASSALPHA;
        if (image.Bands > 1 && !hasAlpha)
        {
            throw input.Error(Invariant($"it has {image.Bands} bands, and nothing says which has the heights; ")
                + "save that one alone, as gdal_translate -b 1 does for the first");
        }

        if (file.Whole(TiffTag.ORIENTATION, (int)Orientation.TOPLEFT) != (int)Orientation.TOPLEFT)
        {
            throw input.Error("it is marked as turned or mirrored, which some programs heed and others do not; "
                + "save it without that mark");
        }
    }

    private static MapScale Scale(TerrainInput input, TiffFile file, TiffImage image, Georeference reference)
    {
        var isPicture = reference is { Transform: null, Scale: null, HeightUnit: null }
            && image.Type is { Kind: SampleKind.Unsigned, Bits: <= GreyBitsMax };
        if (isPicture)
        {
            var grey = ImageScale.Of(input.Options);
            var isNegative = file.Whole(TiffTag.PHOTOMETRIC, 1) == (int)Photometric.MINISWHITE;
            var (atZero, atFull) = isNegative ? (grey.White, grey.Black) : (grey.Black, grey.White);
            return new(grey.Frame, (atFull - atZero) / ((1 << image.Type.Bits) - 1), atZero);
        }

        input.RefuseHeightRange();
        if (reference.Transform is not null)
        {
            GridFrame.RefuseFirstRow(input.Options);
        }

        return reference.Resolve(input, reference.Transform?.Frame(input, image.Columns, image.Rows));
    }

    private static void ClearMasked(TerrainInput input, SideFile beside, TiffImage image, double[] samples)
    {
        using var stream = InputFile.Open(beside.Path, int.MaxValue);
        try
        {
            var maskInput = new TerrainInput(beside.Path, stream, input.Options);
            using var file = new TiffFile(maskInput);
            ClearMasked(maskInput, file, image, samples);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw beside.Error("this mask is damaged");
        }
    }

    private static void ClearMasked(TerrainInput input, TiffFile file, TiffImage image, double[] samples)
    {
        var mask = new TiffImage(input, file);
        if ((mask.Columns, mask.Rows, mask.Bands) != (image.Columns, image.Rows, 1))
        {
            throw input.Error("the mask does not fit the image");
        }

        ClearWhereZero(mask, band: 0, samples);
    }

    private static void ClearWhereZero(TiffImage mask, int band, double[] samples) => mask.Read(band, 0, (start, run) =>
    {
        for (var i = 0; i < run.Length; i++)
        {
            if (run[i] == 0)
            {
                samples[start + i] = double.NaN;
            }
        }
    });
}
