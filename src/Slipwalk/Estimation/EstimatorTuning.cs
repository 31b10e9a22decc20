namespace Slipwalk;

/// <summary>The estimator's tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record EstimatorTuning
{
    /// <summary>
    /// The rate of both low-pass filters on a foot's force. Faster finds a touch sooner, in more noise.
    /// </summary>
    [Tuned(10, 100)]
    public double ForceRate { get; init; } = 85.1;

    /// <summary>A foot that bears more than this force is down.</summary>
    [Tuned(0.05, 0.4)]
    public double DownLoad { get; init; } = 0.124;

    /// <summary>The time after which a foot that has come down is trusted to be still.</summary>
    [Tuned(0.08, 0.7)]
    public double SettleTime { get; init; } = 0.183;

    /// <summary>The rate at which the base's velocity is drawn to what the standing feet say.</summary>
    [Tuned(0.8, 8)]
    public double VelocityRate { get; init; } = 1.48;

    /// <summary>The rate at which the accelerometer's bias is followed.</summary>
    [Tuned(0.03, 0.3)]
    public double BiasRate { get; init; } = 0.0697;

    /// <summary>A foot that seems to move faster than this is slipping, and counts for less.</summary>
    [Tuned(0.03, 0.3)]
    public double SlipSpeed { get; init; } = 0.0723;
}
