namespace Slipwalk;

/// <summary>What an <see cref="OnboardController"/> does with its robot.</summary>
public enum ControlMode
{
    /// <summary>The motors are slack.</summary>
    Limp,

    /// <summary>The joints move to the standing pose, and hold that until the feet carry the robot.</summary>
    Rising,

    /// <summary>It balances on both feet.</summary>
    Standing,

    /// <summary>It steps, or shifts its weight to do so.</summary>
    Walking,

    /// <summary>The motors only brake, until the controller is reset.</summary>
    Damping,
}

/// <summary>Why a controller has gone to <see cref="ControlMode.Damping"/>.</summary>
public enum StopCause
{
    /// <summary>It has not.</summary>
    None,

    /// <summary>It was told to stop.</summary>
    User,

    /// <summary>The robot has tilted, leaned or sunk too far to be caught.</summary>
    Fall,

    /// <summary>No new reading came in time.</summary>
    Stale,

    /// <summary>The IMU or the encoders repeat their numbers, although time passes.</summary>
    Frozen,

    /// <summary>Reading after reading is not finite or not physical.</summary>
    BadReadings,

    /// <summary>A joint stays far past its range.</summary>
    JointRange,
}
