namespace Slipwalk;

/// <summary>
/// A broad sole whose ankle cannot roll counts as a line. Where the hips are much wider than the steps, the legs slant
/// inwards and the sole stands on its outer edge, so that is the line, and not its middle.
/// </summary>
internal static class SoleEdges
{
    /// <summary>At this slant, rad, the body's sway no longer rocks a sole from one edge to the other.</summary>
    private const double SlantMin = 0.15;

    /// <summary>An edge within this share of the height from the middle is no further than a foot's errors.</summary>
    private const double OffsetMin = 0.03;

    /// <summary>The way from the left sole's middle to the line that it stands on, in that sole's axes, m.</summary>
    public static Vec3 Offset(StandingFigure stance, SoleFit[] soles)
    {
        var (figure, sole) = (stance.Figure, soles[0].Pose);
        var height = figure.Centre.Z - sole.Position.Z;
        var slant = 0.5 * (sole.Position.Y - soles[1].Pose.Position.Y - Biped.WidthShareMax * height) / height;
        var beads = figure.ShapesOf(stance.Links[0]).SelectMany(figure.Beads).ToList();
        if (slant < SlantMin || beads.Count == 0 || !soles.All(own => own is { Length: > 0, Width: 0 }))
        {
            return default;
        }

        var down = sole.Rotation * new Vec3(0, slant, -1).Unit();
        var lowest = beads.MaxBy(bead => bead.Reach(down));
        var edge = sole.ToLocal(lowest.Centre + lowest.Radius * down);
        return edge.Y > OffsetMin * height ? edge with { X = 0 } : default;
    }
}
