namespace Slipwalk;

/// <summary>The <see cref="SwingSpline"/>'s tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record SwingTuning
{
    /// <summary>How far the foot rises above the highest ground on its way.</summary>
    [Tuned(0.035, 0.16)]
    public double Clearance { get; init; } = 0.0636;

    /// <summary>What is added to that on ground that has surprised the walker.</summary>
    [Tuned(0.06, 0.3)]
    public double WaryClearance { get; init; } = 0.185;

    /// <summary>The phase at the top.</summary>
    [Tuned(0.3, 0.6)]
    public double Apex { get; init; } = 0.373;

    /// <summary>The phase at which the foot is over its foothold.</summary>
    [Tuned(0.75, 1.05)]
    public double Arrival { get; init; } = 0.854;

    /// <summary>The phase until which it waits to cross, for each h that the map's ground rises above it.</summary>
    [Tuned(0.1, 1)]
    public double ClimbHold { get; init; } = 0.375;

    /// <summary>How much sooner it arrives, for each h by which that ground is above its foothold.</summary>
    [Tuned(0.1, 1)]
    public double DropLead { get; init; } = 0.584;

    /// <summary>The speed at which it meets the expected ground. A slower foot lands at an uncertain time.</summary>
    [Tuned(0.07, 0.3)]
    public double LandingSpeed { get; init; } = 0.224;

    /// <summary>The speed at which it goes on down, if the ground is not there.</summary>
    [Tuned(0.2, 1)]
    public double SeekSpeed { get; init; } = 0.614;

    /// <summary>The least time over which the crossing is planned. Less would chase the foothold's noise.</summary>
    [Tuned(0.09, 0.8)]
    public double CrossingHorizon { get; init; } = 0.371;

    /// <summary>The same for the height.</summary>
    [Tuned(0.04, 0.4)]
    public double LiftHorizon { get; init; } = 0.128;

    /// <summary>The greatest acceleration.</summary>
    [Tuned(3, 30)]
    public double AccelerationMax { get; init; } = 10.3;

    /// <summary>A foot that strikes before this phase is lifted over the obstacle. Later it is put down.</summary>
    [Tuned(0.3, 0.75)]
    public double LiftOverPhase { get; init; } = 0.626;

    /// <summary>The time that lifting it over takes.</summary>
    [Tuned(0.2, 1)]
    public double LiftOverTime { get; init; } = 0.588;

    /// <summary>The share of the trunk's error of heading that the foot follows, which spares the hip's yaw.</summary>
    [Tuned(0.2, 1)]
    public double HeadingShare { get; init; } = 0.441;

    /// <summary>The phase by which the sole is turned to lie as it will land.</summary>
    [Tuned(0.1, 0.7)]
    public double AlignPhase { get; init; } = 0.299;
}
