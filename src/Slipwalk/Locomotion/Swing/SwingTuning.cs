namespace Slipwalk;

/// <summary>The <see cref="SwingSpline"/>'s tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record SwingTuning
{
    /// <summary>A slow leg keeps at least this share of the usual clearance. A lower foot scuffs.</summary>
    private const double ClearanceShareMin = 0.4;

    /// <summary>How far the foot rises above the highest ground on its way.</summary>
    [Tuned(0.035, 0.16)]
    public double Clearance { get; init; } = 0.0754;

    /// <summary>The phase at which the foot is over its foothold.</summary>
    [Tuned(0.8, 1.05)]
    public double Arrival { get; init; } = 0.968;

    /// <summary>The share of its crossing in which it gains speed.</summary>
    [Tuned(0.12, 0.4)]
    public double GainShare { get; init; } = 0.22;

    /// <summary>That in which it brakes. Gentler braking leaves it slower if the ground comes early.</summary>
    [Tuned(0.15, 0.5)]
    public double BrakeShare { get; init; } = 0.3;

    /// <summary>The speed at which it meets the expected ground. A slower foot lands at an uncertain time.</summary>
    [Tuned(0.15, 0.32)]
    public double LandingSpeed { get; init; } = 0.232;

    /// <summary>The speed at which it goes on down, if the ground is not there.</summary>
    [Tuned(0.2, 1)]
    public double SeekSpeed { get; init; } = 0.704;

    /// <summary>The least time over which its path is planned. Less would chatter.</summary>
    [Tuned(0.07, 0.3)]
    public double Horizon { get; init; } = 0.15;

    /// <summary>A foot that strikes before this phase is lifted over the obstacle. Later it is put down.</summary>
    [Tuned(0.3, 0.75)]
    public double LiftOverPhase { get; init; } = 0.701;

    /// <summary>The time that lifting it over takes.</summary>
    [Tuned(0.2, 1)]
    public double LiftOverTime { get; init; } = 0.35;

    /// <summary>The share of the trunk's error of heading that the foot follows, which spares the hip's yaw.</summary>
    [Tuned(0.2, 1)]
    public double HeadingShare { get; init; } = 0.6;

    /// <summary>The phase by which the sole is turned to lie as it will land.</summary>
    [Tuned(0.1, 0.7)]
    public double AlignPhase { get; init; } = 0.356;

    /// <summary>The time of its fall over that of an equal rise.</summary>
    [Tuned(0.7, 2.2)]
    public double FallShare { get; init; } = 1.3;

    /// <summary>The distance that it keeps from an edge which it passes.</summary>
    [Tuned(0.01, 0.08)]
    public double Berth { get; init; } = 0.0266;

    /// <summary>The depth below the expected ground from which it seeks at that speed.</summary>
    [Tuned(0.01, 0.15)]
    public double HasteDepth { get; init; } = 0.125;

    /// <summary>The share of the leg's greatest vertical acceleration that a swing is planned with.</summary>
    [Tuned(0.3, 1.5)]
    public double LiftShare { get; init; } = 0.75;

    /// <summary>The same for the horizontal one.</summary>
    [Tuned(0.8, 3)]
    public double SweepShare { get; init; } = 1.8;

    /// <summary>How far it may move before it is clear of the ground beside it.</summary>
    [Tuned(0.005, 0.04)]
    public double FreeWay { get; init; } = 0.0147;

    /// <summary>The share of the ground's uncertainty that it clears before it sets off.</summary>
    [Tuned(0.1, 1)]
    public double RiseDoubt { get; init; } = 0.338;

    /// <summary>The share above which it has arrived.</summary>
    [Tuned(0.2, 1.5)]
    public double FallDoubt { get; init; } = 0.704;

    /// <summary>
    /// The greatest vertical acceleration, however strong the motors. More would shake the trunk and ring springs.
    /// </summary>
    [Tuned(2, 9)]
    public double LiftMax { get; init; } = 4.89;

    /// <summary>The same for the horizontal one.</summary>
    [Tuned(5, 18)]
    public double SweepMax { get; init; } = 8.5;

    /// <summary>No acceleration is above this many times the planned ones, whatever the goal does.</summary>
    [Tuned(0.8, 2.5)]
    public double Reserve { get; init; } = 2.2;

    /// <summary>The greatest acceleration of a crossing, in its length over the square of its time.</summary>
    public double Briskness() => 1 / (Math.Min(GainShare, BrakeShare) * (1 - 0.5 * (GainShare + BrakeShare)));

    /// <summary>
    /// These numbers for a leg that is too slow to reach the usual clearance in the usual time. A longer step would let
    /// the DCM's errors grow too far, so the arch is lower instead, and its landing slower. A clearance that the gait
    /// gives is kept.
    /// </summary>
    public SwingTuning Within(WalkerLimits walker)
    {
        var time = walker.Gait.SingleSupportDuration / SwingCorridor.LevelLiftTime(walker, this);
        var share = Math.Clamp(time * time, ClearanceShareMin, 1);
        var clearance = walker.Gait.GivenSwingHeight / walker.Pendulum.Height ?? share * Clearance;
        return this with { Clearance = clearance, LandingSpeed = share * LandingSpeed };
    }
}
