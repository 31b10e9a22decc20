namespace Slipwalk.Native;

/// <summary>A controller that any thread may call. A new map never holds what a tick needs.</summary>
internal sealed class SharedController(Briefing briefing)
{
    private readonly Controller _controller = Controller.Create(briefing);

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

    public void UpdateMap(Map map) => _controller.UpdateMap(map);
}
