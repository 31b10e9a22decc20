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
    public PeriodicGait Pace;

    /// <summary>The heading when the weight goes onto the next foot.</summary>
    public Frame Frame;

    /// <summary>The heading's turn in one step.</summary>
    public Frame Turn;

    /// <summary>The learned shift of b*, in the heading's frame.</summary>
    public Vec3 Shift;
}

/// <summary>The next step, and the part of the steps after it that the controller needs now.</summary>
internal struct StepPlan
{
    public Foothold Foot;

    /// <summary>The ground that the swing foot passes over.</summary>
    public SwingObstacle Skyline;

    /// <summary>When the weight begins to shift, counted from lift-off, s.</summary>
    public double ShiftTime;

    /// <summary>The offset of ξ from the new foot that is wanted at the next lift-off.</summary>
    public Vec3 Target;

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
