namespace Slipwalk.Files;

/// <summary>What an image needs to be told, because its grey levels have no scale.</summary>
internal sealed record ImageScale(GridFrame Frame, double Black, double White)
{
    public static ImageScale Of(GridOptions options)
    {
        const string Needed = "is needed, because an image has no scale: give";
        const string Range = "the heights of black and of full white in metres, as in [0.0, 0.5]";
        if (options.CellSize is null)
        {
            var more = options.HeightRange is null ? $". So is height_range: {Range}" : "";
            throw new GridOptionException("cell_size", $"{Needed} the distance between pixels in metres{more}");
        }

        var (black, white) = options.HeightRange ?? throw new GridOptionException("height_range", $"{Needed} {Range}");
        return new(GridFrame.Given(options, "an image"), black, white);
    }

    /// <summary>The height of a grey between 0 and 1.</summary>
    public double Height(double grey) => Black + (White - Black) * grey;
}
