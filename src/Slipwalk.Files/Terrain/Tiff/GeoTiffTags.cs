using BitMiracle.LibTiff.Classic;

namespace Slipwalk.Files;

/// <summary>Gathers a TIFF image's georeference from its tags and from the files beside it, in GDAL's order.</summary>
internal static class GeoTiffTags
{
    private const TiffTag GdalMetadata = (TiffTag)42_112;
    private const TiffTag GdalNoData = (TiffTag)42_113;

    /// <summary>A tie point is a pixel's column, row and value, and then its x, y and z.</summary>
    private const int TiePointLength = 6;

    public static Georeference Read(TerrainInput input, TiffFile file)
    {
        var keys = new GeoKeys(file);
        var metadata = file.Text(GdalMetadata) is { Length: > 0 } xml ? GdalXml.OfTiff(xml, input.Path) : new();
        var own = metadata.Over(HeightScale(file, keys)) with
        {
            System = keys.System(input.Path),
            NoDataMarker = GdalXml.Number(file.Text(GdalNoData), input.Path),
        };
        var known = GdalXml.Beside(input).Over(own);
        return known with
        {
            Transform = known.Transform ?? Transform(input, file, keys) ?? GeoTransform.FromWorldFile(input),
            System = known.System ?? ProjectionFile.Read(input),
        };
    }

    private static GeoTransform? Transform(TerrainInput input, TiffFile file, GeoKeys keys)
    {
        var scale = file.Numbers(TiffTag.GEOTIFF_MODELPIXELSCALETAG);
        var ties = file.Numbers(TiffTag.GEOTIFF_MODELTIEPOINTTAG);
        var matrix = file.Numbers(TiffTag.GEOTIFF_MODELTRANSFORMATIONTAG);
        GeoTransform transform;
        if (scale is [not 0 and var alongX, not 0 and var alongY, ..] && ties.Length >= TiePointLength)
        {
            // The standard reads a negative scale as south first, and GDAL long read it as north first.
            if (alongY < 0)
            {
                throw input.Error("its pixel scale along y is negative, which programs read in opposite ways; "
                    + "rewrite it with gdal_translate, and check which way up it is");
            }

            transform = new(ties[3] - ties[0] * alongX, alongX, 0, ties[4] + ties[1] * alongY, 0, -alongY);
        }
        else if (matrix.Length == 16)
        {
            transform = new(matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]);
        }
        else if (ties.Length > 0)
        {
            throw input.Error("it is placed by control points, and not as a regular grid; resample it with gdalwarp");
        }
        else
        {
            return null;
        }

        return keys.PixelIsPoint ? transform.FromCentre() : transform;
    }

    // The third entries of the scale and the tie point count only where there is a system of heights.
    private static Georeference HeightScale(TiffFile file, GeoKeys keys)
    {
        var scale = file.Numbers(TiffTag.GEOTIFF_MODELPIXELSCALETAG);
        var ties = file.Numbers(TiffTag.GEOTIFF_MODELTIEPOINTTAG);
        return keys.HasVerticalSystem && scale is [_, _, not 0 and var up] && ties.Length >= TiePointLength
            ? new() { Scale = up, Offset = ties[5] - ties[2] * up }
            : new();
    }
}
