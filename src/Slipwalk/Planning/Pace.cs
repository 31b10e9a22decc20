namespace Slipwalk;

/// <summary>The periodic walk that the planner aims for.</summary>
/// <param name="Stride">The way made in one step, along and across the heading, m.</param>
/// <param name="Width">The sideways distance between the feet, m.</param>
/// <param name="SingleSupport">The time from lift-off until the weight begins to shift, s.</param>
/// <param name="Pressing">Whether steps must gain ground, even across a gap.</param>
internal readonly record struct Pace(Vec3 Stride, double Width, double SingleSupport, bool Pressing)
{
    /// <summary>A step of less than this share of the stride gains too little ground.</summary>
    private const double StallShare = 0.3;

    /// <summary>u* for the leg that lands, in the heading's frame.</summary>
    public Vec3 Step(Side landing) => new(Stride.X, Stride.Y + landing.Sign() * Width, 0);

    /// <summary>Whether a step gains too little ground.</summary>
    public bool Stalls(Vec3 step) => Pressing && step.X * Stride.X < StallShare * Stride.X * Stride.X;
}
