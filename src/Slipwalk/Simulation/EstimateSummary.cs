namespace Slipwalk;

/// <summary>
/// How far the <see cref="StateEstimator"/> was from the truth over a walk. The sensors' delay counts as its error.
/// </summary>
public sealed record EstimateSummary
{
    internal EstimateSummary(double velocityRms, double? drift) => (VelocityRms, Drift) = (velocityRms, drift);

    /// <summary>The root of the mean square of the error of the base's velocity, m/s.</summary>
    public double VelocityRms { get; }

    /// <summary>
    /// The error of its place at the end, as a share of the way. That way is the cost of transport's, so this is null
    /// when that cost is.
    /// </summary>
    public double? Drift { get; }
}
