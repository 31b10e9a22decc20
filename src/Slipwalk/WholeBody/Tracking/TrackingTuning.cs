namespace Slipwalk;

/// <summary>
/// The whole-body tasks' tuned numbers, in the units of <see cref="Pendulum"/>. The rates are low, since the torques
/// come late and the drives' own loops do the fast work. A weight counts against the swinging foot's place.
/// </summary>
internal sealed record TrackingTuning
{
    /// <summary>The share of the map's friction that is used. The rest covers the forces' errors.</summary>
    [Tuned(0.5, 0.95)]
    public double FrictionShare { get; init; } = 0.583;

    /// <summary>
    /// The share of a flat sole's grip against twisting that is used. A sole that spins ends the walk.
    /// </summary>
    [Tuned(0.1, 0.9)]
    public double TwistShare { get; init; } = 0.676;

    /// <summary>The weight on the hips' height.</summary>
    [Tuned(1, 100)]
    public double HeightWeight { get; init; } = 5.23;

    /// <summary>The rate at which its error is answered.</summary>
    [Tuned(0.4, 4)]
    public double HeightRate { get; init; } = 0.745;

    /// <summary>That answer's damping ratio.</summary>
    [Tuned(0.2, 2)]
    public double HeightDamping { get; init; } = 1.69;

    /// <summary>The gain with which an unknown load is learned from that error, in λ³.</summary>
    [Tuned(0.8, 8)]
    public double LoadGain { get; init; } = 1.62;

    /// <summary>The weight on the trunk's tilt.</summary>
    [Tuned(0.1, 0.9)]
    public double TrunkWeight { get; init; } = 0.331;

    /// <summary>The rate at which its error is answered.</summary>
    [Tuned(0.6, 5)]
    public double TrunkRate { get; init; } = 2.09;

    /// <summary>That answer's damping ratio.</summary>
    [Tuned(0.1, 1)]
    public double TrunkDamping { get; init; } = 0.855;

    /// <summary>The weight on the trunk's heading, which gives way to the twist of the swinging leg.</summary>
    [Tuned(0.003, 0.3)]
    public double YawWeight { get; init; } = 0.0253;

    /// <summary>The rate at which the upper body is drawn to its posture.</summary>
    [Tuned(0.3, 3)]
    public double PostureRate { get; init; } = 1.49;
}
