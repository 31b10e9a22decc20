namespace Slipwalk;

/// <summary>A controller of a <see cref="RobotModel"/>: a step function that is called once a tick.</summary>
public interface IJointController
{
    /// <summary>Answers one reading. The command's numbers must last until the next call.</summary>
    JointCommand Update(scoped in Reading reading);

    /// <inheritdoc cref="IController.UpdateMap"/>
    void UpdateMap(Map map)
    {
    }

    /// <summary>
    /// Takes a change of the commanded motion, when a walk is steered while it runs. It is to act from its time, as if
    /// the briefing's commands had ended with it.
    /// </summary>
    /// <exception cref="InvalidOperationException">It cannot be steered, which is the default.</exception>
    void Schedule(Steering change) => throw new InvalidOperationException("This controller takes no live commands.");
}

/// <summary>A controller that can look at a map through a window, which spares a walk a copy of each part.</summary>
internal interface IMapReader
{
    /// <summary>Takes a map in the states' frame, between two ticks and on their thread.</summary>
    void Adopt(in ElevationMap chart);
}
