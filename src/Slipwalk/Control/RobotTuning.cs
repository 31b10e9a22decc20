namespace Slipwalk;

/// <summary>
/// Every tuned number of the robots' controllers, by part. None has a dimension, and one set serves every robot. The
/// benchmarks' <c>tune</c> searches them together.
/// </summary>
internal sealed record RobotTuning
{
    public static RobotTuning Default { get; } = new();

    public EstimatorTuning Estimator { get; init; } = new();

    public PlannerTuning Planner { get; init; } = new();

    public DriveTuning Drives { get; init; } = new();

    /// <summary>The QP beside the drives' own loops. Its feedback is slow, since its torques come late.</summary>
    public TrackingTuning BesideDrives { get; init; } = new()
    {
        FrictionShare = 0.65,
        TwistShare = 0.676,
        HeightWeight = 5.23,
        TrunkWeight = 0.331,
        YawWeight = 0.0253,
        HeightRate = 0.745,
        HeightDamping = 1.69,
        LoadGain = 1.62,
        TrunkRate = 2.09,
        TrunkDamping = 0.855,
        YawRate = 2.09,
        YawDamping = 0.855,
        SwingRate = 1,
        SwingDamping = 0.5,
        StanceRate = 0.5,
        PostureRate = 1.49,
    };

    /// <summary>The QP where only its torques are applied, and it must do all the work.</summary>
    public TrackingTuning TorqueOnly { get; init; } = new()
    {
        FrictionShare = 0.8,
        TwistShare = 1,
        HeightWeight = 20,
        TrunkWeight = 0.15,
        YawWeight = 0.04,
        HeightRate = 3,
        HeightDamping = 0.85,
        LoadGain = 4,
        TrunkRate = 3.4,
        TrunkDamping = 0.85,
        YawRate = 2,
        YawDamping = 2,
        SwingRate = 7.6,
        SwingDamping = 0.85,
        StanceRate = 6,
        PostureRate = 4,
    };
}
