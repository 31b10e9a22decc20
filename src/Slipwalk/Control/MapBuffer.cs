namespace Slipwalk;

/// <summary>
/// Hands maps from any thread to the one that ticks, which never waits. It is a triple buffer: one slot is written, one
/// waits, and one is walked on. A grid is copied into its slot's own room, so once that is large enough posting leaves
/// no garbage, whose collection would pause the tick.
/// </summary>
/// <param name="first">The briefing's map.</param>
internal sealed class MapBuffer(Map first)
{
    private readonly Lock _posting = new();
    private Slot _written = new(), _waiting = new(), _walked = new();

    // What the next map keeps where it says nothing. The grid is the last one, if that lies in a slot.
    private Map _map = first;
    private (double? Uncertainty, double? Friction, MapOutside? Outside) _settings =
        (first.Uncertainty, first.Friction, first.Outside);

    private HeightGrid? _grid;

    /// <exception cref="SettingException">A value is out of range.</exception>
    public void Post(Map map)
    {
        Require.Present("map", map).Validate();
        lock (_posting)
        {
            _map = map.After(Last(needsSurface: map.Surface is null));
            (_settings, _grid) = ((_map.Uncertainty, _map.Friction, _map.Outside), null);
            Publish(new(_map));
        }
    }

    /// <inheritdoc cref="Post(Map)"/>
    public void Post(in GridView view)
    {
        Map.Validate(view.Uncertainty, view.Friction, view.Outside);
        lock (_posting)
        {
            _written.Room = HeightGrid.Refill(_written.Room, view.Heights, view.Columns, view.CellSize, view.Origin);
            _grid = _written.Room;
            _settings = (
                view.Uncertainty ?? _settings.Uncertainty,
                view.Friction ?? _settings.Friction,
                view.Outside ?? _settings.Outside);
            Publish(new(_grid, isTerrain: false, _settings.Uncertainty, _settings.Friction, _settings.Outside));
        }
    }

    /// <summary>
    /// Gives the map that was posted since the last call, if any. The one before may then be overwritten.
    /// </summary>
    public bool TryTake(out ElevationMap map)
    {
        if (!Volatile.Read(ref _waiting).IsNew)
        {
            map = default;
            return false;
        }

        _walked = Interlocked.Exchange(ref _waiting, _walked);
        (map, _walked.IsNew) = (_walked.Map, false);
        return true;
    }

    /// <summary>The last map that was posted, as one that never changes. Any thread may call this.</summary>
    public Map Latest()
    {
        lock (_posting)
        {
            return Last(needsSurface: true);
        }
    }

    private Map Last(bool needsSurface)
    {
        var (uncertainty, friction, outside) = _settings;
        var last = _grid is not null && needsSurface ? new() { Surface = _grid.Copy() } : _map;
        return last with { Uncertainty = uncertainty, Friction = friction, Outside = outside };
    }

    private void Publish(in ElevationMap map)
    {
        (_written.Map, _written.IsNew) = (map, true);
        _written = Interlocked.Exchange(ref _waiting, _written);
    }

    private sealed class Slot
    {
        public ElevationMap Map { get; set; }

        public HeightGrid? Room { get; set; }

        public bool IsNew { get; set; }
    }
}
