namespace Slipwalk;

/// <summary>The commanded motion, in the planner's units.</summary>
/// <param name="Velocity">In the heading's frame, m/s.</param>
/// <param name="Heading">rad.</param>
/// <param name="TurnRate">rad/s.</param>
/// <param name="IsOnRoute">Whether a route holds the walker's place.</param>
/// <param name="WayLeft">The distance to its next waypoint, m.</param>
internal readonly record struct VelocityCommand(
    Vec3 Velocity, double Heading, double TurnRate, bool IsOnRoute, double WayLeft);

/// <summary>Two lines along the heading for the feet to keep to, each given by a point on it.</summary>
internal readonly record struct Lanes(Vec3 Left, Vec3 Right)
{
    public Vec3 Middle => 0.5 * (Left + Right);

    public Vec3 Of(Side side) => side == Side.Left ? Left : Right;
}

/// <summary>The periodic walk that the planner aims for.</summary>
/// <param name="Stride">The way made in one step, along and across the heading, m.</param>
/// <param name="Width">The sideways distance between the feet, m.</param>
/// <param name="SingleSupport">The time from lift-off until the weight begins to shift, s.</param>
/// <param name="Pressing">Whether steps must gain ground, even across a gap.</param>
/// <param name="Lanes">Where the feet go sideways, if the ground leaves them no choice.</param>
internal readonly record struct PeriodicGait(
    Vec3 Stride, double Width, double SingleSupport, bool Pressing, Lanes? Lanes)
{
    /// <summary>A step of less than this share of the stride gains too little ground.</summary>
    private const double StallShare = 0.3;

    /// <summary>
    /// A step towards a lane is this much wider than usual at most, m, so that the next can catch the mass.
    /// </summary>
    private const double AsideMax = 0.25;

    /// <summary>A step towards a lane keeps this share of the usual width at least.</summary>
    private const double ClosingShare = 0.5;

    /// <summary>u* for the leg that lands, in the heading's frame.</summary>
    public Vec3 Step(Side landing) => new(Stride.X, Stride.Y + landing.Sign() * Width, 0);

    /// <summary>u* from a given foothold, which heads for the landing leg's lane if there is one.</summary>
    public Vec3 Step(Side landing, Vec3 from, Frame heading)
    {
        if (Lanes is not { } lanes)
        {
            return Step(landing);
        }

        var outwards = landing.Sign() * heading.Left.Dot(lanes.Of(landing) - from);
        return new(Stride.X, landing.Sign() * Math.Clamp(outwards, ClosingShare * Width, Width + AsideMax), 0);
    }

    /// <summary>Whether a step gains too little ground.</summary>
    public bool Stalls(Vec3 step) => Pressing && step.X * Stride.X < StallShare * Stride.X * Stride.X;
}
