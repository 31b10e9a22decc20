namespace Slipwalk;

/// <summary>A* over the tiles of a <see cref="CostMap"/>, each joined to its eight neighbours.</summary>
internal sealed class RouteSearch(CostMap land)
{
    /// <summary>
    /// The way left counts this many times. That spares most of the search, and straightening mends what it costs.
    /// </summary>
    private const double Greed = 1.2;

    private static readonly (int East, int North)[] Neighbours =
        [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)];

    private readonly Tiling _tiles = land.Tiles;
    private readonly double[] _costs = new double[land.Tiles.Count];
    private readonly int[] _before = new int[land.Tiles.Count];
    private readonly bool[] _isDone = new bool[land.Tiles.Count];
    private readonly PriorityQueue<int, double> _open = new();

    /// <summary>Whether the last search came to the window's border, so that a wider one might hold a way.</summary>
    public bool MetTheBorder { get; private set; }

    /// <summary>The start, the middles of the tiles on the way, and the end; null if there is no way.</summary>
    public List<Vec3>? Find(Vec3 start, Vec3 end)
    {
        var (first, last) = (_tiles.At(start), _tiles.At(end));
        Array.Fill(_costs, double.PositiveInfinity);
        Array.Clear(_isDone);
        _open.Clear();
        MetTheBorder = false;
        _costs[first] = 0;
        _open.Enqueue(first, 0);
        var canStand = land.CanStandOn(first) && land.CanStandOn(last);
        while (canStand && _open.TryDequeue(out var tile, out _))
        {
            if (tile == last)
            {
                return Trace(first, last, start, end);
            }

            if (!_isDone[tile])
            {
                _isDone[tile] = true;
                Expand(tile, last);
            }
        }

        return null;
    }

    private void Expand(int tile, int last)
    {
        var (row, column) = Math.DivRem(tile, _tiles.Columns);
        var (lastRow, lastColumn) = Math.DivRem(last, _tiles.Columns);
        foreach (var (east, north) in Neighbours)
        {
            if ((uint)(column + east) >= _tiles.Columns || (uint)(row + north) >= _tiles.Rows)
            {
                MetTheBorder = true;
                continue;
            }

            var next = tile + north * _tiles.Columns + east;
            if (_isDone[next] || !land.HasRoom(next))
            {
                continue;
            }

            var length = Math.Sqrt(east * east + north * north);
            var cost = _costs[tile] + length * land.Cost(next, east / length, north / length);
            if (cost < _costs[next])
            {
                _costs[next] = cost;
                _before[next] = tile;
                var left = new Vec3(lastColumn - column - east, lastRow - row - north, 0);
                _open.Enqueue(next, cost + Greed * left.Length);
            }
        }
    }

    private List<Vec3> Trace(int first, int last, Vec3 start, Vec3 end)
    {
        List<Vec3> way = [end];
        for (var tile = last == first ? first : _before[last]; tile != first; tile = _before[tile])
        {
            way.Add(_tiles.Middle(tile));
        }

        way.Add(start);
        way.Reverse();
        return way;
    }
}
