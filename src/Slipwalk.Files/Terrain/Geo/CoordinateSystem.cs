namespace Slipwalk.Files;

/// <summary>What matters of a coordinate system for walking: its units, and whether its lengths are true.</summary>
internal sealed record CoordinateSystem
{
    public const string Reproject = "reproject it to a local system in metres, such as its UTM zone, with gdalwarp";

    /// <summary>
    /// How far a projection may stretch lengths, as a share. National and polar systems stay within it, and the slopes
    /// then change by less than a survey's noise.
    /// </summary>
    private const double StretchMax = 0.05;

    /// <summary>The Earth's mean radius, m.</summary>
    private const double EarthRadius = 6.371e6;

    /// <summary>The file that gave it, for messages.</summary>
    public required string Source { get; init; }

    public string? Name { get; init; }

    /// <summary>Metres in a unit of x and y, if that is known.</summary>
    public double? Horizontal { get; init; }

    /// <summary>Metres in a unit of height, if that is known.</summary>
    public double? Vertical { get; init; }

    /// <summary>Why the ground cannot be walked in this system, worded to follow "says that".</summary>
    public string? Fault { get; init; }

    /// <summary>Its lengths over true ones, along its central line.</summary>
    public double ScaleFactor { get; init; } = 1;

    /// <summary>The x of a transverse Mercator's central meridian, m. The stretch grows away from it.</summary>
    public double? CentralX { get; init; }

    public static string InDegrees => $"it is in degrees; {Reproject}";

    public static string OfDepths => "its values are depths, which count downwards; negate them, and remove that mark";

    public static string Distorting(string projection) =>
        $"its projection is {InputException.Quote(projection)}, which does not keep lengths; {Reproject}";

    public static string Unknown(string what) => $"{what}, which Slipwalk does not know; {Reproject}";

    public void RequireWalkable(TerrainInput input)
    {
        if (Fault is not null)
        {
            throw Refusal(input, Fault);
        }
    }

    /// <summary>Refuses a grid at an x, in metres, where the projection's lengths are far from true.</summary>
    public void RequireTrueLengths(TerrainInput input, double x)
    {
        var stretch = ScaleFactor * Math.Cosh((x - CentralX ?? 0) / EarthRadius);
        if (!(Math.Abs(stretch - 1) <= StretchMax))
        {
            throw Refusal(input, Invariant($"its projection scales lengths here by {stretch:G3}; {Reproject}"));
        }
    }

    public InputException Refusal(TerrainInput input, string fault) =>
        input.Error(Source == input.Path ? fault : $"{Source} says that {fault}");
}
