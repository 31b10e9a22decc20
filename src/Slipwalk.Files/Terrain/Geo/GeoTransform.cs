namespace Slipwalk.Files;

/// <summary>
/// GDAL's affine map from pixels to the ground: x = X + column XPerColumn + row XPerRow, and y likewise. Columns and
/// rows count from the outer corner of the first pixel.
/// </summary>
internal sealed record GeoTransform(
    double X, double XPerColumn, double XPerRow, double Y, double YPerColumn, double YPerRow)
{
    /// <summary>How far a turn may move the last sample, in cells, and still be mere rounding.</summary>
    private const double TurnTolerance = 1e-3;

    /// <summary>The same map, given that its numbers counted from the centre of the first pixel.</summary>
    public GeoTransform FromCentre() => this with
    {
        X = X - 0.5 * (XPerColumn + XPerRow),
        Y = Y - 0.5 * (YPerColumn + YPerRow),
    };

    /// <summary>Reads the world file beside a TIFF image, if there is one.</summary>
    public static GeoTransform? FromWorldFile(TerrainInput input)
    {
        string[] extensions = [".tfw", ".tifw", ".tiffw", ".wld"];
        if (extensions.Select(input.SideFiles.Replacing).FirstOrDefault(file => file is not null) is not { } world)
        {
            return null;
        }

        var cells = SideFiles.Text(world).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return Numbers(cells) is [var xPerColumn, var yPerColumn, var xPerRow, var yPerRow, var x, var y]
            ? new GeoTransform(x, xPerColumn, xPerRow, y, yPerColumn, yPerRow).FromCentre()
            : throw world.Error("a world file must hold six numbers, one on each line");
    }

    /// <summary>The cells as numbers, or null if one of them is none.</summary>
    public static double[]? Numbers(string[] cells)
    {
        var numbers = Array.ConvertAll(
            cells, cell => NumberText.TryParseUngrouped(cell.Trim(), out var value) ? value : double.NaN);
        return numbers.Any(double.IsNaN) ? null : numbers;
    }

    /// <summary>Where the centres of the pixels lie, in the map's own unit.</summary>
    public GridFrame Frame(TerrainInput input, int columns, int rows)
    {
        var isAligned = Math.Abs(rows * XPerRow) <= TurnTolerance * Math.Abs(XPerColumn)
            && Math.Abs(columns * YPerColumn) <= TurnTolerance * Math.Abs(YPerRow);
        if (!isAligned)
        {
            throw input.Error("its rows are rotated or sheared against the x axis; resample it with gdalwarp");
        }

        var (eastFirst, northFirst) = (XPerColumn < 0, YPerRow < 0);
        var west = X + XPerColumn * (eastFirst ? columns - 0.5 : 0.5);
        var south = Y + YPerRow * (northFirst ? rows - 0.5 : 0.5);
        return new((west, south), (Math.Abs(XPerColumn), Math.Abs(YPerRow)), northFirst, eastFirst);
    }
}
