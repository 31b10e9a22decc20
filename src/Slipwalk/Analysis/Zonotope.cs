namespace Slipwalk;

/// <summary>
/// A Minkowski sum of segments in the plane of (p, v): the points centre + Σ t_i g_i with every |t_i| ≤ 1.
/// </summary>
internal sealed class Zonotope
{
    /// <summary>The relative error that rounding may leave in a corner or an angle, with a wide margin.</summary>
    private const double Rounding = 1e-12;

    // Each side's direction is kept, since that of a very short side is lost in the difference of its corners.
    private readonly HlipState[] _sides;
    private readonly double _tolerance;

    public Zonotope(HlipState centre, IEnumerable<HlipState> generators)
    {
        var rising = RisingSides(generators);
        var falling = rising.Select(g => Add(default, -1, g));
        _sides = [.. rising, .. falling];

        var corners = new HlipState[_sides.Length];
        corners[0] = rising.Aggregate(centre, (corner, g) => Add(corner, -1, g));
        for (var i = 1; i < corners.Length; i++)
        {
            corners[i] = Add(corners[i - 1], 2, _sides[i - 1]);
        }

        Vertices = corners.AsReadOnly();
        _tolerance = Rounding * corners.Max(Size);
    }

    /// <summary>The corners, anticlockwise.</summary>
    public IReadOnlyList<HlipState> Vertices { get; }

    public bool Contains(HlipState point)
    {
        for (var i = 0; i < _sides.Length; i++)
        {
            var fromCorner = Add(point, -1, Vertices[i]);
            var isOnInnerSide = Cross(_sides[i], fromCorner) >= -_tolerance * Size(_sides[i]);
            if (!isOnInnerSide)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Half of the sides, from the lowest corner: the generators, turned up and sorted by angle.</summary>
    private static List<HlipState> RisingSides(IEnumerable<HlipState> generators)
    {
        var sorted = generators
            .Where(g => g != default)
            .Select(Upwards)
            .OrderBy(g => Math.Atan2(g.Velocity, g.Position));
        List<HlipState> sides = [];
        foreach (var g in sorted)
        {
            if (sides.Count > 0 && AreParallel(sides[^1], g))
            {
                sides[^1] = Add(sides[^1], 1, g);
            }
            else
            {
                sides.Add(g);
            }
        }

        return sides;
    }

    private static HlipState Upwards(HlipState g)
    {
        var pointsDown = g.Velocity < 0 || (g.Velocity == 0 && g.Position < 0);
        return new(pointsDown ? -g.Position : g.Position, Math.Abs(g.Velocity));
    }

    private static bool AreParallel(HlipState a, HlipState b) => Math.Abs(Cross(a, b)) <= Rounding * Dot(a, b);

    private static HlipState Add(HlipState a, double times, HlipState b) =>
        new(a.Position + times * b.Position, a.Velocity + times * b.Velocity);

    private static double Dot(HlipState a, HlipState b) => a.Position * b.Position + a.Velocity * b.Velocity;

    private static double Cross(HlipState a, HlipState b) => a.Position * b.Velocity - a.Velocity * b.Position;

    private static double Size(HlipState a) => Math.Abs(a.Position) + Math.Abs(a.Velocity);
}
