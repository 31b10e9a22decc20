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

    public Vec3 LeftFoot;
    public Vec3 RightFoot;
    public bool LeftDown;
    public bool RightDown;

    public readonly Vec3 Foot(Side side) => side == Side.Left ? LeftFoot : RightFoot;
}
