namespace Slipwalk;

/// <summary>Finds where the map runs out of footholds, so that the walker can stop short of it.</summary>
internal sealed class WayAhead(Footing footing, Gait gait)
{
    private const double Spacing = 0.03;
    private const double BrakingSteps = 3;

    private readonly double _standoff = 0.35 * gait.Height;
    private readonly double _jump = 0.8 * gait.Height;
    private readonly double _halfWidth = 0.5 * gait.StepWidth + (gait.IsPlanar ? 0 : 0.05);

    /// <summary>
    /// The share of a stride that may be taken: 1 where the way is open, falling to zero a little before it ends,
    /// and slightly negative beyond that point.
    /// </summary>
    public double Share(Vec3 mass, double footHeight, Vec3 stride)
    {
        var length = stride.Length;
        if (length < 1e-3)
        {
            return 1;
        }

        var way = new Frame(stride.X / length, stride.Y / length);
        var (start, needed) = (mass with { Z = footHeight }, _standoff + BrakingSteps * Math.Min(length, footing.StepMax));
        var open = Scan(start, way, needed);
        if (_halfWidth > 0)
        {
            open = Math.Min(open, Math.Min(Scan(start + _halfWidth * way.Left, way, needed), Scan(start - _halfWidth * way.Left, way, needed)));
        }

        return open >= needed ? 1 : Math.Max((open - _standoff) / BrakingSteps, -Spacing) / length;
    }

    /// <summary>How far a chain of footholds, each in reach of the last and with nothing too tall between, leads along a line.</summary>
    private double Scan(Vec3 start, Frame way, double needed)
    {
        var (reached, height, between) = (0.0, start.Z, double.NegativeInfinity);
        for (var distance = Spacing; reached < needed && distance - reached <= _jump; distance += Spacing)
        {
            var place = footing.Inspect(start + distance * way.Forward, way);
            var z = place.Position.Z;
            between = double.MaxNative(between, z);
            if (place.Cost < Footing.Forbidden && between - double.MinNative(z, height) <= footing.RiseMax - 0.01 && height - z <= footing.RiseMax - 0.01)
            {
                (reached, height, between) = (distance, z, double.NegativeInfinity);
            }
        }

        return reached;
    }
}
