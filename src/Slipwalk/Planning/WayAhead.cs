namespace Slipwalk;

/// <summary>Finds where the map runs out of footholds, so that the walker can stop short of it.</summary>
internal sealed class WayAhead(Footing footing, Gait gait)
{
    /// <summary>The distance between the places that are inspected, m: less than the smallest usable stone.</summary>
    private const double Spacing = 0.03;

    /// <summary>The steps over which a stop is spread, so that it needs no long last one.</summary>
    private const double BrakingSteps = 3;

    /// <summary>
    /// How far short it stops, as a share of the height. That leaves room for a step to keep balance.
    /// </summary>
    private const double StandoffShare = 0.35;

    /// <summary>The longest way between two footholds, as a share of the height.</summary>
    private const double JumpShare = 0.8;

    /// <summary>How far outside the feet's lines the way must be open in 3D, m, since steps stray.</summary>
    private const double SideMargin = 0.05;

    /// <summary>A shorter stride has no direction, m.</summary>
    private const double StrideMin = 1e-3;

    /// <summary>The share of the greatest rise at which an open way closes.</summary>
    private const double ClosingRise = 0.97;

    /// <summary>
    /// The share at which it opens again. Without the difference, ground at the limit would start and stop it by turns.
    /// </summary>
    private const double OpeningRise = 0.9;

    private readonly double _standoff = StandoffShare * gait.Height;
    private readonly double _jump = JumpShare * gait.Height;
    private readonly double _halfWidth = 0.5 * gait.StepWidth + (gait.IsPlanar ? 0 : SideMargin);

    /// <summary>Whether the way ended within braking distance, when last asked.</summary>
    public bool Blocked { get; private set; }

    /// <summary>
    /// The share of a stride that may be taken: 1 where the way is open, falling to zero a little before it ends,
    /// and slightly negative beyond that point.
    /// </summary>
    public double Share(Vec3 mass, double footHeight, Vec3 stride)
    {
        var length = stride.Length;
        if (length < StrideMin)
        {
            Blocked = false;
            return 1;
        }

        var way = new Frame(stride.X / length, stride.Y / length);
        var start = mass with { Z = footHeight };
        var needed = _standoff + BrakingSteps * length;
        var open = Scan(start, way, needed, _halfWidth);
        if (_halfWidth > 0)
        {
            open = Math.Min(open, Scan(start + _halfWidth * way.Left, way, needed, 0));
            open = Math.Min(open, Scan(start - _halfWidth * way.Left, way, needed, 0));
        }

        Blocked = open < needed;
        return Blocked ? Math.Max((open - _standoff) / BrakingSteps, -Spacing) / length : 1;
    }

    /// <summary>
    /// How far a chain of footholds, each in reach of the last and with nothing too tall between, leads along a line.
    /// Posts within the sweep to either side end it too.
    /// </summary>
    private double Scan(Vec3 start, Frame way, double needed, double sweep)
    {
        var jump = Blocked ? _jump - 2 * Spacing : _jump;
        var rise = (Blocked ? OpeningRise : ClosingRise) * footing.RiseMax;
        double reached = 0;
        var height = start.Z;
        var between = double.NegativeInfinity;
        for (var distance = Spacing; reached < needed && distance - reached <= jump; distance += Spacing)
        {
            var place = footing.Inspect(start + distance * way.Forward, way);
            var at = place.Position;
            var lower = double.MinNative(at.Z, height);
            between = double.MaxNative(between, footing.Highest(at - Spacing * way.Forward, at));
            if (sweep > 0 && footing.Ceiling(at, sweep + Spacing) - sweep - lower > rise)
            {
                between = double.MaxNative(between, TallestPost(at, way, sweep));
            }

            if (place.Cost < Footing.Forbidden && between - lower <= rise && height - at.Z <= rise)
            {
                reached = distance;
                height = at.Z;
                between = double.NegativeInfinity;
            }
        }

        return reached;
    }

    /// <summary>
    /// The highest ground across the way, less what a side slope of 45° explains. Its two sweeps lie close enough to
    /// catch a single raised sample of a fine grid.
    /// </summary>
    private double TallestPost(Vec3 at, Frame way, double sweep)
    {
        var side = sweep * way.Left;
        var before = at - 0.5 * Spacing * way.Forward;
        var here = footing.Highest(at - side, at + side);
        return double.MaxNative(here, footing.Highest(before - side, before + side)) - sweep;
    }
}
