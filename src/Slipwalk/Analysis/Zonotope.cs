namespace Slipwalk;

/// <summary>A Minkowski sum of segments in the plane of (p, v): the points centre + Σ t_i g_i with every |t_i| ≤ 1.</summary>
internal sealed class Zonotope
{
    private const double Rounding = 1e-12;

    // Each side's direction is kept, since that of a very short side is lost in the difference of its corners.
    private readonly HlipState[] _sides;
    private readonly double _tolerance;

    public Zonotope(HlipState centre, IEnumerable<HlipState> generators)
    {
        // Turned upwards and sorted by angle, the generators are half of the sides in order, from the lowest corner.
        List<HlipState> half = [];
        foreach (var g in generators.Where(g => g != default).Select(Upwards).OrderBy(g => Math.Atan2(g.Velocity, g.Position)))
        {
            if (half.Count > 0 && Math.Abs(Cross(half[^1], g)) <= Rounding * (half[^1].Position * g.Position + half[^1].Velocity * g.Velocity))
            {
                half[^1] = Add(half[^1], 1, g);
            }
            else
            {
                half.Add(g);
            }
        }

        _sides = [.. half, .. half.Select(g => Add(default, -1, g))];
        var corners = new HlipState[_sides.Length];
        corners[0] = half.Aggregate(centre, (corner, g) => Add(corner, -1, g));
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
            if (!(Cross(_sides[i], Add(point, -1, Vertices[i])) >= -_tolerance * Size(_sides[i])))
            {
                return false;
            }
        }

        return true;
    }

    private static HlipState Upwards(HlipState g) =>
        new(g.Velocity < 0 || (g.Velocity == 0 && g.Position < 0) ? -g.Position : g.Position, Math.Abs(g.Velocity));

    private static HlipState Add(HlipState a, double times, HlipState b) => new(a.Position + times * b.Position, a.Velocity + times * b.Velocity);

    private static double Cross(HlipState a, HlipState b) => a.Position * b.Velocity - a.Velocity * b.Position;

    private static double Size(HlipState a) => Math.Abs(a.Position) + Math.Abs(a.Velocity);
}
