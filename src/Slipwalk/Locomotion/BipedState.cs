namespace Slipwalk;

/// <summary>One foot as it is estimated, in the world's axes.</summary>
/// <param name="Place">The middle of its sole at the height of its lower end, or the bottom of its ball, m.</param>
/// <param name="Toe">The unit vector from its heel to its toe.</param>
/// <param name="Velocity">Of that place, m/s.</param>
/// <param name="Force">The ground's on it, as a share of the weight.</param>
internal readonly record struct FootState(Vec3 Place, Vec3 Toe, Vec3 Velocity, Vec3 Force)
{
    /// <summary>How fast it turns about the vertical, rad/s.</summary>
    public double YawRate { get; init; }
}

/// <summary>What the <see cref="GaitPlanner"/> is told at a tick, in the world's axes.</summary>
internal struct BipedState
{
    /// <summary>The time since the last tick, s.</summary>
    public double Tick;

    /// <summary>The centre of mass, m, and its velocity, m/s.</summary>
    public Vec3 Centre, Velocity;

    /// <summary>The angular momentum about that centre, over the mass, m²/s.</summary>
    public Vec3 Spin;

    /// <summary>The point between the hips, m.</summary>
    public Vec3 Pelvis;

    /// <summary>Where the trunk faces, and how far it is from upright, rad.</summary>
    public double Heading, Tilt;

    public FootState Left, Right;

    /// <summary>Whether their forces are measured, and do not just stand for a switch.</summary>
    public bool FeelsForces;

    public readonly FootState Foot(Side side) => side == Side.Left ? Left : Right;

    /// <summary>
    /// The horizontal velocity at which a point mass at a height would have the whole robot's angular momentum about a
    /// place. It is the state of the ALIP (Gong and Grizzle, 2022), which a swinging leg and an impact hardly disturb.
    /// </summary>
    public readonly Vec3 AlipVelocity(Vec3 place, double height) =>
        1 / height * (Spin + (Centre - place).Cross(Velocity)).Cross(Vec3.UnitZ);
}
