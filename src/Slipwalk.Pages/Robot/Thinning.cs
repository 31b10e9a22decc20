namespace Slipwalk.Pages;

/// <summary>
/// Takes triangles out of a mesh by drawing edges together, first those that move its surface least (Garland and
/// Heckbert, 1997).
/// </summary>
internal sealed class Thinning
{
    /// <summary>The weight of an edge's length beside its error. On a plane, the short edges then go first.</summary>
    private const double LengthWeight = 1e-6;

    /// <summary>A triangle whose normal would turn further than to this cosine is folding over.</summary>
    private const double FoldCosine = 0.3;

    private readonly Vec3[] _points;
    private readonly int[] _corners;
    private readonly List<int>[] _trianglesAt;
    private readonly Quadric[] _quadrics;
    private readonly int[] _changes;
    private readonly PriorityQueue<Edge, double> _edges = new();

    /// <summary>The edges that would fold the surface. They go only when no other is left.</summary>
    private readonly Queue<Edge> _folding = new();

    private readonly HashSet<int> _neighbours = [];
    private int _count;

    private Thinning(Mesh mesh)
    {
        (_points, _corners) = Renumbered(mesh.Corners.Select(corner => mesh.Vertices[corner]));
        _trianglesAt = Array.ConvertAll(_points, _ => new List<int>());
        _quadrics = new Quadric[_points.Length];
        _changes = new int[_points.Length];
        foreach (var triangle in Whole())
        {
            _count++;
            foreach (var point in Corners(triangle))
            {
                _trianglesAt[point].Add(triangle);
            }
        }
    }

    /// <summary>A mesh of at most so many triangles, with its points in the order in which they use them.</summary>
    public static Mesh Of(Mesh mesh, int trianglesMax)
    {
        var thinning = new Thinning(mesh);
        if (thinning._count > trianglesMax)
        {
            thinning.ThinTo(trianglesMax);
        }

        return Renumbered(thinning.Whole().SelectMany(thinning.Places));
    }

    /// <summary>
    /// Corners at the same place become one point, as they are not in a file that gives each its normal.
    /// </summary>
    private static Mesh Renumbered(IEnumerable<Vec3> corners)
    {
        var numbers = new OrderedDictionary<Vec3, int>();
        int[] indices = [.. corners.Select(Number)];
        return new([.. numbers.Keys], indices);

        int Number(Vec3 corner)
        {
            numbers.TryAdd(corner, numbers.Count, out var index);
            return index;
        }
    }

    private static Vec3 Normal(Vec3 a, Vec3 b, Vec3 c) => (b - a).Cross(c - a);

    private Span<int> Corners(int triangle) => _corners.AsSpan(3 * triangle, 3);

    private Vec3[] Places(int triangle) =>
        [_points[Corners(triangle)[0]], _points[Corners(triangle)[1]], _points[Corners(triangle)[2]]];

    private bool IsWhole(int triangle) => Corners(triangle) is [var a, var b, var c] && a != b && b != c && c != a;

    private IEnumerable<int> Whole() => Enumerable.Range(0, _corners.Length / 3).Where(IsWhole);

    private void ThinTo(int trianglesMax)
    {
        foreach (var triangle in Whole())
        {
            AddPlanes(triangle);
        }

        for (var point = 0; point < _points.Length; point++)
        {
            Offer(point, firstNeighbour: point);
        }

        while (_count > trianglesMax)
        {
            var isForced = _edges.Count == 0;
            var edge = isForced ? _folding.Dequeue() : _edges.Dequeue();
            if (edge.Changes != _changes[edge.Kept] + _changes[edge.Lost])
            {
                continue;
            }

            var place = Best(edge.Kept, edge.Lost).Place;
            if (isForced || !(Folds(edge.Kept, edge.Lost, place) || Folds(edge.Lost, edge.Kept, place)))
            {
                Join(edge.Kept, edge.Lost, place);
            }
            else
            {
                _folding.Enqueue(edge);
            }
        }
    }

    /// <summary>Ties a triangle's points to its plane, and those on an open border to that border too.</summary>
    private void AddPlanes(int triangle)
    {
        var corners = Corners(triangle);
        var normal = Normal(_points[corners[0]], _points[corners[1]], _points[corners[2]]);
        var plane = Quadric.OfPlane(_points[corners[0]], normal);
        for (var i = 0; i < 3; i++)
        {
            var (from, to) = (corners[i], corners[(i + 1) % 3]);
            _quadrics[from] += plane;
            if (normal.Length > 0 && IsBorder(triangle, from, to))
            {
                var along = _points[to] - _points[from];
                var border = Quadric.OfPlane(_points[from], along.Length / normal.Length * along.Cross(normal));
                _quadrics[from] += border;
                _quadrics[to] += border;
            }
        }
    }

    private bool IsBorder(int triangle, int from, int to)
    {
        var (near, far) = _trianglesAt[from].Count < _trianglesAt[to].Count ? (from, to) : (to, from);
        return !_trianglesAt[near].Exists(other => other != triangle && Corners(other).Contains(far));
    }

    /// <summary>Queues the edges from a point to its neighbours, from a number on.</summary>
    private void Offer(int point, int firstNeighbour)
    {
        _neighbours.Clear();
        foreach (var triangle in _trianglesAt[point])
        {
            foreach (var other in Corners(triangle))
            {
                if (other != point && other >= firstNeighbour && _neighbours.Add(other))
                {
                    _edges.Enqueue(new(point, other, _changes[point] + _changes[other]), Best(point, other).Cost);
                }
            }
        }
    }

    /// <summary>Where two points would best meet: at either one, which keeps a corner sharp, or between them.</summary>
    private (Vec3 Place, double Cost) Best(int first, int second)
    {
        var quadric = _quadrics[first] + _quadrics[second];
        var (a, b) = (_points[first], _points[second]);
        var best = (Place: a, Cost: quadric.At(a));
        foreach (var place in (ReadOnlySpan<Vec3>)[b, 0.5 * (a + b)])
        {
            var cost = quadric.At(place);
            best = cost < best.Cost ? (place, cost) : best;
        }

        var lengthSquared = (b - a).Dot(b - a);
        return (best.Place, best.Cost + LengthWeight * lengthSquared * lengthSquared);
    }

    /// <summary>Whether a point's move would fold a triangle that outlasts its meeting with another.</summary>
    private bool Folds(int point, int other, Vec3 place)
    {
        foreach (var triangle in _trianglesAt[point])
        {
            var corners = Corners(triangle);
            var at = corners.IndexOf(point);
            var (b, c) = (_points[corners[(at + 1) % 3]], _points[corners[(at + 2) % 3]]);
            var (before, after) = (Normal(_points[point], b, c), Normal(place, b, c));
            if (!corners.Contains(other) && before.Dot(after) < FoldCosine * before.Length * after.Length)
            {
                return true;
            }
        }

        return false;
    }

    private void Join(int kept, int lost, Vec3 place)
    {
        foreach (var triangle in _trianglesAt[lost])
        {
            Corners(triangle).Replace(lost, kept);
            if (IsWhole(triangle))
            {
                _trianglesAt[kept].Add(triangle);
                continue;
            }

            _count--;
            foreach (var point in Corners(triangle))
            {
                _trianglesAt[point].Remove(triangle);
            }
        }

        _points[kept] = place;
        _quadrics[kept] += _quadrics[lost];
        _changes[kept]++;
        _changes[lost]++;
        Offer(kept, firstNeighbour: 0);
    }

    /// <summary>An edge, which is out of date once its ends have changed more often than they had then.</summary>
    private readonly record struct Edge(int Kept, int Lost, int Changes);
}
