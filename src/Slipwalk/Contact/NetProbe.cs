namespace Slipwalk;

/// <summary>
/// Finds where balls and round rods meet a net of the ground. Every shape is made of those: a ball meets the net's
/// faces, and a rod meets its ridges. Points count from the shape's centre.
/// </summary>
internal sealed class NetProbe(TouchSet found)
{
    /// <summary>A point this share of a cell beyond its edge still lies over it, so that no seam is open.</summary>
    private const double Overlap = 1e-3;

    /// <summary>A cell whose corner is further than this from the plane of the other three is twisted, m.</summary>
    private const double TwistMin = GroundNet.Flat;

    /// <summary>Gauss-Newton steps towards the nearest point of a twisted cell.</summary>
    private const int TwistedSteps = 3;

    /// <summary>A crease that bends down by less than this is no ridge, rad.</summary>
    private const double RidgeMin = 1e-5;

    /// <summary>
    /// The ground beside a contact may rise above its plane by this slope. That lets a sole find a stair's edge just
    /// before it lies flat on the tread.
    /// </summary>
    private const double RiseMax = 0.1;

    private GroundNet _net = null!;
    private Vec3 _centre;
    private double _margin;
    private double _ceiling;
    private Mat3? _warp;
    private double _warpedRange;

    /// <summary>Begins with a shape at a place in the world, whose gaps matter up to a margin.</summary>
    public void Begin(GroundNet net, Vec3 centre, double margin)
    {
        _net = net;
        _centre = centre;
        _margin = margin;
        _ceiling = net.Ceiling;
        _warp = null;
    }

    /// <summary>
    /// Leaves out the ground beyond a box about the centre, so that more of a shape is above all of it. Returns false
    /// if the rest is one flat face.
    /// </summary>
    public bool Narrow(Vec3 extent)
    {
        var cells = Around(-extent, extent, 0);
        _ceiling = double.NegativeInfinity;
        for (var row = cells.South; row <= cells.North + 1; row++)
        {
            for (var column = cells.West; column <= cells.East + 1; column++)
            {
                _ceiling = double.MaxNative(_ceiling, _net.Knot(column, row).Z);
            }
        }

        var isOneCell = cells.West == cells.East && cells.South == cells.North;
        return !IsPlane && (!isOneCell || Math.Abs(Twist(cells.West, cells.South)) > TwistMin);
    }

    /// <summary>Whether the net is one flat face, which only balls can meet.</summary>
    public bool IsPlane => _net.PlaneNormal.HasValue;

    /// <summary>Adds a ball's contacts with faces.</summary>
    public void Ball(Vec3 centre, double radius)
    {
        if (IsAbove(centre.Z - radius))
        {
            return;
        }

        if (_warp is null && _net.PlaneNormal is { } up)
        {
            Add(centre, radius, up, up.Dot(centre - Knot(0, 0)));
            return;
        }

        var depth = _net.Depth(_centre + centre);
        var cells = Around(centre, centre, radius + Math.Max(depth, 0));
        if (depth > 0)
        {
            Unearth(centre, radius, cells);
            return;
        }

        for (var row = cells.South; row <= cells.North; row++)
        {
            for (var column = cells.West; column <= cells.East; column++)
            {
                Face(column, row, centre, radius);
            }
        }
    }

    /// <summary>Adds a rod's contacts with ridges, and with the bulges of twisted cells.</summary>
    public void Rod(Vec3 from, Vec3 to, double radius)
    {
        if (IsPlane || IsAbove(double.MinNative(from.Z, to.Z) - radius))
        {
            return;
        }

        var cells = Around(from, to, radius);
        for (var row = cells.South; row <= cells.North; row++)
        {
            for (var column = cells.West; column <= cells.East; column++)
            {
                if (column > cells.West)
                {
                    Ridge(column, row, alongY: true, from, to, radius);
                }

                if (row > cells.South)
                {
                    Ridge(column, row, alongY: false, from, to, radius);
                }

                Bulge(column, row, from, to - from, radius);
            }
        }
    }

    /// <summary>
    /// Adds the contacts of an ellipsoid, which is a ball in a space that is stretched to make it one.
    /// </summary>
    public void Ellipsoid(in Mat3 axes, Vec3 radii)
    {
        var radius = Math.Min(radii.X, Math.Min(radii.Y, radii.Z));
        _warp = Mat3.Diagonal(new(radius / radii.X, radius / radii.Y, radius / radii.Z)) * axes.Transposed;
        _warpedRange = Math.Max(radii.X, Math.Max(radii.Y, radii.Z));
        Ball(default, radius);
        Rod(default, default, radius);
    }

