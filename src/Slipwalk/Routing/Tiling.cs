namespace Slipwalk;

/// <summary>Square tiles over a window, row by row from the south-west, and filters over their values.</summary>
internal sealed class Tiling
{
    /// <summary>The finest spacing, m: a third of a tread.</summary>
    private const double SpacingMin = 0.1;

    /// <summary>The most tiles along a side. It bounds the time and memory of a search on any map.</summary>
    private const int SideMax = 200;

    private readonly Vec3 _origin;

    public Tiling(Box window)
    {
        var (width, depth) = (window.East - window.West, window.North - window.South);
        Spacing = Math.Max(SpacingMin, Math.Max(width, depth) / SideMax);
        Columns = (int)(width / Spacing) + 1;
        Rows = (int)(depth / Spacing) + 1;

        // The tiles cover the window, and their middles all lie inside it.
        var spare = new Vec3(width - (Columns - 1) * Spacing, depth - (Rows - 1) * Spacing, 0);
        _origin = new Vec3(window.West, window.South, 0) + 0.5 * spare;
    }

    /// <summary>m.</summary>
    public double Spacing { get; }

    /// <summary>Whether the window is so wide that its tiles are larger than the finest.</summary>
    public bool IsCoarse => Spacing > SpacingMin;

    public int Columns { get; }

    public int Rows { get; }

    public int Count => Columns * Rows;

    /// <summary>The whole tiles within a distance.</summary>
    public int Within(double distance) => (int)(distance / Spacing);

    public Vec3 Middle(int tile) => _origin + Spacing * new Vec3(tile % Columns, tile / Columns, 0);

    /// <summary>The column that holds an x, which may lie outside.</summary>
    public int ColumnAt(double x) => (int)Math.Floor((x - _origin.X) / Spacing + 0.5);

    /// <summary>The row that holds a y, which may lie outside.</summary>
    public int RowAt(double y) => (int)Math.Floor((y - _origin.Y) / Spacing + 0.5);

    /// <summary>The nearest tile to a place.</summary>
    public int At(Vec3 place) =>
        Math.Clamp(RowAt(place.Y), 0, Rows - 1) * Columns + Math.Clamp(ColumnAt(place.X), 0, Columns - 1);

    /// <summary>A tile's four neighbours. At the border it stands in for one itself.</summary>
    public (int West, int East, int South, int North) Beside(int tile)
    {
        var column = tile % Columns;
        var (west, east) = (column > 0 ? tile - 1 : tile, column < Columns - 1 ? tile + 1 : tile);
        return (west, east, tile >= Columns ? tile - Columns : tile, tile + Columns < Count ? tile + Columns : tile);
    }

    /// <summary>The greatest value within some tiles of each.</summary>
    public float[] Most(float[] values, int radius) => Filter(values, radius, new Greater());

    /// <summary>The least value within some tiles of each.</summary>
    public float[] Least(float[] values, int radius) => Filter(values, radius, new Lesser());

    /// <summary>The mean of the values within some tiles of each. Near a border there are fewer of them.</summary>
    public float[] Mean(float[] values, int radius)
    {
        var means = Filter(values, radius, new Adder());
        for (var row = 0; row < Rows; row++)
        {
            for (var column = 0; column < Columns; column++)
            {
                means[row * Columns + column] /= Near(row, Rows) * Near(column, Columns);
            }
        }

        return means;

        int Near(int at, int count) => Math.Min(at + radius, count - 1) - Math.Max(at - radius, 0) + 1;
    }

    /// <summary>Lowers each value to that of any other tile plus the way from there, to within 8%.</summary>
    public void Spread(float[] distances)
    {
        var (straight, diagonal) = ((float)Spacing, (float)(Math.Sqrt(2) * Spacing));
        foreach (var sign in (ReadOnlySpan<int>)[1, -1])
        {
            for (var row = sign > 0 ? 0 : Rows - 1; row >= 0 && row < Rows; row += sign)
            {
                var before = Math.Clamp(row - sign, 0, Rows - 1) * Columns;
                for (var column = sign > 0 ? 0 : Columns - 1; column >= 0 && column < Columns; column += sign)
                {
                    var (west, east) = (Math.Max(column - 1, 0), Math.Min(column + 1, Columns - 1));
                    var beside = distances[row * Columns + (sign > 0 ? west : east)];
                    var bySide = float.MinNative(beside, distances[before + column]) + straight;
                    var byCorner = float.MinNative(distances[before + west], distances[before + east]) + diagonal;
                    ref var own = ref distances[row * Columns + column];
                    own = float.MinNative(own, float.MinNative(bySide, byCorner));
                }
            }
        }
    }

    private static void Merge<T>(Span<float> into, ReadOnlySpan<float> values, int shift, T rule)
        where T : struct, IRule
    {
        for (var i = 0; i + shift < into.Length; i++)
        {
            into[i] = rule.Of(into[i], values[i + shift]);
            into[i + shift] = rule.Of(into[i + shift], values[i]);
        }
    }

    private float[] Filter<T>(float[] values, int radius, T rule)
        where T : struct, IRule
    {
        float[] alongRows = [.. values];
        for (var start = 0; start < Count; start += Columns)
        {
            for (var shift = 1; shift <= radius; shift++)
            {
                Merge(alongRows.AsSpan(start, Columns), values.AsSpan(start, Columns), shift, rule);
            }
        }

        float[] whole = [.. alongRows];
        for (var shift = 1; shift <= radius; shift++)
        {
            Merge(whole, alongRows, shift * Columns, rule);
        }

        return whole;
    }

    private interface IRule
    {
        float Of(float one, float other);
    }

    private readonly struct Greater : IRule
    {
        public float Of(float one, float other) => float.MaxNative(one, other);
    }

    private readonly struct Lesser : IRule
    {
        public float Of(float one, float other) => float.MinNative(one, other);
    }

    private readonly struct Adder : IRule
    {
        public float Of(float one, float other) => one + other;
    }
}
