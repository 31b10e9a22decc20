namespace Slipwalk;

/// <summary>
/// Replaces a mesh's hull with a plain shape that keeps inside its bounds, for the controller to plan with.
/// </summary>
internal static class HullFit
{
    /// <summary>Rounds of the power method. A limb's axis stands out, and for a lump any axis will do.</summary>
    private const int Rounds = 40;

    /// <summary>The least half size of a shape, m, so that a flat mesh still has a volume.</summary>
    private const double SizeMin = 1e-3;

    /// <summary>A capsule along the hull's longest direction, as thick as its thinner side.</summary>
    public static Shape Capsule(Shape hull)
    {
        var (pose, half) = Bounds(hull, Mat3.FromZ(LongestDirection(hull.Points)));
        var radius = Math.Min(half.Z, Math.Min(half.X, half.Y));
        return half.Z - radius < SizeMin
            ? new(hull.Body, ShapeKind.Sphere, pose, new(radius, radius, radius))
            : new(hull.Body, ShapeKind.Capsule, pose, new(radius, radius, half.Z - radius));
    }

    /// <summary>The ellipsoid that touches the hull's bounds in its own axes.</summary>
    public static Shape Ellipsoid(Shape hull)
    {
        var (pose, half) = Bounds(hull, Mat3.Identity);
        return new(hull.Body, ShapeKind.Ellipsoid, pose, half);
    }

    private static (Pose Pose, Vec3 Half) Bounds(Shape hull, Mat3 axes)
    {
        var beads = hull.Points.Select(point => new Bead(point, 0)).ToList();
        var (x, y, z) = (Outline.Span(beads, axes.X), Outline.Span(beads, axes.Y), Outline.Span(beads, axes.Z));
        var middle = 0.5 * new Vec3(x.Least + x.Most, y.Least + y.Most, z.Least + z.Most);
        return (hull.Pose * new Pose(axes * middle, axes), new(Half(x), Half(y), Half(z)));

        static double Half((double Least, double Most) span) => Math.Max(0.5 * (span.Most - span.Least), SizeMin);
    }

    /// <summary>The direction in which some points are spread the most.</summary>
    private static Vec3 LongestDirection(IReadOnlyList<Vec3> points)
    {
        var mean = 1.0 / points.Count * points.Aggregate((a, b) => a + b);
        var offsets = points.Select(point => point - mean).ToList();
        var direction = offsets.MaxBy(offset => offset.Length).Unit();
        for (var i = 0; i < Rounds; i++)
        {
            direction = offsets.Aggregate(default(Vec3), (sum, offset) => sum + offset.Dot(direction) * offset).Unit();
        }

        return direction == default ? Vec3.UnitZ : direction;
    }
}