    /// <summary>Adds the contacts of the net's peaks with the faces of a box, a cylinder or a hull.</summary>
    public void Peaks(Solid shape, in Mat3 axes, Vec3 extent)
    {
        var cells = Around(-extent, extent, 0);
        var bottom = -shape.Reach(axes.ToLocal(-Vec3.UnitZ));
        for (var row = cells.South + 1; row <= cells.North; row++)
        {
            for (var column = cells.West + 1; column <= cells.East; column++)
            {
                var knot = Knot(column, row);
                if (knot.Z + _margin < bottom)
                {
                    continue;
                }

                var (gap, outward) = shape.NearestFace(axes.ToLocal(knot));
                var normal = -(axes * outward);
                var isPeak = gap < _margin
                    && IsRidge(normal, Knot(column - 1, row) - knot, Knot(column + 1, row) - knot)
                    && IsRidge(normal, Knot(column, row - 1) - knot, Knot(column, row + 1) - knot);
                if (isPeak)
                {
                    found.Add(knot + gap * normal, normal, gap);
                }
            }
        }
    }

    /// <summary>Whether the ground falls away from a plane, going in two opposite directions.</summary>
    private static bool IsRidge(Vec3 normal, Vec3 before, Vec3 after)
    {
        var (first, second) = (normal.Dot(before.Unit()), normal.Dot(after.Unit()));
        return first < RiseMax && second < RiseMax && first + second < -RidgeMin;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAbove(double lowest) => _warp is null && _centre.Z + lowest - _margin > _ceiling;

    private CellBlock Around(Vec3 from, Vec3 to, double radius)
    {
        var range = _margin + (_warp is null ? radius : _warpedRange);
        var least = new Vec3(double.MinNative(from.X, to.X) - range, double.MinNative(from.Y, to.Y) - range, 0);
        var most = new Vec3(double.MaxNative(from.X, to.X) + range, double.MaxNative(from.Y, to.Y) + range, 0);
        return _net.Within(_centre + least, _centre + most);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 Knot(int column, int row)
    {
        var knot = _net.Knot(column, row) - _centre;
        return _warp.HasValue ? _warp.GetValueOrDefault() * knot : knot;
    }

    private double Twist(int column, int row) =>
        _net.Knot(column + 1, row + 1).Z - _net.Knot(column + 1, row).Z
        - (_net.Knot(column, row + 1).Z - _net.Knot(column, row).Z);

    /// <summary>Adds the contact of a ball whose centre is at a distance from the ground along a normal.</summary>
    private void Add(Vec3 centre, double radius, Vec3 normal, double distance)
    {
        var gap = distance - radius;
        if (gap >= _margin)
        {
            return;
        }

        if (_warp is not { } warp)
        {
            found.Add(centre - radius * normal, normal, gap);
            return;
        }

        // The warp's rows are at right angles, so its inverse is its transpose over their squared lengths.
        var rows = warp.Transposed;
        var at = -radius * normal;
        var point = rows * new Vec3(at.X / rows.X.Dot(rows.X), at.Y / rows.Y.Dot(rows.Y), at.Z / rows.Z.Dot(rows.Z));
        var across = rows * normal;
        found.Add(point, across.Unit(), gap / across.Length);
    }

    private void Face(int column, int row, Vec3 centre, double radius)
    {
        var (nearest, normal, isOver) = Project(column, row, centre);
        var distance = normal.Dot(centre - nearest);
        if (isOver && distance >= 0)
        {
            Add(centre, radius, normal, distance);
        }
    }

    /// <summary>Adds the shortest way out for a ball whose centre is in the ground.</summary>
    private void Unearth(Vec3 centre, double radius, CellBlock cells)
    {
        var (shortest, way) = (double.PositiveInfinity, Vec3.UnitZ);
        for (var row = cells.South; row <= cells.North; row++)
        {
            for (var column = cells.West; column <= cells.East; column++)
            {
                var (nearest, normal, isOver) = Project(column, row, centre);
                var length = (nearest - centre).Length;
                if (length < shortest)
                {
                    shortest = length;
                    way = isOver || length < Vec3.Tiny ? normal : (nearest - centre).Unit();
                }
            }
        }

        Add(centre, radius, way, -shortest);
    }

    /// <summary>A cell's nearest point to another, its normal there, and whether that is within its edges.</summary>
    private (Vec3 Nearest, Vec3 Normal, bool IsOver) Project(int column, int row, Vec3 point)
    {
        var corner = Knot(column, row);
        var east = Knot(column + 1, row) - corner;
        var north = Knot(column, row + 1) - corner;
        var twist = Knot(column + 1, row + 1) - corner - east - north;
        var (u, v, isOver) = (0.5, 0.5, true);
        for (var step = twist.Size > TwistMin ? TwistedSteps : 1; step > 0; step--)
        {
            var (alongU, alongV) = (east + v * twist, north + u * twist);
            var offset = point - (corner + u * alongU + v * north);
            var (uu, uv, vv) = (alongU.Dot(alongU), alongU.Dot(alongV), alongV.Dot(alongV));
            var scale = 1 / (uu * vv - uv * uv);
            u += scale * (vv * alongU.Dot(offset) - uv * alongV.Dot(offset));
            v += scale * (uu * alongV.Dot(offset) - uv * alongU.Dot(offset));
            isOver = u is >= -Overlap and <= 1 + Overlap && v is >= -Overlap and <= 1 + Overlap;
            (u, v) = (Math.Clamp(u, 0, 1), Math.Clamp(v, 0, 1));
        }

        var tangent = east + v * twist;
        return (corner + u * tangent + v * north, tangent.Cross(north + u * twist).Unit(), isOver);
    }

    /// <summary>Tries a rod against the crease that runs from a knot to the next one along x or y.</summary>
    private void Ridge(int column, int row, bool alongY, Vec3 from, Vec3 to, double radius)
    {
        var (east, north) = alongY ? (0, 1) : (1, 0);
        var start = Knot(column, row);
        var end = Knot(column + east, row + north);
        if (_warp is null && double.MaxNative(start.Z, end.Z) + radius + _margin < double.MinNative(from.Z, to.Z))
        {
            return;
        }

        var (onRod, share) = Segments.Nearest(from, to - from, start, end - start);
        var centre = from + onRod * (to - from);
        var crest = start + share * (end - start);
        var distance = (centre - crest).Length;
        var passesUnder = onRod is > 0 and < 1 && share is > 0 and < 1 && _net.Depth(_centre + centre) > 0;
        distance = passesUnder ? -distance : distance;
        if (distance - radius >= _margin || distance == 0)
        {
            return;
        }

        // The same share of the way along the parallel lines on either side.
        var before = (1 - share) * Knot(column - north, row - east)
            + share * Knot(column - north + east, row - east + north);
        var after = (1 - share) * Knot(column + north, row + east) + share * Knot(column + 1, row + 1);
        var normal = 1 / distance * (centre - crest);
        if (IsRidge(normal, before - crest, after - crest) && (share is > 0 and < 1 || IsClear(normal, crest)))
        {
            Add(centre, radius, normal, distance);
        }

        // At a crease's end, the next one must not rise towards the rod.
        bool IsClear(Vec3 normal, Vec3 crest)
        {
            var step = share == 0 ? -1 : 2;
            var (nextColumn, nextRow) = (column + step * east, row + step * north);
            var exists = (uint)nextColumn < _net.Columns && (uint)nextRow < _net.Rows;
            return exists && normal.Dot((Knot(nextColumn, nextRow) - crest).Unit()) < RiseMax;
        }
    }

    /// <summary>
    /// Along a diagonal, a twisted cell is a parabola, whose top may reach a rod between two creases.
    /// </summary>
    private void Bulge(int column, int row, Vec3 from, Vec3 along, double radius)
    {
        var twist = Twist(column, row);
        if (Math.Abs(twist) <= TwistMin || twist * along.X * along.Y >= 0)
        {
            return;
        }

        var corner = Knot(column, row);
        var east = Knot(column + 1, row) - corner;
        var north = Knot(column, row + 1) - corner;
        var (u, v) = ((from.X - corner.X) / east.X, (from.Y - corner.Y) / north.Y);
        var (du, dv) = (along.X / east.X, along.Y / north.Y);
        var share = (along.Z - east.Z * du - north.Z * dv - twist * (u * dv + v * du)) / (2 * twist * du * dv);
        if (share is > 0 and < 1 && u + share * du is > 0 and < 1 && v + share * dv is > 0 and < 1)
        {
            Ball(from + share * along, radius);
        }
    }
}
