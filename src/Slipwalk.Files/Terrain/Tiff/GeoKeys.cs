using BitMiracle.LibTiff.Classic;

namespace Slipwalk.Files;

/// <summary>The keys of GeoTIFF 1.0 and 1.1 that tell a coordinate system.</summary>
internal sealed class GeoKeys
{
    /// <summary>The value of a key whose meaning other keys spell out.</summary>
    private const int UserDefined = 32_767;

    /// <summary>The numbers in the directory's header, and in each of its entries.</summary>
    private const int EntryLength = 4;

    private readonly Dictionary<Key, double> _numbers = [];
    private readonly Dictionary<Key, string> _texts = [];

    public GeoKeys(TiffFile file)
    {
        var directory = file.Numbers(TiffTag.GEOTIFF_GEOKEYDIRECTORYTAG);
        var reals = file.Numbers(TiffTag.GEOTIFF_GEODOUBLEPARAMSTAG);
        var text = file.Text(TiffTag.GEOTIFF_GEOASCIIPARAMSTAG) ?? "";
        var count = (int)directory.ElementAtOrDefault(EntryLength - 1);
        foreach (var entry in directory.Chunk(EntryLength).Skip(1).Take(count))
        {
            // An entry has its value in place, or names the tag that has it and where.
            var numbers = Array.ConvertAll(entry, number => (int)number);
            if (numbers is not [var key, var tag, var length, var value and >= 0])
            {
                throw new InvalidDataException();
            }

            if (tag == 0)
            {
                _numbers[(Key)key] = value;
            }
            else if (tag == (int)TiffTag.GEOTIFF_GEODOUBLEPARAMSTAG)
            {
                _numbers[(Key)key] = value < reals.Length ? reals[value] : throw new InvalidDataException();
            }
            else if (tag == (int)TiffTag.GEOTIFF_GEOASCIIPARAMSTAG && Enum.IsDefined((Key)key))
            {
                _texts[(Key)key] = string.Concat(text.Skip(value).Take(length)).TrimEnd('|');
            }
        }
    }

    private enum Key
    {
        ModelType = 1024,
        RasterType = 1025,
        Citation = 1026,
        GeographicSystem = 2048,
        ProjectedSystem = 3072,
        ProjectedCitation = 3073,
        Method = 3075,
        LinearUnit = 3076,
        LinearUnitSize = 3077,
        FalseEasting = 3082,
        ScaleAtOrigin = 3092,
        ScaleAtCentre = 3093,
        VerticalSystem = 4096,
        VerticalUnit = 4099,
    }

    /// <summary>Whether the tie point is the centre of a pixel, and not its corner.</summary>
    public bool PixelIsPoint => Code(Key.RasterType) == 2;

    public bool HasVerticalSystem => Code(Key.VerticalSystem) is not null || Code(Key.VerticalUnit) is not null;

    /// <summary>The system, or null if the keys give none.</summary>
    public CoordinateSystem? System(string source)
    {
        var system = FromEsriText(source) ?? Plane(source);
        if (!HasVerticalSystem)
        {
            return system;
        }

        system ??= new() { Source = source };
        var code = Code(Key.VerticalSystem) ?? UserDefined;
        var unit = Code(Key.VerticalUnit) is { } given ? Epsg.Unit(given) : Epsg.HeightUnit(code);
        var fault = unit is null ? CoordinateSystem.Unknown("its heights have a unit") : null;
        return system with
        {
            Vertical = unit,
            Fault = system.Fault ?? (Epsg.IsDepth(code) ? CoordinateSystem.OfDepths : fault),
        };
    }

    /// <summary>The name of a method of projection, where it is not a local one or matters otherwise.</summary>
    private static string? MethodName(int? code) => code switch
    {
        1 => "Transverse Mercator",
        7 => "Mercator",
        17 => "Equirectangular",
        19 => "Gnomonic",
        20 => "Miller Cylindrical",
        23 => "Robinson",
        24 => "Sinusoidal",
        25 => "Van der Grinten",
        28 => "Cylindrical Equal Area",
        _ => null,
    };

    /// <summary>EPSG ends the name of a system in feet with its unit.</summary>
    private static double? UnitInName(string? name) => name switch
    {
        null => null,
        _ when name.EndsWith("(ftUS)", StringComparison.Ordinal) => Epsg.SurveyFoot,
        _ when name.EndsWith("(ft)", StringComparison.Ordinal) => Epsg.Foot,
        _ => null,
    };

    private double? Number(Key key) => _numbers.TryGetValue(key, out var value) ? value : null;

    // Zero means that a key is undefined.
    private int? Code(Key key) => Number(key) is { } code and not 0 ? (int)code : null;

    // For a system that the keys cannot express, ArcGIS and GDAL put its whole text into a citation.
    private CoordinateSystem? FromEsriText(string source)
    {
        const string Mark = "ESRI PE String = ";
        var citation = _texts.Values.FirstOrDefault(text => text.Contains(Mark));
        return citation is null ? null : WktSystem.Parse(citation.Split(Mark)[1].Split('|')[0], source);
    }

    private CoordinateSystem? Plane(string source)
    {
        var code = Code(Key.ProjectedSystem);
        var isCoded = code is not (null or UserDefined);

        // A citation may go on with further fields, or with the name of a system of heights.
        var citation = _texts.GetValueOrDefault(Key.Citation) ?? _texts.GetValueOrDefault(Key.ProjectedCitation);
        var name = citation?.Split('|')[0].Split(" + ")[0] ?? (isCoded ? Invariant($"EPSG:{code}") : null);
        var system = new CoordinateSystem { Source = source, Name = name };

        var isProjected = code is not null || Code(Key.Method) is not null || Code(Key.ModelType) == 1;
        var isGeographic = Code(Key.ModelType) is 2 or 3 || (!isProjected && Code(Key.GeographicSystem) is not null);
        if (isGeographic)
        {
            return system with { Fault = CoordinateSystem.InDegrees };
        }

        if (!isCoded && Code(Key.Method) is null && Code(Key.LinearUnit) is null)
        {
            return null;
        }

        var method = MethodName(Code(Key.Method));
        if (Epsg.IsForTheWorld(code ?? 0) || Projections.IsForTheWorld(method ?? name ?? ""))
        {
            return system with { Fault = CoordinateSystem.Distorting(method ?? name ?? "") };
        }

        var unit = HorizontalUnit(code, name);
        return system with
        {
            Horizontal = unit,
            Fault = unit > 0 ? null : UnknownUnit(),
            ScaleFactor = Number(Key.ScaleAtOrigin) ?? Number(Key.ScaleAtCentre) ?? 1,
            CentralX = Projections.IsTransverseMercator(method ?? "") ? Number(Key.FalseEasting) * unit : null,
        };
    }

    private double? HorizontalUnit(int? code, string? name) => Code(Key.LinearUnit) switch
    {
        UserDefined => Number(Key.LinearUnitSize),
        { } unit => Epsg.Unit(unit),
        null => Epsg.IsInMetres(code ?? 0) ? 1 : UnitInName(name),
    };

    private string UnknownUnit() => Code(Key.LinearUnit) is { } unit
        ? CoordinateSystem.Unknown(Invariant($"x and y are in the unit EPSG:{unit}"))
        : "its coordinate system does not spell out its unit; "
            + "have that written with gdal_translate -co GEOTIFF_VERSION=1.0";
}
