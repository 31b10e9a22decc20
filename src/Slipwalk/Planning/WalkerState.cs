namespace Slipwalk;

/// <summary>The planner's input at each tick: the best estimate of the centre of mass and the feet, now.</summary>
internal struct WalkerState
{
    /// <summary>The time since the walk began, s.</summary>
    public double Time;

    /// <summary>The time since the last tick, s.</summary>
    public double Tick;

    /// <summary>How late a touchdown or a lift-off is reported, s.</summary>
    public double Latency;

    /// <summary>The centre of mass, m.</summary>
    public Vec3 Position;

    /// <summary>Its velocity, m/s.</summary>
    public Vec3 Velocity;

    /// <summary>
    /// Where the trunk of a walker with limbs faces, rad. It counts whole turns, as the heading does.
    /// </summary>
    public double Facing;

    /// <summary>The centre of pressure's offset from the leading foot, m.</summary>
    public Vec3 Pressure;

    public Vec3 LeftFoot;
    public Vec3 RightFoot;
    public bool LeftDown;
    public bool RightDown;

    public readonly Vec3 Foot(Side side) => side == Side.Left ? LeftFoot : RightFoot;
}
