namespace Slipwalk;

/// <summary>
/// The true ground around one shape, as a net of knots that is bilinear between them. Its lines are the creases of the
/// surface and of the noise, so it is exact. A riser is a cell without width. It allocates nothing once it is made.
/// </summary>
internal sealed class GroundNet
{
    /// <summary>A knot that is no further than this from a plane lies in it, m.</summary>
    public const double Flat = 1e-7;

    /// <summary>The most lines that one lattice or profile gives along an axis. A finer one is thinned.</summary>
    private const int LinesMax = 48;

    /// <summary>Lines nearer to each other than this are one, unless a riser lies between them, m.</summary>
    private const double Coincident = 1e-6;

    /// <summary>The least rise between such lines that counts as a riser, m.</summary>
    private const double RiserMin = 1e-4;

    /// <summary>How far the shape may move before the net is made anew, as a share of its radius.</summary>
    private const double SlackShare = 0.25;

    /// <summary>The least such distance, m: some tens of ticks.</summary>
    private const double SlackMin = 0.03;

    private readonly Ground _ground;
    private readonly double[] _x;
    private readonly double[] _y;
    private readonly double[] _z;
    private Box _area = new(double.NaN, 0, 0, 0);
    private bool _isWoven;

    public GroundNet(Ground ground)
    {
        _ground = ground;
        var lattices = (ground.NoiseSpacing is null ? 0 : 1) + (ground.Surface is HeightGrid ? 1 : 0);
        var corners = ground.Surface is Profile profile ? Math.Min(profile.X.Length, LinesMax) : 0;
        _y = new double[2 + lattices * (LinesMax + 1)];
        _x = new double[_y.Length + 4 * corners];
        _z = new double[_x.Length * _y.Length];
    }

    /// <summary>No ground in it is higher, m.</summary>
    public double Ceiling { get; private set; }

    /// <summary>The normal of the plane in which all its knots lie; null if there is none.</summary>
    public Vec3? PlaneNormal { get; private set; }

    /// <summary>The number of lines across x.</summary>
    public int Columns { get; private set; }

    /// <summary>The number of lines across y.</summary>
    public int Rows { get; private set; }

    /// <summary>
    /// Moves it, if need be, so that it holds a disc. Only <see cref="Ceiling"/> is known after this.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cover(Vec3 centre, double radius)
    {
        var holds = centre.X - radius >= _area.West && centre.X + radius <= _area.East
            && centre.Y - radius >= _area.South && centre.Y + radius <= _area.North;
        if (!holds)
        {
            Survey(centre, radius + Math.Max(SlackShare * radius, SlackMin));
        }
    }

