namespace Slipwalk;

/// <summary>
/// What the <see cref="GaitPlanner"/> asks of the body at a tick. All is in the world's axes, and places count from the
/// middle of the stance sole, so the estimate's drift does not matter.
/// </summary>
internal struct MotionPlan
{
    /// <summary>The foot that landed last, or that is to stand first.</summary>
    public Side Stance;

    /// <summary>Whether the other foot is in the air.</summary>
    public bool IsSwinging;

    /// <summary>The other foot's share of the weight.</summary>
    public double TrailingShare;

    /// <summary>The centre of pressure in each sole that is down, from its own middle, m.</summary>
    public Vec3 Cop;

    /// <summary>The middle of the swinging sole.</summary>
    public Motion Swing;

    /// <summary>Where that sole points, rad, and the rate at which that turns, rad/s.</summary>
    public double SwingHeading, SwingTurnRate;

    /// <summary>How firmly it is turned to that heading and to the ground's slope, from 0 at lift-off to 1.</summary>
    public double SwingAlignment;

    /// <summary>The ground's gradient under the stance foot, and where the other will land.</summary>
    public Vec3 StanceGradient, LandingGradient;

    /// <summary>The point between the hips. Only its height is planned.</summary>
    public Motion Pelvis;

    /// <summary>How far the trunk leans forwards, rad.</summary>
    public double Bow;

    /// <summary>
    /// How far the trunk must turn to face the heading, rad, and the rate at which that turns, rad/s.
    /// </summary>
    public double HeadingError, TurnRate;

    public ControlStatus Status;

    /// <summary>The one of the two gradients that belongs to a foot.</summary>
    public readonly Vec3 GradientUnder(Side side) => side == Stance ? StanceGradient : LandingGradient;
}
