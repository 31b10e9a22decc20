namespace Slipwalk;

/// <summary>A walking controller: a step function that is called once a tick.</summary>
public interface IController
{
    /// <summary>Answers one observation.</summary>
    Command Update(in Observation observation);
}
