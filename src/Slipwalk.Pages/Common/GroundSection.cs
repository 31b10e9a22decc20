namespace Slipwalk.Pages;

/// <summary>The true ground and the map, cut along the plane of a planar walk.</summary>
/// <param name="Origin">Where the horizontal axis is zero. When the heading is along x, that axis is x itself.</param>
/// <param name="Heading">The axis's direction, rad.</param>
/// <param name="From">The first sample's place on the axis, m.</param>
/// <param name="Step">The distance between samples, m.</param>
/// <param name="Ground">The true heights.</param>
/// <param name="Map">The map's heights.</param>
internal sealed record GroundSection(
    Waypoint Origin, double Heading, double From, double Step, Packed Ground, Packed Map)
{
    /// <summary>Samples in a page. A longer walk gets them further apart.</summary>
    private const int SamplesMax = 200_000;

    /// <summary>How far the section reaches beyond the walk, in heights of the walker: out of the view.</summary>
    private const double MarginHeights = 8;

    /// <summary>The spacing for a walker of 1 m or more, m. It draws a riser within a pixel of vertical.</summary>
    private const double FineStep = 0.005;

    public static GroundSection Along(Waypoint[] path, Scenario scenario, Ground ground, Surface map)
    {
        var heading = double.DegreesToRadians(scenario.Start.HeadingDeg);
        var (sin, cos) = Math.SinCos(heading);
        var origin = heading == 0 ? path[0] with { X = 0 } : path[0];
        var along = path.Select(place => cos * (place.X - origin.X) + sin * (place.Y - origin.Y));
        var margin = MarginHeights * scenario.Gait.Height;
        var from = Math.Floor(along.Min() - margin);
        var length = along.Max() + margin - from;

        var step = Math.Max(FineStep * Math.Min(scenario.Gait.Height, 1), length / SamplesMax);
        var places = Enumerable.Range(0, (int)(length / step) + 1).Select(i => from + i * step);
        return new(origin, heading, from, step, Cut(ground.Height), Cut(map.Height));

        Packed Cut(Func<double, double, double> height) =>
            Packed.Of(places.Select(s => height(origin.X + cos * s, origin.Y + sin * s)), Packed.Position);
    }
}
