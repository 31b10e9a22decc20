namespace Slipwalk;

/// <summary>Where a walk begins, checked against the terrain and the map.</summary>
/// <param name="Place">Its x and y.</param>
/// <param name="Believed">The ground that the controller believes to be there.</param>
internal readonly record struct StartingPlace(Vec3 Place, Surface Believed)
{
    /// <summary>
    /// A map that is off by this share of the height at the start has another origin than the terrain.
    /// </summary>
    private const double MismatchShare = 0.5;

    /// <summary>Ground this far below the lowest sample is a pit of no data and no rounding, m.</summary>
    private const double Rounding = 1e-6;

    /// <summary>Finds the place for a walker of a height, on a terrain without its noise.</summary>
    public static StartingPlace Of(Scenario scenario, double height, Surface terrain, Map map)
    {
        var start = scenario.Start;
        var place = new Vec3(start.X ?? terrain.DefaultStart.X, start.Y ?? terrain.DefaultStart.Y, 0);
        var believed = scenario.Controller.Kind == ControllerKind.Paper ? map.Placed : Known(map, place, terrain);

        var shape = terrain.Height(place.X, place.Y);
        var hasData = shape >= terrain.Min.Z - Rounding;
        Require.That(hasData, "start", "lies where the terrain has no data: set start.x and start.y");

        var mapped = believed.Height(place.X, place.Y);
        var isMapped = mapped >= believed.Min.Z - Rounding;
        Require.That(isMapped, "start", "lies where the map has no data, and the paper's controller bridges no holes");
        if (Math.Abs(mapped - shape) > MismatchShare * height)
        {
            var heights = FormattableString.Invariant(
                $"has height {mapped:0.###} m at the start, where the terrain has {shape:0.###} m");
            throw new SettingException("map", $"{heights}: give both the same origin");
        }

        return new(place, believed);
    }

    /// <summary>
    /// The robust controller's ground at a place. Where its map has none, it stands on what is there.
    /// </summary>
    private static Surface Known(Map map, Vec3 place, Surface terrain)
    {
        var chart = new ElevationMap(map);
        return chart.KnowledgeOf(place) == Knowledge.Unknown ? terrain : chart.Surface;
    }
}
