namespace Slipwalk;

/// <summary>A map's heights on a <see cref="Tiling"/>, with the pits filled in that a step can cross.</summary>
internal sealed class TileHeights
{
    /// <summary>Half the widest pit that is stepped across, m.</summary>
    private const double HalfGap = 0.22;

    /// <summary>
    /// Its rims may differ by this share of the greatest rise. A long step cannot also be a tall one.
    /// </summary>
    private const double RimShare = 0.5;

    private readonly Tiling _tiles;
    private readonly Units _units;

    public TileHeights(Tiling tiles, Units units, ElevationMap chart, double riseMax)
    {
        _tiles = tiles;
        _units = units;
        Base = units.PerLength * chart.Surface.Max.Z;
        Middle = new float[tiles.Count];
        Top = new float[tiles.Count];
        IsFilled = new bool[tiles.Count];
        var half = new Vec3(0.5 * tiles.Spacing * units.Length, 0, 0);
        for (var tile = 0; tile < tiles.Count; tile++)
        {
            var at = units.Length * tiles.Middle(tile);
            Middle[tile] = Own(chart.Height(at));
            Top[tile] = chart.Surface is HeightGrid ? Middle[tile] : Own(chart.Highest(at - half, at + half));
        }

        if (chart.Surface is HeightGrid grid)
        {
            RaiseTops(grid);
        }

        FillPits(riseMax);
    }

    /// <summary>The height from which the others count, so that they keep their digits, m.</summary>
    public double Base { get; }

    /// <summary>At each tile's middle, m.</summary>
    public float[] Middle { get; }

    /// <summary>The greatest in each tile, which shows the thinnest post, m.</summary>
    public float[] Top { get; }

    public bool[] IsFilled { get; }

    private float Own(double height) => (float)(_units.PerLength * height - Base);

    private void RaiseTops(HeightGrid grid)
    {
        var columns = new int[grid.Columns];
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column] = _tiles.ColumnAt(_units.PerLength * (grid.Min.X + column * grid.CellSize));
        }

        var first = columns.Count(column => column < 0);
        var end = columns.Count(column => column < _tiles.Columns);
        for (var row = 0; row < grid.Rows; row++)
        {
            var tileRow = _tiles.RowAt(_units.PerLength * (grid.Min.Y + row * grid.CellSizeY));
            if (tileRow < 0 || tileRow >= _tiles.Rows)
            {
                continue;
            }

            var tops = Top.AsSpan(tileRow * _tiles.Columns, _tiles.Columns);
            var samples = grid.Row(row);
            for (var column = first; column < end; column++)
            {
                tops[columns[column]] = float.MaxNative(tops[columns[column]], Own(samples[column]));
            }
        }
    }

    private void FillPits(double riseMax)
    {
        var radius = _tiles.Within(HalfGap);
        var highest = _tiles.Most(Middle, radius);
        var rims = _tiles.Least(highest, radius);
        for (var tile = 0; tile < rims.Length; tile++)
        {
            if (rims[tile] - Middle[tile] > riseMax && highest[tile] - rims[tile] < RimShare * riseMax)
            {
                IsFilled[tile] = true;
                Middle[tile] = rims[tile];
                Top[tile] = float.MaxNative(Top[tile], rims[tile]);
            }
        }
    }
}
