namespace Slipwalk;

/// <summary>What the ground beyond a map's edges is taken to be.</summary>
public enum MapOutside
{
    /// <summary>Level, at the height of the nearest edge.</summary>
    Level,

    /// <summary>Unknown, so the robust controller stops before it.</summary>
    Unknown,
}

/// <summary>
/// What the controller is told about the ground. In a scenario, what is left null comes from its <see cref="Terrain"/>.
/// </summary>
public sealed record Map
{
    /// <summary>
    /// The ground's shape. Default: the terrain without its noise, or level ground where there is no scenario. A grid's
    /// samples without data are unknown ground, and the robust controller bridges holes of one or two.
    /// </summary>
    public Surface? Surface
    {
        get;
        init
        {
            field = value;
            IsTerrain = false;
        }
    }

    /// <summary>
    /// How far the true ground may lie above or below the map, m; 0 to 1. Default: the terrain's noise.
    /// </summary>
    public double? Uncertainty { get; init; }

    /// <summary>The friction to plan for; 0.01 to 100. Default: the terrain's.</summary>
    public double? Friction { get; init; }

    /// <summary>
    /// Moves the surface, m; each part within ±1,000. A scenario moves it before it briefs the controller, which so has
    /// a wrong map and is not told.
    /// </summary>
    public Vec3 Offset { get; init; }

    /// <summary>What lies beyond the surface's edges. Default: level ground.</summary>
    public MapOutside? Outside { get; init; }

    /// <summary>
    /// Whether the surface is a scenario's terrain, whose lack of data is a true pit and is level outside.
    /// </summary>
    internal bool IsTerrain { get; init; }

    /// <summary>The surface where the offset puts it.</summary>
    internal Surface Placed => (Surface ?? Surface.Flat).Moved(Offset);

    /// <summary>This map with only a part of its surface.</summary>
    internal Map Showing(Surface? part) => this with { Surface = part, IsTerrain = IsTerrain };

    /// <summary>This map with what it leaves open taken from the one before.</summary>
    internal Map After(Map last) => this with
    {
        Surface = Surface ?? last.Surface,
        IsTerrain = Surface is null ? last.IsTerrain : IsTerrain,
        Uncertainty = Uncertainty ?? last.Uncertainty,
        Friction = Friction ?? last.Friction,
        Offset = Surface is null && Offset == default ? last.Offset : Offset,
        Outside = Outside ?? last.Outside,
    };

    internal void Validate()
    {
        Validate(Uncertainty, Friction, Outside);
        Require.Within("map.offset", Offset, 1000);
    }

    internal static void Validate(double? uncertainty, double? friction, MapOutside? outside)
    {
        Require.Within("map.uncertainty", uncertainty, 0, 1);
        Require.Within("map.friction", friction, 0.01, 100);
        if (outside is not (null or MapOutside.Level or MapOutside.Unknown))
        {
            // This check allocates until .NET has optimised it.
            Require.Defined("map.outside", outside.Value);
        }
    }
}
