namespace Slipwalk;

/// <summary>The walker at the moment from which a step is planned.</summary>
internal struct Stance
{
    /// <summary>The stance foot, at the height that the map gives it.</summary>
    public Foothold Foot;

    public Side Landing;

    /// <summary>ξ relative to the stance foot.</summary>
    public Vec3 Offset;

    /// <summary>λ over this foot.</summary>
    public double Lambda;

    /// <summary>The time since lift-off, s.</summary>
    public double Time;

    public Vec3 SwingFoot;
    public Vec3 SwingVelocity;
    public Pace Pace;

    /// <inheritdoc cref="Footing.MayClose"/>
    public bool MayClose;

    /// <summary>How often this swing has been sent to another level.</summary>
    public int Swaps;

    /// <summary>The single support to aim for in this step, s.</summary>
    public double SingleSupport;

    /// <summary>The heading when the weight goes onto the next foot.</summary>
    public Frame Frame;

    /// <summary>The heading's turn in one step.</summary>
    public Frame Turn;

    /// <inheritdoc cref="SoleBerth"/>
    public SoleBerth Berth;

    /// <summary>The learned shift of b*, in the heading's frame.</summary>
    public Vec3 Shift;
}

/// <summary>The two footholds that are planned, for display.</summary>
/// <param name="Leg">The leg that takes the first.</param>
/// <param name="Foot">The first, m. In double support, that leg has just landed on it.</param>
/// <param name="NextFoot">The other leg's after it, m.</param>
internal readonly record struct PlannedSteps(Side Leg, Vec3 Foot, Vec3 NextFoot);

/// <summary>The next step, and the part of the steps after it that the controller needs now.</summary>
internal struct StepPlan
{
    public Foothold Foot;

    /// <summary>The ground that the swing foot passes over.</summary>
    public Skyline Skyline;

    /// <summary>When the weight begins to shift, counted from lift-off, s.</summary>
    public double ShiftTime;

    /// <summary>The soonest that the swing would allow for that, s.</summary>
    public double Soonest;

    /// <summary>The offset of ξ from the new foot that is wanted at the next lift-off.</summary>
    public Vec3 Target;

    /// <summary>The part of <see cref="Target"/> that a heel which rises will have taken away by touchdown.</summary>
    public Vec3 Braking;

    /// <summary>The foothold after this one.</summary>
    public Vec3 NextFoot;

    /// <summary>The single support before that one, s.</summary>
    public double NextSingleSupport;

    /// <summary>What the ground charges for this step and those after it.</summary>
    public double GroundCost;

    /// <summary>That, and the cost of the step's length and timing.</summary>
    public double Cost;

    /// <summary>Whether the ground left this step and those after it as the H-LIP wants them.</summary>
    public readonly bool Free => GroundCost == 0;
}