    /// <summary>Works out the knots, which also makes the ceiling exact.</summary>
    public void Weave()
    {
        if (_isWoven)
        {
            return;
        }

        Columns = Lines(_x, _area.West, _area.East, alongX: true);
        Rows = Lines(_y, _area.South, _area.North, alongX: false);
        Ceiling = double.NegativeInfinity;
        for (var i = 0; i < Columns * Rows; i++)
        {
            _z[i] = _ground.Height(_x[i % Columns], _y[i / Columns]);
            Ceiling = Math.Max(Ceiling, _z[i]);
        }

        FindPlane();
        _isWoven = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Knot(int column, int row) => new(_x[column], _y[row], _z[row * Columns + column]);

    /// <summary>The cells that a box touches.</summary>
    public CellBlock Within(Vec3 least, Vec3 most) => new(
        CellAt(_x, Columns, least.X),
        CellAt(_y, Rows, least.Y),
        CellAt(_x, Columns, most.X),
        CellAt(_y, Rows, most.Y));

    /// <summary>How far a point lies under it; negative above it.</summary>
    public double Depth(Vec3 point)
    {
        var (column, row) = (CellAt(_x, Columns, point.X), CellAt(_y, Rows, point.Y));
        var u = (point.X - _x[column]) / (_x[column + 1] - _x[column]);
        var v = (point.Y - _y[row]) / (_y[row + 1] - _y[row]);
        var i = row * Columns + column;
        var south = Lattice.Lerp(_z[i], _z[i + 1], u);
        var north = Lattice.Lerp(_z[i + Columns], _z[i + Columns + 1], u);
        return Lattice.Lerp(south, north, v) - point.Z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CellAt(double[] lines, int count, double at)
    {
        var cell = 0;
        while (cell < count - 2 && lines[cell + 1] <= at)
        {
            cell++;
        }

        return cell;
    }

    /// <summary>Lists a lattice's lines between two ends, or every so many of them if there are too many.</summary>
    private static int LatticeLines(Span<double> lines, double from, double to, double knot, double spacing)
    {
        var stride = spacing * Math.Ceiling((to - from) / spacing / LinesMax);
        var count = 0;
        for (var i = Math.Floor((from - knot) / stride) + 1; knot + i * stride < to && count <= LinesMax; i++)
        {
            lines[count++] = knot + i * stride;
        }

        return count;
    }

    /// <summary>
    /// Lists a profile's points between two ends. Where there are too many, it keeps the risers first.
    /// </summary>
    private static int ProfileLines(Span<double> lines, double from, double to, Profile profile)
    {
        var x = profile.X;
        var (first, last) = (profile.PointBefore(from) + 1, profile.PointBefore(to));
        var stride = (last - first) / LinesMax + 1;
        var count = 0;
        for (var i = first; i <= last && count + 2 <= lines.Length; i++)
        {
            var isRiser = i > 0 && x[i] == x[i - 1];
            if (isRiser)
            {
                lines[count++] = Math.BitDecrement(x[i]);
            }

            var startsRiser = i < last && x[i] == x[i + 1];
            if (isRiser || (i % stride == 0 && !startsRiser))
            {
                lines[count++] = x[i];
            }
        }

        return count;
    }

    private void FindPlane()
    {
        var corner = Knot(0, 0);
        var normal = (Knot(Columns - 1, 0) - corner).Cross(Knot(0, Rows - 1) - corner).Unit();
        var isPlane = true;
        for (var i = 0; i < Columns * Rows && isPlane; i++)
        {
            isPlane = Math.Abs(normal.Dot(Knot(i % Columns, i / Columns) - corner)) <= Flat;
        }

        PlaneNormal = isPlane ? normal : null;
    }

    private void Survey(Vec3 centre, double range)
    {
        var corner = new Vec3(range, range, 0);
        _area = Box.Around(centre, range);
        _isWoven = false;
        Ceiling = _ground.Survey(centre - corner, centre + corner, alongX: false).Ceiling;
    }

    private int Lines(Span<double> lines, double from, double to, bool alongX)
    {
        (lines[0], lines[1]) = (from, to);
        var count = 2;
        if (_ground.NoiseSpacing is { } spacing)
        {
            count += LatticeLines(lines[count..], from, to, 0, spacing);
        }

        if (_ground.Surface is HeightGrid grid)
        {
            var (knot, cell) = alongX ? (grid.Min.X, grid.CellSize) : (grid.Min.Y, grid.CellSizeY);
            count += LatticeLines(lines[count..], from, to, knot, cell);
        }
        else if (alongX)
        {
            count += ProfileLines(lines[count..], from, to, (Profile)_ground.Surface);
        }

        lines[..count].Sort();
        var kept = 1;
        foreach (var line in lines[1..count])
        {
            if (line - lines[kept - 1] > Coincident || (alongX && IsRiser(lines[kept - 1], line)))
            {
                lines[kept++] = line;
            }
        }

        return kept;
    }

    private bool IsRiser(double before, double after) =>
        Math.Abs(_ground.Surface.Height(after, _area.South) - _ground.Surface.Height(before, _area.South)) > RiserMin;
}

/// <summary>A block of a net's cells, with both ends included. A cell has the index of its south-west knot.</summary>
internal readonly record struct CellBlock(int West, int South, int East, int North);
