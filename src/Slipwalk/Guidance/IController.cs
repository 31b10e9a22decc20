namespace Slipwalk;

/// <summary>A walking controller: a step function that is called once a tick.</summary>
public interface IController
{
    /// <summary>Answers one observation.</summary>
    Command Update(in Observation observation);

    /// <summary>
    /// Takes a new map in place of the last. A walk whose sensors renew the map calls this between ticks.
    /// </summary>
    void UpdateMap(Map map)
    {
    }
}
