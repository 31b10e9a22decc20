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

    /// <summary>
    /// The walker has reached the end of its path and is still there. A robot with soles stands within 5 cm and 5° of
    /// it, and any other walker steps in place.
    /// </summary>
    Arrived = 8,

    /// <summary>A foot stands over a fifth of the height beyond the map's edges, or where it has no data.</summary>
    OffMap = 16,

    /// <summary>
    /// Unknown ground ahead slows the walker. With <see cref="SafeStop"/>, it has all but stopped there.
    /// </summary>
    UnknownAhead = 32,

    /// <summary>Steps are slower or shorter than commanded, because of the limit on the legs' inputs.</summary>
    SlowedByInput = 64,

    /// <summary>Steps are slower or shorter than commanded, because of the limit on the swing foot's speed.</summary>
    SlowedByFootSpeed = 128,

    /// <summary>Steps are shorter than commanded, because the legs reach no further.</summary>
    SlowedByReach = 256,

    /// <summary>Steps are shorter than commanded, because longer ones would slip.</summary>
    SlowedByFriction = 512,

    /// <summary>The robot stands on both feet, or shifts its weight to set off.</summary>
    Standing = 1024,

    /// <summary>
    /// The whole-body QP could not be met, so the torques are the nearest that it found within the motors' limits.
    /// </summary>
    Degraded = 2048,

    /// <summary>A robot walks or turns more slowly than commanded, because of a slope, stairs or gaps.</summary>
    SlowedBySlope = 4096,

    /// <summary>
    /// The timestamp stepped back, stood still, or leapt by over ten ticks and 0.1 s. One usual tick was taken to pass.
    /// </summary>
    BadClock = 8192,

    /// <summary>A foot has landed over 2 cm from its place in the present list of footsteps.</summary>
    MissedFootstep = 16384,
}
