namespace Slipwalk.Files;

/// <summary>What a map's files say about turning its samples into ground. What they leave open is null.</summary>
internal sealed record Georeference
{
    /// <summary>Units within this share of each other are the same one, as the various feet are.</summary>
    private const double SameUnit = 1e-4;

    public GeoTransform? Transform { get; init; }

    public CoordinateSystem? System { get; init; }

    /// <summary>The sample that stands for no data.</summary>
    public double? NoDataMarker { get; init; }

    /// <summary>A height is its sample times this, plus <see cref="Offset"/>.</summary>
    public double? Scale { get; init; }

    public double? Offset { get; init; }

    /// <summary>Metres in a unit of height.</summary>
    public double? HeightUnit { get; init; }

    /// <summary>What the .aux.xml and .prj files beside a grid say.</summary>
    public static Georeference Beside(TerrainInput input)
    {
        var aux = GdalXml.Beside(input);
        return aux with { System = ProjectionFile.Read(input) ?? aux.System };
    }

    /// <summary>This, with what it leaves open taken from another.</summary>
    public Georeference Over(Georeference other) => new()
    {
        Transform = Transform ?? other.Transform,
        System = System ?? other.System,
        NoDataMarker = NoDataMarker ?? other.NoDataMarker,
        Scale = Scale ?? other.Scale,
        Offset = Offset ?? other.Offset,
        HeightUnit = HeightUnit ?? other.HeightUnit,
    };

    /// <summary>Works out the conversion to metres, or refuses the file, before its samples are read.</summary>
    /// <param name="input">The file.</param>
    /// <param name="ownFrame">The file's frame in its own unit, or null if the options must give one.</param>
    public MapScale Resolve(TerrainInput input, GridFrame? ownFrame)
    {
        System?.RequireWalkable(input);
        input.SystemName = System?.Name;
        var horizontal = System?.Horizontal ?? 1;
        var vertical = VerticalUnit(input, horizontal, ownFrame is not null);
        var frame = ownFrame?.InMetres(input, horizontal) ?? GridFrame.Given(input.Options, "this file");
        if (ownFrame is not null)
        {
            System?.RequireTrueLengths(input, frame.Origin.X);
            NoteUnit(input, "x and y", horizontal);
        }

        NoteUnit(input, "The heights", vertical);
        var (scale, offset) = (Scale ?? 1, Offset ?? 0);
        if (scale == 0 || !double.IsFinite(scale + offset))
        {
            throw input.Error(Invariant($"its scale of {scale} and offset of {offset} give no heights"));
        }

        if (scale != 1 || offset != 0)
        {
            input.Note(Invariant($"As the file says, a height is its sample times {scale:G9}, plus {offset:G9}."));
        }

        return new(frame, scale * vertical, offset * vertical);
    }

    private static void NoteUnit(TerrainInput input, string what, double metres)
    {
        if (metres != 1)
        {
            input.Note(Invariant($"{what} were converted to metres from units of {metres:G9} m."));
        }
    }

    private static bool IsFoot(double? metres) => metres is { } unit && Math.Abs(unit / Epsg.Foot - 1) < SameUnit;

    private double VerticalUnit(TerrainInput input, double horizontal, bool hasOwnFrame)
    {
        if (HeightUnit / System?.Vertical is { } ratio && Math.Abs(ratio - 1) > SameUnit)
        {
            throw input.Error(Invariant(
                $"its heights have two units, of {HeightUnit:G9} m and of {System?.Vertical:G9} m; correct one"));
        }

        // Maps in feet have their heights in feet or in metres, and nothing tells which.
        var vertical = System?.Vertical ?? HeightUnit;
        if (vertical is null && horizontal != 1 && System is not null)
        {
            var unit = IsFoot(horizontal) ? "feet" : Invariant($"units of {horizontal:G9} m");
            throw System.Refusal(input, $"it is in {unit} along x and y, but nothing gives the unit of its heights; "
                + "state that, as \"gdal_edit.py -ro -units ft FILE\" does for feet");
        }

        if (IsFoot(vertical) && System?.Horizontal is null && hasOwnFrame)
        {
            throw input.Error("its heights are in feet, but nothing gives the unit of x and y; "
                + "give it a coordinate system");
        }

        return vertical ?? 1;
    }
}
