namespace Slipwalk.Files;

/// <summary>What a grid's file does not say about itself. Nothing here is ever guessed.</summary>
public sealed record GridOptions
{
    /// <summary>
    /// The distance between samples, m; 0.001 to 1,000. A PNG image needs it, and it marks a text file as a matrix
    /// rather than a profile.
    /// </summary>
    public double? CellSize { get; init; }

    /// <summary>What the darkest and the brightest possible pixel stand for, m. A PNG image needs it.</summary>
    public (double Black, double White)? HeightRange { get; init; }

    /// <summary>The edge that the file's first row lies on. Default: north.</summary>
    public GridEdge FirstRow { get; init; }
}
