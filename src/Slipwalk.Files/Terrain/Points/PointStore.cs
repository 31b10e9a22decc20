namespace Slipwalk.Files;

/// <summary>
/// The heights of a list's points, by the numbers of their x and their y. It grows in tiles, so that it is read in one
/// pass and never copied, and so that scattered points take little room before they are refused.
/// </summary>
internal sealed class PointStore
{
    /// <summary>Marks a place that no point has. A point without data is NaN, and none is infinite.</summary>
    public const double Absent = double.PositiveInfinity;

    /// <summary>A tile's side. With it a tile is a large object, which the collector does not move.</summary>
    private const int Side = 128;

    private const int TilesAcross = PointAxis.CountMax / Side;

    /// <summary>The most tiles: those of the largest grid, and some to spare.</summary>
    private const int TilesMax = (HeightGrid.SideMax / Side + 1) * (HeightGrid.SideMax / Side + 1);

    private readonly double[]?[] _tiles = new double[TilesAcross * TilesAcross][];
    private int _tileCount;

    /// <summary>Whether the points are spread over more places than a grid has.</summary>
    public bool IsOverfull => _tileCount > TilesMax;

    public double this[int x, int y] => _tiles[TileOf(x, y)] is { } tile ? tile[PlaceOf(x, y)] : Absent;

    /// <summary>Where a height is kept, after making room for it.</summary>
    public ref double Place(int x, int y)
    {
        ref var tile = ref _tiles[TileOf(x, y)];
        if (tile is null)
        {
            tile = GC.AllocateUninitializedArray<double>(Side * Side);
            Array.Fill(tile, Absent);
            _tileCount++;
        }

        return ref tile[PlaceOf(x, y)];
    }

    private static int TileOf(int x, int y) => y / Side * TilesAcross + x / Side;

    private static int PlaceOf(int x, int y) => y % Side * Side + x % Side;
}
