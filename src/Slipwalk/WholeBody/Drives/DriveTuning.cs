namespace Slipwalk;

/// <summary>
/// The tuned numbers of the drives' own loops. A leg's stiffness is in m g h for a radian, and its damping in m g h / λ
/// for a radian a second.
/// </summary>
internal sealed record DriveTuning
{
    /// <summary>The hip and knee of a swinging leg. They take up friction and a wrong strength.</summary>
    [Tuned(0.4, 4)]
    public double SwingStiffness { get; init; } = 0.808;

    /// <inheritdoc cref="SwingStiffness"/>
    [Tuned(0.08, 0.8)]
    public double SwingDamping { get; init; } = 0.106;

    /// <summary>The hip and knee of a standing leg.</summary>
    [Tuned(0.2, 2)]
    public double StanceStiffness { get; init; } = 0.723;

    /// <inheritdoc cref="StanceStiffness"/>
    [Tuned(0.08, 0.8)]
    public double StanceDamping { get; init; } = 0.204;

    /// <summary>An ankle in the air. A loaded one has none, so its sole lies down on whatever it meets.</summary>
    [Tuned(0.03, 0.2)]
    public double AnkleStiffness { get; init; } = 0.14;

    /// <summary>An ankle, loaded or not.</summary>
    [Tuned(0.01, 0.12)]
    public double AnkleDamping { get; init; } = 0.04;

    /// <summary>A joint of the upper body, in its own motor's limit for a radian.</summary>
    [Tuned(1, 10)]
    public double UpperStiffness { get; init; } = 6.96;

    /// <summary>The same for a radian in 1 / λ.</summary>
    [Tuned(0.1, 1)]
    public double UpperDamping { get; init; } = 0.63;

    /// <summary>The share of the trunk's unplanned motion that the swinging leg cancels.</summary>
    [Tuned(0.15, 1)]
    public double SwingIsolation { get; init; } = 0.663;

    /// <summary>
    /// The share of the heading's error that the standing leg's drives answer. The sole bears their twist.
    /// </summary>
    [Tuned(0.04, 0.4)]
    public double YawShare { get; init; } = 0.151;

    /// <summary>The share of its rate that they do.</summary>
    [Tuned(0.2, 1.5)]
    public double YawRateShare { get; init; } = 0.725;
}
