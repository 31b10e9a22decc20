namespace Slipwalk.Files;

/// <summary>What a terrain file does not say about itself. Nothing here is ever guessed.</summary>
public sealed record GridOptions
{
    /// <summary>
    /// The distance between samples, m; 0.001 to 1,000. An image or an array needs it, and it marks a table as a matrix
    /// rather than a profile.
    /// </summary>
    public double? CellSize { get; init; }

    /// <summary>The distance along y, m, where cells are not square. <see cref="CellSize"/> is then along x.</summary>
    public double? CellSizeY { get; init; }

    /// <summary>What the darkest and the brightest possible pixel stand for, m. An image needs it.</summary>
    public (double Black, double White)? HeightRange { get; init; }

    /// <summary>The edge that the file's first row lies on. Default: north.</summary>
    public GridEdge FirstRow { get; init; }

    /// <summary>
    /// Where to put a grid's south-west sample, or a profile's first point, m. Default: where the file puts it, or else
    /// at (0, 0).
    /// </summary>
    public (double X, double Y)? Origin { get; init; }

    /// <summary>The distances between samples along x and along y.</summary>
    internal (double X, double Y)? Cell => CellSize is { } alongX ? (alongX, CellSizeY ?? alongX) : null;

    /// <exception cref="GridOptionException">A value is out of range.</exception>
    internal void Validate()
    {
        GridOptionException.Unless(CellSize is not null || CellSizeY is null, "cell_size", "is needed along x too");
        RequireWithin("cell_size", Cell, HeightGrid.CellSizeMin, HeightGrid.CellSizeMax);
        RequireWithin("height_range", HeightRange, -Require.CoordinateMax, Require.CoordinateMax);
        RequireWithin("origin", Origin, -Require.CoordinateMax, Require.CoordinateMax);
    }

    private static void RequireWithin(string key, (double, double)? pair, double least, double most)
    {
        double[] values = pair is var (first, second) ? [first, second] : [];
        foreach (var value in values)
        {
            GridOptionException.Unless(
                value >= least && value <= most, key, Invariant($"must be between {least} and {most}, but is {value}"));
        }
    }
}
