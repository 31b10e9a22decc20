namespace Slipwalk;

/// <summary>
/// A triangle of a <see cref="Polytope"/>, anticlockwise from outside, in the plane normal · x = offset.
/// </summary>
internal readonly record struct Facet(int A, int B, int C, Vec3 Normal, double Offset);

/// <summary>
/// The convex hull of points that are added one at a time (Preparata and Shamos, 1985, 3.4). It allocates nothing once
/// it is made.
/// </summary>
/// <param name="capacity">The most points.</param>
internal sealed class Polytope(int capacity)
{
    /// <summary>A point that is no further than this outside a facet lies in it, m.</summary>
    private const double Flat = 1e-10;

    private readonly Vec3[] _points = new Vec3[capacity];
    private readonly Facet[] _facets = new Facet[2 * capacity];
    private readonly (int From, int To)[] _horizon = new (int, int)[6 * capacity];
    private int _pointCount;
    private int _facetCount;
    private int _horizonCount;

    /// <summary>The points that were corners when they were added. A later one may have covered them.</summary>
    public ReadOnlySpan<Vec3> Points => _points.AsSpan(0, _pointCount);

    public ReadOnlySpan<Facet> Facets => _facets.AsSpan(0, _facetCount);

    /// <summary>The hull of some points. It has no facets if they lie in one plane.</summary>
    public static Polytope Of(IReadOnlyList<Vec3> points)
    {
        var hull = new Polytope(points.Count + 4);
        var a = points.MaxBy(point => (point - points[0]).Length);
        var b = points.MaxBy(point => (point - a).Length);
        var c = points.MaxBy(point => (point - a).Cross(b - a).Length);
        var d = points.MaxBy(point => Math.Abs((point - a).Dot((b - a).Cross(c - a))));
        if (hull.Begin(a, b, c, d))
        {
            // The outermost come first, so that few are added only to be covered.
            var middle = 0.25 * (a + b + c + d);
            foreach (var point in points.OrderByDescending(point => (point - middle).Length))
            {
                hull.Add(point);
            }
        }

        return hull;
    }

    /// <summary>Begins anew with a tetrahedron. Returns false if that is flat.</summary>
    public bool Begin(Vec3 a, Vec3 b, Vec3 c, Vec3 d)
    {
        (_pointCount, _facetCount) = (0, 0);
        var height = (b - a).Cross(c - a).Unit().Dot(d - a);
        if (!(Math.Abs(height) > Flat))
        {
            return false;
        }

        (_points[0], _points[1], _points[2], _points[3]) = height < 0 ? (a, b, c, d) : (a, c, b, d);
        _pointCount = 4;
        AddFacet(0, 1, 2);
        AddFacet(1, 0, 3);
        AddFacet(2, 1, 3);
        AddFacet(0, 2, 3);
        return true;
    }

    /// <summary>Grows to hold a point. Returns false if it holds it already, or has no room.</summary>
    public bool Add(Vec3 point)
    {
        _horizonCount = 0;
        var seen = 0;
        foreach (ref readonly var facet in Facets)
        {
            if (Sees(point, facet))
            {
                seen++;
                Toggle(facet.A, facet.B);
                Toggle(facet.B, facet.C);
                Toggle(facet.C, facet.A);
            }
        }

        if (seen == 0 || _pointCount == capacity || _facetCount - seen + _horizonCount > _facets.Length)
        {
            return false;
        }

        for (var i = _facetCount - 1; i >= 0; i--)
        {
            if (Sees(point, _facets[i]))
            {
                _facets[i] = _facets[--_facetCount];
            }
        }

        _points[_pointCount++] = point;
        foreach (var (from, to) in _horizon.AsSpan(0, _horizonCount))
        {
            AddFacet(from, to, _pointCount - 1);
        }

        return true;
    }

    private static bool Sees(Vec3 point, in Facet facet) => facet.Normal.Dot(point) - facet.Offset > Flat;

    private void AddFacet(int a, int b, int c)
    {
        var normal = (_points[b] - _points[a]).Cross(_points[c] - _points[a]).Unit();
        _facets[_facetCount++] = new(a, b, c, normal, normal.Dot(_points[a]));
    }

    /// <summary>
    /// An edge between two facets that a point sees is met once each way, and is no part of the horizon.
    /// </summary>
    private void Toggle(int from, int to)
    {
        for (var i = 0; i < _horizonCount; i++)
        {
            if (_horizon[i].From == to && _horizon[i].To == from)
            {
                _horizon[i] = _horizon[--_horizonCount];
                return;
            }
        }

        _horizon[_horizonCount++] = (from, to);
    }
}
