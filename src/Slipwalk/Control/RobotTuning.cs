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
        FrictionShare = 0.556,
        TwistShare = 1.24,
        HeightWeight = 3.43,
        TrunkWeight = 0.4,
        YawWeight = 0.0375,
        HeightRate = 0.428,
        HeightDamping = 2.32,
        LoadGain = 1.46,
        TrunkRate = 1.45,
        TrunkDamping = 0.775,
        YawRate = 2.21,
        YawDamping = 0.741,
        SwingRate = 2.2,
        SwingDamping = 0.402,
        StanceRate = 0.28,
        PostureRate = 0.743,
        SprungRateShare = 0.636,
        SprungSpeedShare = 0.522,
    };

    /// <summary>The QP where only its torques are applied, and it must do all the work.</summary>
    public TrackingTuning TorqueOnly { get; init; } = new()
    {
        FrictionShare = 0.848,
        TwistShare = 1.5,
        HeightWeight = 10.1,
        TrunkWeight = 0.203,
        YawWeight = 0.105,
        HeightRate = 3.13,
        HeightDamping = 0.85,
        LoadGain = 4.27,
        TrunkRate = 4.11,
        TrunkDamping = 1.05,
        YawRate = 2,
        YawDamping = 1.76,
        SwingRate = 12,
        SwingDamping = 0.736,
        StanceRate = 15.3,
        PostureRate = 5.89,
        SprungRateShare = 0.678,
        SprungSpeedShare = 0.525,
    };
}
