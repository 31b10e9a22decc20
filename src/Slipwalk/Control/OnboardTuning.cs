namespace Slipwalk;

/// <summary>
/// Every tuned number of the <see cref="OnboardController"/>, by part. None has a dimension, and one set serves every
/// robot. The benchmarks' <c>tune</c> searches them together.
/// </summary>
internal sealed record OnboardTuning
{
    public static OnboardTuning Default { get; } = new();

    public EstimatorTuning Estimator { get; init; } = new();

    public PlannerTuning Planner { get; init; } = new();

    public TrackingTuning Tracking { get; init; } = new();

    public DriveTuning Drives { get; init; } = new();
}
