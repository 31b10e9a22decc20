namespace Slipwalk;

/// <summary>Conditions that a controller reports with its command.</summary>
[Flags]
public enum ControlStatus
{
    /// <summary>Nothing to report.</summary>
    None = 0,

    /// <summary>A force barrier needed more than the input limit, and the limit won.</summary>
    InputLimited = 1,

    /// <summary>
    /// The observation was not finite or not physical, and was ignored: the inputs are zero and the legs keep their
    /// direction.
    /// </summary>
    BadObservation = 2,

    /// <summary>The map shows no way on, so the walker steps in place.</summary>
    SafeStop = 4,

    /// <summary>The last waypoint is reached, so the walker steps in place.</summary>
    Arrived = 8,
}
