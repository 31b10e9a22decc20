namespace Slipwalk;

/// <summary>
/// A smoothed grid, computed only around where it is asked, because a large grid with coarse cells would need
/// billions of knots. Knots are counted from the grid's centre, so a turned or mirrored grid is smoothed alike.
/// </summary>
internal sealed class SmoothGrid : SmoothMap
{
    /// <summary>Knots along a side that shape one cell: the spline's four, and the kernel's three each way.</summary>
    private const int Support = 10;

    /// <summary>How many of those lie before the cell's own knot.</summary>
    private const int SupportBefore = 4;

    /// <summary>Knots along a side whose means are kept: the power of two above <see cref="Support"/>.</summary>
    private const int Window = 16;

    /// <summary>The fewest samples along a side of a knot's square. One would miss a crease inside it.</summary>
    private const int SamplesMin = 2;

    /// <summary>The most such samples. It bounds the longest tick on a very fine grid.</summary>
    private const int SamplesMax = 6;

    private readonly HeightGrid _grid;
    private readonly Waypoint _centre;
    private readonly double _spacing;
    private readonly double _perMetre;
    private readonly (int X, int Y) _samples;
    private readonly (long Column, long Row, double Mean)[] _means = new (long, long, double)[Window * Window];
    private (double Column, double Row) _cell = (double.NaN, double.NaN);

    // The current cell's polynomial: the factor of each power of y, as a cubic in x.
    private Cubic _y0, _y1, _y2, _y3;

    public SmoothGrid(HeightGrid grid, double width)
    {
        _grid = grid;
        _centre = grid.DefaultStart;
        _spacing = Spacing(width, taps: 3);
        _perMetre = 1 / _spacing;
        _samples = (Samples(_spacing / grid.CellSize), Samples(_spacing / grid.CellSizeY));
        Array.Fill(_means, (long.MinValue, 0, 0));
    }

    /// <summary>Three passes of three taps, times 27.</summary>
    private static ReadOnlySpan<double> Kernel => [1, 3, 6, 7, 6, 3, 1];

    public override HeightMotion Under(in Vec3 point, in Vec3 v, in Vec3 a)
    {
        var (x, y) = ((point.X - _centre.X) * _perMetre, (point.Y - _centre.Y) * _perMetre);
        var cell = (Math.Floor(x), Math.Floor(y));
        if (cell != _cell)
        {
            Enter(cell);
        }

        // The height and its derivatives along x, each as a cubic in y.
        (x, y) = (x - _cell.Column, y - _cell.Row);
        var h = new Cubic(_y0.At(x), _y1.At(x), _y2.At(x), _y3.At(x));
        var hx = new Cubic(_y0.First(x), _y1.First(x), _y2.First(x), _y3.First(x));
        var hxx = new Cubic(_y0.Second(x), _y1.Second(x), _y2.Second(x), _y3.Second(x));
        var hxxx = new Cubic(_y0.Third, _y1.Third, _y2.Third, _y3.Third);

        // The chain rule, with the point's velocity d and acceleration dd in cells.
        var d = _perMetre * v;
        var dd = _perMetre * a;
        var gradient = new Vec3(hx.At(y), h.First(y), 0);
        var gradientRate = new Vec3(
            hxx.At(y) * d.X + hx.First(y) * d.Y,
            hx.First(y) * d.X + h.Second(y) * d.Y,
            0);
        var third = d.X * d.X * (hxxx.At(y) * d.X + 3 * hxx.First(y) * d.Y)
            + d.Y * d.Y * (3 * hx.Second(y) * d.X + h.Third * d.Y);
        return new(
            Height: h.At(y),
            Rate: gradient.Dot(d),
            Acceleration: gradientRate.Dot(d) + gradient.Dot(dd),
            Jerk: third + 3 * gradientRate.Dot(dd),
            Gradient: _perMetre * gradient);
    }

    /// <summary>Works out a cell's polynomial: first along each row of knots, and then across the rows.</summary>
    private void Enter((double Column, double Row) cell)
    {
        _cell = cell;
        Span<double> means = stackalloc double[Support];
        Span<Cubic> rows = stackalloc Cubic[Support];
        for (var j = 0; j < Support; j++)
        {
            for (var i = 0; i < Support; i++)
            {
                means[i] = Mean((long)cell.Column - SupportBefore + i, (long)cell.Row - SupportBefore + j);
            }

            rows[j] = Piece(means);
        }

        Span<Cubic> byPowerOfX = stackalloc Cubic[4];
        for (var power = 0; power < 4; power++)
        {
            for (var j = 0; j < Support; j++)
            {
                means[j] = power switch { 0 => rows[j].A, 1 => rows[j].B, 2 => rows[j].C, _ => rows[j].D };
            }

            byPowerOfX[power] = Piece(means);
        }

        var (x0, x1, x2, x3) = (byPowerOfX[0], byPowerOfX[1], byPowerOfX[2], byPowerOfX[3]);
        _y0 = new(x0.A, x1.A, x2.A, x3.A);
        _y1 = new(x0.B, x1.B, x2.B, x3.B);
        _y2 = new(x0.C, x1.C, x2.C, x3.C);
        _y3 = new(x0.D, x1.D, x2.D, x3.D);
    }

    private static int Samples(double cells) => (int)Math.Clamp(Math.Ceiling(cells), SamplesMin, SamplesMax);

    private static Cubic Piece(ReadOnlySpan<double> means) =>
        Cubic.Spline(Filter(means), Filter(means[1..]), Filter(means[2..]), Filter(means[3..]));

    private static double Filter(ReadOnlySpan<double> means)
    {
        double sum = 0;
        for (var i = 0; i < Kernel.Length; i++)
        {
            sum += Kernel[i] * means[i];
        }

        return sum * (1.0 / 27);
    }

    /// <summary>The mean height over the square around a knot.</summary>
    private double Mean(long column, long row)
    {
        ref var entry = ref _means[(row & (Window - 1)) * Window + (column & (Window - 1))];
        if (entry.Column != column || entry.Row != row)
        {
            var (stepX, stepY) = (_spacing / _samples.X, _spacing / _samples.Y);
            var x = _centre.X + (column - 0.5) * _spacing + 0.5 * stepX;
            var y = _centre.Y + (row - 0.5) * _spacing + 0.5 * stepY;
            double sum = 0;
            for (var j = 0; j < _samples.Y; j++)
            {
                for (var i = 0; i < _samples.X; i++)
                {
                    sum += _grid.Height(x + i * stepX, y + j * stepY);
                }
            }

            entry = (column, row, sum / (_samples.X * _samples.Y));
        }

        return entry.Mean;
    }
}
