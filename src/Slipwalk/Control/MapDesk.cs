namespace Slipwalk;

/// <summary>
/// Takes maps from any thread, fills in what each leaves open from the last, and hands them on in turn.
/// </summary>
internal sealed class MapDesk(Map first, Action<Map> deliver)
{
    private readonly Lock _posting = new();
    private Map _map = first;

    /// <exception cref="SettingException">A value is out of range.</exception>
    public void Post(Map map)
    {
        Require.Present("map", map).Validate();
        lock (_posting)
        {
            var renewed = map.After(_map);
            deliver(renewed);
            _map = renewed;
        }
    }
}
