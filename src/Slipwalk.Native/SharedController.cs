namespace Slipwalk.Native;

/// <summary>A controller that any thread may call. A new map never holds what a tick needs.</summary>
internal sealed class SharedController(Briefing briefing)
{
    private readonly Controller _controller = Controller.Create(briefing);
    private readonly Lock _posting = new();
    private MapOutside _outside = briefing.Map.Outside;

    public Command Update(in Observation observation)
    {
        lock (_controller)
        {
            return _controller.Update(observation);
        }
    }

    public void Steer(Steering change)
    {
        lock (_controller)
        {
            _controller.Steer(change);
        }
    }

    /// <summary>Replaces the map. Without <paramref name="outside"/>, the last map's holds.</summary>
    public void UpdateMap(Map map, MapOutside? outside)
    {
        lock (_posting)
        {
            var renewed = map with { Outside = outside ?? _outside };
            _controller.UpdateMap(renewed);
            _outside = renewed.Outside;
        }
    }
}
