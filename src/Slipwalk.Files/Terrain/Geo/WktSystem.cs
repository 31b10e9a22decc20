namespace Slipwalk.Files;

/// <summary>Reads a coordinate system from well-known text: OGC's first and second versions, and ESRI's.</summary>
internal static class WktSystem
{
    /// <summary>Null if the text is no coordinate system.</summary>
    public static CoordinateSystem? Parse(string text, string source)
    {
        if (WktNode.Parse(text) is not { } root)
        {
            return null;
        }

        // A projected system holds the geographic one that it is based on, and so is found before it.
        var plane = root.Find(
            "PROJCS", "PROJCRS", "PROJECTEDCRS", "LOCAL_CS", "ENGCRS", "ENGINEERINGCRS",
            "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "GEOCCS");
        var vertical = root.Find("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS");
        if (plane is null && vertical is null)
        {
            return null;
        }

        var system = plane is null ? new() { Source = source } : Plane(plane, source);
        return vertical is null ? system : WithHeights(system, vertical);
    }

    private static CoordinateSystem Plane(WktNode plane, string source)
    {
        var system = new CoordinateSystem { Source = source, Name = plane.Name };
        if (plane.Keyword.StartsWith("GEO", StringComparison.Ordinal))
        {
            return system with { Fault = CoordinateSystem.InDegrees };
        }

        if (Unit(plane) is not { } unit)
        {
            return system with { Fault = $"it has no unit of length; {CoordinateSystem.Reproject}" };
        }

        // The second version keeps the method and its parameters in a conversion.
        var conversion = plane.All("CONVERSION").FirstOrDefault() ?? plane;
        var method = conversion.All("PROJECTION", "METHOD").FirstOrDefault()?.Name;
        var falseEasting = Parameter(conversion, "falseeasting");
        var centralX = falseEasting is null ? null : falseEasting.Number * (Unit(falseEasting) ?? unit);
        var isTransverse = method is not null && Projections.IsTransverseMercator(method);
        return system with
        {
            Horizontal = unit,
            Vertical = plane.All("AXIS").ElementAtOrDefault(2) is { } up ? Unit(up) : null,
            Fault = method is null ? null : Projections.Fault(method),
            ScaleFactor = Parameter(conversion, "scalefactor")?.Number ?? 1,
            CentralX = isTransverse ? centralX : null,
        };
    }

    private static CoordinateSystem WithHeights(CoordinateSystem system, WktNode vertical)
    {
        var directions = vertical.All("AXIS").SelectMany(axis => axis.Values);
        var pointsDown = directions.Contains("down", StringComparer.OrdinalIgnoreCase);
        var isDepth = pointsDown || Parameter(vertical, "direction")?.Number < 0;
        return system with
        {
            Vertical = Unit(vertical),
            Fault = system.Fault ?? (isDepth ? CoordinateSystem.OfDepths : null),
        };
    }

    /// <summary>Metres in a node's unit, which may stand on its first axis.</summary>
    private static double? Unit(WktNode node)
    {
        var unit = node.All("AXIS").Prepend(node).SelectMany(owner => owner.All("UNIT", "LENGTHUNIT")).FirstOrDefault();
        return unit?.Number > 0 ? unit.Number : null;
    }

    private static WktNode? Parameter(WktNode owner, string start) => owner.All("PARAMETER")
        .FirstOrDefault(parameter => Projections.Letters(parameter.Name).StartsWith(start, StringComparison.Ordinal));
}
