namespace Slipwalk;

/// <summary>A map that is a grid in its caller's memory. Its parts are a <see cref="Map"/>'s and a grid's.</summary>
internal readonly ref struct GridView
{
    public required ReadOnlySpan<double> Heights { get; init; }

    public required int Columns { get; init; }

    public required (double X, double Y) CellSize { get; init; }

    public required (double X, double Y) Origin { get; init; }

    public double? Uncertainty { get; init; }

    public double? Friction { get; init; }

    public MapOutside? Outside { get; init; }

    /// <summary>A copy that lasts.</summary>
    public Map ToMap() => new()
    {
        Surface = new HeightGrid(Heights, Columns, CellSize, Origin),
        Uncertainty = Uncertainty,
        Friction = Friction,
        Outside = Outside,
    };
}
