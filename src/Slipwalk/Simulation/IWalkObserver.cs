namespace Slipwalk;

/// <summary>Receives a walk as it happens. Implement the parts that you need.</summary>
public interface IWalkObserver
{
    /// <summary>Called at every tick, from time 0 to the last.</summary>
    void OnTick(in TickRecord tick)
    {
    }

    /// <summary>Called at the first tick after each touchdown.</summary>
    void OnStep(in StepRecord record)
    {
    }

    /// <summary>Called when an episode ends, or the walk does.</summary>
    void OnViolation(in Violation violation)
    {
    }
}

/// <summary>One tick of a walk.</summary>
public readonly record struct TickRecord
{
    /// <summary>The true state, without sensor noise or delay.</summary>
    public Observation State { get; init; }

    /// <summary>The command that is held until the next tick, with its inputs cut to the actuators' limit.</summary>
    public Command Command { get; init; }

    /// <summary>
    /// The whole state of a robot that has a model; else null. The next tick overwrites it. <see cref="State"/> then
    /// has the centre of mass as its mass, and the middle of each sole as its foot.
    /// </summary>
    public JointRecord? Joints { get; init; }

    /// <summary>The reference height, m.</summary>
    public double HeightReference { get; init; }

    /// <summary>The left leg's true force, N.</summary>
    public double LeftForce { get; init; }

    /// <summary>The right leg's true force, N.</summary>
    public double RightForce { get; init; }

    /// <summary>The push on the mass, N.</summary>
    public Vec3 Push { get; init; }

    /// <summary>The commanded heading, in degrees from x towards y.</summary>
    public double HeadingDeg { get; init; }

    /// <summary>The commanded mean speed along that heading, m/s.</summary>
    public double TargetSpeed { get; init; }

    /// <summary>The commanded mean speed to its left, m/s.</summary>
    public double TargetLateralSpeed { get; init; }

    /// <summary>Whether the walk's fall is already judged, and the robot is only followed to the ground.</summary>
    internal bool IsAfterFall { get; init; }
}
