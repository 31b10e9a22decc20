namespace Slipwalk;

/// <summary>
/// The whole-body QP's tuned numbers, in the units of <see cref="Pendulum"/>. A weight counts against the swinging
/// foot's place.
/// </summary>
internal sealed record TrackingTuning
{
    /// <summary>The share of the map's friction that is used. The rest covers the forces' errors.</summary>
    [Tuned(0.4, 0.85)]
    public required double FrictionShare { get; init; }

    /// <summary>
    /// The share of a flat sole's grip against twisting that is used. A sole that spins ends the walk.
    /// </summary>
    [Tuned(0.1, 1.5)]
    public required double TwistShare { get; init; }

    /// <summary>The weight on the hips' height.</summary>
    [Tuned(1, 100)]
    public required double HeightWeight { get; init; }

    /// <summary>The weight on the trunk's tilt.</summary>
    [Tuned(0.03, 0.9)]
    public required double TrunkWeight { get; init; }

    /// <summary>The weight on the trunk's heading, which gives way to the twist of the swinging leg.</summary>
    [Tuned(0.003, 0.5)]
    public required double YawWeight { get; init; }

    /// <summary>The rate of feedback for the hips' height.</summary>
    [Tuned(0.4, 6)]
    public required double HeightRate { get; init; }

    /// <summary>That answer's damping ratio.</summary>
    [Tuned(0.2, 3)]
    public required double HeightDamping { get; init; }

    /// <summary>The gain with which an unknown load is learned from the height's error, in λ³.</summary>
    [Tuned(0.8, 8)]
    public required double LoadGain { get; init; }

    /// <summary>For the trunk's tilt.</summary>
    [Tuned(0.6, 6)]
    public required double TrunkRate { get; init; }

    /// <summary>That answer's damping ratio.</summary>
    [Tuned(0.1, 2.5)]
    public required double TrunkDamping { get; init; }

    /// <summary>For its heading.</summary>
    [Tuned(0.6, 6)]
    public required double YawRate { get; init; }

    /// <summary>That answer's damping ratio.</summary>
    [Tuned(0.3, 3)]
    public required double YawDamping { get; init; }

    /// <summary>For the swinging foot.</summary>
    [Tuned(0.3, 12)]
    public required double SwingRate { get; init; }

    /// <summary>That answer's damping ratio.</summary>
    [Tuned(0.15, 1.5)]
    public required double SwingDamping { get; init; }

    /// <summary>For a standing sole's velocity.</summary>
    [Tuned(0.2, 24)]
    public required double StanceRate { get; init; }

    /// <summary>For the upper body's posture.</summary>
    [Tuned(0.3, 8)]
    public required double PostureRate { get; init; }

    /// <summary>
    /// The share of the swing's rate that is left to a leg with springs, which a stiffer loop would ring.
    /// </summary>
    [Tuned(0.4, 1)]
    public required double SprungRateShare { get; init; }

    /// <summary>
    /// The share of such a leg's measured speeds that is fed back at once. It is what damps the springs.
    /// </summary>
    [Tuned(0.15, 1)]
    public required double SprungSpeedShare { get; init; }
}
