namespace Slipwalk;

/// <summary>
/// What the controller of a <see cref="RobotModel"/> is told at each tick. Positions and velocities have the order and
/// conventions of MuJoCo's <c>qpos</c> and <c>qvel</c> for the same file.
/// </summary>
public readonly ref struct RobotState
{
    /// <inheritdoc cref="Observation.Time"/>
    public double Time { get; init; }

    /// <summary>q: the base's place and quaternion (w, x, y, z), and then the joints.</summary>
    public ReadOnlySpan<double> Positions { get; init; }

    /// <summary>v: the base's velocity in the world's axes, its angular one in its own, and then the joints.</summary>
    public ReadOnlySpan<double> Velocities { get; init; }

    /// <summary>Whether the left foot touches the ground. It is a bare switch, and may bounce.</summary>
    public bool LeftContact { get; init; }

    /// <summary>The same for the right foot.</summary>
    public bool RightContact { get; init; }
}
