namespace Slipwalk;

/// <summary>The <see cref="StepOptimiser"/>'s tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record SteppingTuning
{
    /// <summary>The shortest step, as a share of the nominal time.</summary>
    [Tuned(0.25, 0.7)]
    public double Shortest { get; init; } = 0.451;

    /// <summary>The longest, in the same unit.</summary>
    [Tuned(1.1, 2.2)]
    public double Longest { get; init; } = 1.2;

    /// <summary>The step's time and place are fixed from this phase on, so that the foot comes down calmly.</summary>
    [Tuned(0.6, 0.88)]
    public double CommitPhase { get; init; } = 0.78;

    /// <summary>They are chosen anew if the DCM comes to need the foot further than this from that place.</summary>
    [Tuned(0.03, 0.25)]
    public double CommitSlack { get; init; } = 0.08;

    /// <summary>A foot that seeks the ground in haste aims as if it would find it after this time.</summary>
    [Tuned(0.02, 0.4)]
    public double SeekLead { get; init; } = 0.12;

    /// <summary>The cost of changing the step's time by all of it, where moving the foot by h costs 1.</summary>
    [Tuned(0.08, 1.5)]
    public double TimeCost { get; init; } = 0.2;

    /// <summary>The cost of a foot that is h from where it would catch the DCM, in the same unit.</summary>
    [Tuned(15, 200)]
    public double MissCost { get; init; } = 52;

    /// <summary>The longest step.</summary>
    [Tuned(0.8, 1.4)]
    public double Reach { get; init; } = 1.12;

    /// <summary>The share of the sole, and of the ankle's strength, that the centre of pressure uses.</summary>
    [Tuned(0.5, 0.95)]
    public double SoleShare { get; init; } = 0.78;

    /// <summary>The least time over which the centre of pressure takes an error away. Less amplifies noise.</summary>
    [Tuned(0.4, 4)]
    public double CopHorizon { get; init; } = 1.88;

    /// <summary>
    /// The cost of a swing that ends h beyond its bounds, where moving the foot by h costs 1.
    /// </summary>
    [Tuned(10, 1000)]
    public double TrespassCost { get; init; } = 145;

    /// <summary>The cost of a foot that lands while it still crosses at λ h, in the same unit.</summary>
    [Tuned(4, 150)]
    public double ScuffCost { get; init; } = 24;

    /// <summary>The trailing foot pushes on while the DCM is more than this short of its place.</summary>
    [Tuned(0.005, 0.08)]
    public double WaitLack { get; init; } = 0.0243;

    /// <summary>It does so for no longer than this.</summary>
    [Tuned(0.2, 1.5)]
    public double WaitMax { get; init; } = 0.7;

    /// <summary>How far a foot may cross inwards for each unit by which it is clear of the other.</summary>
    [Tuned(0.05, 1)]
    public double Crossing { get; init; } = 0.4;
}
