namespace Slipwalk;

/// <summary>
/// Shows the controller the part of the map around the walker, at intervals. Like a real robot's, that map is in the
/// frame of the observations, and drifts with them.
/// </summary>
internal sealed class MapSensor(Sensors sensors, Map map)
{
    /// <summary>The time between maps unless one is given, s: that of the usual elevation mappers.</summary>
    private const double DefaultInterval = 0.1;

    /// <summary>A map that is due within this is due now, s, so that rounding does not put it off by a tick.</summary>
    private const double Rounding = 1e-9;

    private readonly ElevationMap _whole = new(map);
    private long _sent;

    /// <summary>The whole map seen through a window, if a map is due. An estimate has drifted so far, m.</summary>
    public ElevationMap? Sense(double time, Vec3 position, Vec3 drift = default)
    {
        var interval = sensors.MapInterval ?? DefaultInterval;
        if (time + Rounding < _sent * interval)
        {
            return null;
        }

        _sent = (long)((time + Rounding) / interval) + 1;
        return _whole with { Window = sensors.MapWindow(position), Origin = time * sensors.VelocityBias + drift };
    }

    /// <summary>Hands such a view to a spring-mass controller.</summary>
    public void Show(in ElevationMap view, IController controller)
    {
        // The robust controller can look through a window, which spares the walk a copy of each part.
        if (controller is Controller { Law: RobustController robust })
        {
            robust.Adopt(view);
        }
        else if (Cut(view) is { } part)
        {
            controller.UpdateMap(part);
        }
    }

    /// <summary>Hands such a view to a robot's controller.</summary>
    public void Show(in ElevationMap view, IJointController controller)
    {
        if (controller is IMapReader reader)
        {
            reader.Adopt(view);
        }
        else if (Cut(view) is { } part)
        {
            controller.UpdateMap(part);
        }
    }

    /// <summary>A copy of what a view shows; null if it shows no data.</summary>
    public Map? Cut(in ElevationMap view) =>
        map.Placed.Cut(view.Window, view.Origin) is { } part ? map.Showing(part) : null;
}
