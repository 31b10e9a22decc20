namespace Slipwalk;

/// <summary>A horizontal box. It may be endless.</summary>
internal readonly record struct Box(double West, double South, double East, double North)
{
    public static Box Everywhere { get; } = Around(default, double.PositiveInfinity);

    public static Box Around(Vec3 centre, double range) =>
        new(centre.X - range, centre.Y - range, centre.X + range, centre.Y + range);

    public bool Contains(Vec3 point) => point.X >= West && point.X <= East && point.Y >= South && point.Y <= North;

    /// <summary>The nearest point inside.</summary>
    public Vec3 Clamp(Vec3 point) => new(
        double.MinNative(double.MaxNative(point.X, West), East),
        double.MinNative(double.MaxNative(point.Y, South), North),
        point.Z);
}

/// <summary>
/// A map made ready for the planner. Making one may allocate and take long; copying and asking it do not.
/// </summary>
internal readonly record struct ElevationMap
{
    private readonly Coverage? _coverage;
    private readonly Box _extent;
    private readonly bool _outsideUnknown;

    public ElevationMap(Map map)
        : this(map.Placed, map.IsTerrain, map.Uncertainty, map.Friction, map.Outside)
    {
    }

    /// <summary>From the parts of a <see cref="Map"/>, with its surface in place.</summary>
    public ElevationMap(Surface surface, bool isTerrain, double? uncertainty, double? friction, MapOutside? outside)
    {
        _coverage = isTerrain ? null : (surface as HeightGrid)?.Coverage;
        _outsideUnknown = outside == MapOutside.Unknown;
        _extent = isTerrain && !_outsideUnknown ? Box.Everywhere : surface.Extent;
        Surface = _coverage?.Filled ?? surface;
        Uncertainty = uncertainty ?? 0;
        Friction = friction;
    }

    /// <summary>The heights, with a guess wherever the map has none.</summary>
    public Surface Surface { get; }

    /// <inheritdoc cref="Map.Uncertainty"/>
    public double Uncertainty { get; }

    /// <inheritdoc cref="Map.Friction"/>
    public double? Friction { get; }

    /// <summary>The part of the surface that may be seen, as if the rest had been cut away.</summary>
    public Box Window { get; init; } = Box.Everywhere;

    /// <summary>Where the surface's origin lies in the world, m.</summary>
    public Vec3 Origin { get; init; }

    /// <summary>Whether every place counts as known.</summary>
    public bool IsWhole => _coverage is null && !_outsideUnknown;

    public double Height(Vec3 place)
    {
        var at = Locate(place);
        return Surface.Height(at.X, at.Y) + Origin.Z;
    }

    public Vec3 Gradient(Vec3 place)
    {
        var at = place - Origin;
        return Window.Contains(at) ? Surface.Gradient(at.X, at.Y) : default;
    }

    /// <inheritdoc cref="Surface.Highest"/>
    public double Highest(Vec3 from, Vec3 to) => Surface.Highest(Locate(from), Locate(to)) + Origin.Z;

    /// <summary>A quick upper bound on the height within a square around a place.</summary>
    public double Ceiling(Vec3 place, double radius)
    {
        var corner = new Vec3(radius, radius, 0);
        return Surface.Survey(Locate(place - corner), Locate(place + corner)).Ceiling + Origin.Z;
    }

    /// <summary>Whether a place lies within the map's edges.</summary>
    public bool Covers(Vec3 place) => _extent.Contains(place - Origin) && Window.Contains(place - Origin);

    /// <summary>How far beyond those edges it lies, m.</summary>
    public double Beyond(Vec3 place) => (place - Origin - Window.Clamp(_extent.Clamp(place - Origin))).Length;

    public Knowledge KnowledgeOf(Vec3 place)
    {
        if (_outsideUnknown && !Covers(place))
        {
            return Knowledge.Unknown;
        }

        var at = Locate(place);
        return _coverage?.At(at.X, at.Y) ?? Knowledge.Measured;
    }

    /// <summary>A place in the world as one on the surface, moved inside the window.</summary>
    private Vec3 Locate(Vec3 place) => Window.Clamp(place - Origin);
}
