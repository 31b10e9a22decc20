namespace Slipwalk;

/// <summary>Finds where the map runs out of footholds, so that the walker can stop short of it.</summary>
internal sealed class WayAhead(Footing footing, Gait gait)
{
    private const double Spacing = 0.03;
    private const double BrakingSteps = 3;

    private readonly double _standoff = 0.35 * gait.Height;
    private readonly double _jump = 0.8 * gait.Height;
    private readonly double _halfWidth = 0.5 * gait.StepWidth + (gait.IsPlanar ? 0 : 0.05);

    /// <summary>Whether the way ended within braking distance, when last asked.</summary>
    public bool Blocked { get; private set; }

    /// <summary>
    /// The share of a stride that may be taken: 1 where the way is open, falling to zero a little before it ends,
    /// and slightly negative beyond that point.
    /// </summary>
    public double Share(Vec3 mass, double footHeight, Vec3 stride)
    {
        var length = stride.Length;
        if (length < 1e-3)
        {
            Blocked = false;
            return 1;
        }

        var way = new Frame(stride.X / length, stride.Y / length);
        var (start, needed) = (mass with { Z = footHeight }, _standoff + BrakingSteps * length);
        var open = Scan(start, way, needed, _halfWidth);
        if (_halfWidth > 0)
        {
            open = Math.Min(open, Math.Min(Scan(start + _halfWidth * way.Left, way, needed, 0), Scan(start - _halfWidth * way.Left, way, needed, 0)));
        }

        Blocked = open < needed;
        return Blocked ? Math.Max((open - _standoff) / BrakingSteps, -Spacing) / length : 1;
    }

    /// <summary>How far a chain of footholds, each in reach of the last and with nothing too tall between, leads along a line. Posts within the sweep to either side end it too.</summary>
    private double Scan(Vec3 start, Frame way, double needed, double sweep)
    {
        // Once blocked, the way must be clearly open, or ground at the very limit would start and stop the walker by turns.
        var (jump, rise) = Blocked ? (_jump - 2 * Spacing, 0.9 * footing.RiseMax) : (_jump, 0.97 * footing.RiseMax);
        var (reached, height, between) = (0.0, start.Z, double.NegativeInfinity);
        for (var distance = Spacing; reached < needed && distance - reached <= jump; distance += Spacing)
        {
            var place = footing.Inspect(start + distance * way.Forward, way);
            var z = place.Position.Z;
            between = double.MaxNative(between, footing.Highest(place.Position - Spacing * way.Forward, place.Position));

            // The sweeps lie close enough to catch a single raised sample of a fine grid, and allow a side slope of 45°.
            var mayBlock = sweep > 0 && footing.Ceiling(place.Position, sweep + Spacing) - sweep - double.MinNative(z, height) > rise;
            for (var half = 0; half < 2 && mayBlock; half++)
            {
                var middle = place.Position - 0.5 * half * Spacing * way.Forward;
                between = double.MaxNative(between, footing.Highest(middle - sweep * way.Left, middle + sweep * way.Left) - sweep);
            }

            if (place.Cost < Footing.Forbidden && between - double.MinNative(z, height) <= rise && height - z <= rise)
            {
                (reached, height, between) = (distance, z, double.NegativeInfinity);
            }
        }

        return reached;
    }
}
