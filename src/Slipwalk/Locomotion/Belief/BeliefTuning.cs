namespace Slipwalk;

/// <summary>The <see cref="TerrainBelief"/>'s tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record BeliefTuning
{
    /// <summary>A landing that is further than this from the expected height has met an edge, not a slope.</summary>
    [Tuned(0.01, 0.09)]
    public double SurpriseRise { get; init; } = 0.0535;

    /// <summary>An unexpected rise or drop of this much makes the walker wholly wary.</summary>
    [Tuned(0.03, 0.4)]
    public double WaryRise { get; init; } = 0.1;

    /// <summary>The share of its wariness that it keeps at each step.</summary>
    [Tuned(0.5, 0.97)]
    public double Memory { get; init; } = 0.93;

    /// <summary>A loaded sole whose ends slide faster than this is slipping.</summary>
    [Tuned(0.02, 0.2)]
    public double SlipSpeed { get; init; } = 0.11;

    /// <summary>A sole that is pushed along by more than this share of its load would slide on any ground.</summary>
    [Tuned(0.2, 0.6)]
    public double SlickFriction { get; init; } = 0.3;

    /// <summary>The ground counts as wholly slick after this time of slipping.</summary>
    [Tuned(0.1, 1.5)]
    public double SlipTime { get; init; } = 0.232;

    /// <summary>The rate at which that is forgotten.</summary>
    [Tuned(0.005, 0.1)]
    public double DryRate { get; init; } = 0.0185;

    /// <summary>How far from the belief the ground may be, for a walker that is wholly wary.</summary>
    [Tuned(0.06, 0.3)]
    public double WaryUncertainty { get; init; } = 0.145;

    /// <summary>The share of a landing's error of height that becomes slope.</summary>
    [Tuned(0.05, 1)]
    public double StepGain { get; init; } = 0.2;

    /// <summary>The rate at which the slope follows a standing sole's tilt.</summary>
    [Tuned(0.4, 6)]
    public double TiltRate { get; init; } = 2;
}
