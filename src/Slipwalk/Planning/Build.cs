namespace Slipwalk;

/// <summary>All that the planner knows of a walker's body. The swing foot's path keeps to these limits.</summary>
/// <param name="ReachMin">The least distance from the centre of mass to a foot, m.</param>
/// <param name="ReachMax">The greatest such distance, m.</param>
/// <param name="FootSpeedMax">The swing foot's greatest speed relative to the centre of mass, m/s.</param>
/// <param name="LiftMax">Its greatest vertical acceleration, m/s².</param>
/// <param name="SweepMax">Its greatest horizontal acceleration, m/s².</param>
internal sealed record Build(double ReachMin, double ReachMax, double FootSpeedMax, double LiftMax, double SweepMax)
{
    /// <summary>What it has beyond a point mass on massless legs, if anything.</summary>
    public Limbs? Limbs { get; init; }
}

/// <summary>Legs that have mass and thickness. Their walker swings them smoothly, and begins on both feet.</summary>
/// <param name="SoleLength">The length over which a foot can press, m.</param>
/// <param name="SoleWidth">The width over which it can press, m.</param>
/// <param name="WidthMin">How close the feet may come sideways, m.</param>
/// <param name="ClimbSpeedMax">The swing foot's greatest vertical speed, m/s.</param>
/// <param name="Profile">How far a leg sticks out.</param>
/// <param name="FirstLeg">The leg that stands first.</param>
internal sealed record Limbs(
    double SoleLength, double SoleWidth, double WidthMin, double ClimbSpeedMax, LegProfile Profile, Side FirstLeg)
{
    /// <summary>Whether one foot can carry it on the toe, as it then does on the way down a step.</summary>
    public bool StandsOnItsToe { get; init; }

    /// <summary>How far below the gait's height it can crouch on flat soles, m.</summary>
    public double Crouch { get; init; }

    /// <summary>The steepest slope that it can stand facing at the gait's height, rad.</summary>
    public double AnkleRoom { get; init; } = double.PositiveInfinity;

    /// <summary>The steepest slope across which its soles lie flat, rad. Soles without a width have no limit.</summary>
    public double RollRoom { get; init; } = double.PositiveInfinity;

    /// <summary>How far the whole robot sticks out, from the ground upwards.</summary>
    public Bulge[] Bulges { get; init; } = [];

    /// <summary>Whether a shin leans back far beyond the heel, below the top of a riser that is so high.</summary>
    public bool ShinLeansOver(double riser) => Profile.LeansOver(Profile.Back, riser);
}

/// <summary>A part that meets a wall which is taller than some height and nearer than some radius, m.</summary>
internal readonly record struct Bulge(double Above, double Radius);

/// <summary>What the planner is told before it walks, besides the map.</summary>
/// <param name="Build">The walker.</param>
/// <param name="Gait">The height, width and timing to aim for.</param>
/// <param name="Stepping">How fast steps remove an error.</param>
/// <param name="ControlRate">Ticks a second.</param>
internal sealed record PlannerSetup(Build Build, Gait Gait, SteppingLaw Stepping, double ControlRate);
