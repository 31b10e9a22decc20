namespace Slipwalk;

/// <summary>
/// Finds how far two convex solids overlap: the shortest move that would part them. That is the least overlap of their
/// shadows along any direction, which the expanding polytope algorithm closes in on (van den Bergen, 2001). It
/// allocates nothing once it is made.
/// </summary>
internal sealed class OverlapSearch
{
    /// <summary>
    /// The most corners of the polytope. Two hulls take about fifteen, and only round solids take all.
    /// </summary>
    private const int CornersMax = 64;

    /// <summary>It stops when the overlap is known this well, m.</summary>
    private const double Tolerance = 1e-5;

    private readonly Polytope _difference = new(CornersMax);
    private (Solid Solid, Pose Pose) _first;
    private (Solid Solid, Pose Pose) _second;
    private Vec3 _best;
    private double _least;

    /// <summary>
    /// The overlap, m, which is negative for solids that are apart. Where it is no more than enough, any bound that
    /// shows so is given instead.
    /// </summary>
    /// <param name="first">A solid, with its frame.</param>
    /// <param name="second">The other.</param>
    /// <param name="enough">m.</param>
    /// <param name="direction">A unit guess at the direction from the first to the second; then the best found.</param>
    public double Find((Solid, Pose) first, (Solid, Pose) second, double enough, ref Vec3 direction)
    {
        (_first, _second, _least) = (first, second, double.PositiveInfinity);
        var corner = Try(direction);
        if (_least > enough)
        {
            Expand(corner, enough);
        }

        direction = _best;
        return _least;
    }

    private void Expand(Vec3 a, double enough)
    {
        // A tetrahedron within the set of all differences between a point of the first and one of the second.
        var b = Try(-_best);
        var across = Mat3.FromZ((b - a).Unit()).X;
        var c = Further(across, a);
        var d = Further((b - a).Cross(c - a).Unit(), a);
        Try((_second.Pose.Position - _first.Pose.Position).Unit());

        // The facet that is nearest to the origin bounds the overlap from below.
        for (var grows = _difference.Begin(a, b, c, d); grows;)
        {
            var nearest = _difference.Facets[0];
            foreach (ref readonly var facet in _difference.Facets)
            {
                nearest = facet.Offset < nearest.Offset ? facet : nearest;
            }

            var corner = Try(nearest.Normal);

            // A wide margin lasts long before it must be looked at again, so half of the true one is sought.
            var doubt = Math.Max(Tolerance, enough - _least);
            grows = _least - nearest.Offset > doubt && _difference.Add(corner);
        }
    }

    /// <summary>The difference that is further from a point, of those along a direction and against it.</summary>
    private Vec3 Further(Vec3 direction, Vec3 from)
    {
        var (along, against) = (Try(direction), Try(-direction));
        return direction.Dot(along - from) > direction.Dot(from - against) ? along : against;
    }

    /// <summary>
    /// The furthest difference along a unit direction, whose length along it is the shadows' overlap.
    /// </summary>
    private Vec3 Try(Vec3 direction)
    {
        var corner = _first.Pose * _first.Solid.Furthest(_first.Pose.Rotation.ToLocal(direction))
            - _second.Pose * _second.Solid.Furthest(_second.Pose.Rotation.ToLocal(-direction));
        if (direction != default && direction.Dot(corner) is var overlap && overlap < _least)
        {
            (_least, _best) = (overlap, direction);
        }

        return corner;
    }
}
