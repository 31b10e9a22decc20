namespace Slipwalk;

/// <summary>The observers' tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record ObserverTuning
{
    /// <summary>The rate at which the modelled DCM follows the measured one.</summary>
    [Tuned(2, 20)]
    public double DcmRate { get; init; } = 5.18;

    /// <summary>The time after a landing in which the model is not trusted. The impact is not in it.</summary>
    [Tuned(0.06, 0.5)]
    public double ImpactTime { get; init; } = 0.142;

    /// <summary>The rate at which a steady outside force is learned.</summary>
    [Tuned(0.1, 1)]
    public double ForceRate { get; init; } = 0.202;

    /// <summary>A larger error of the model than this is a push, and teaches no more.</summary>
    [Tuned(0.003, 0.02)]
    public double ErrorMax { get; init; } = 0.013;

    /// <summary>The share of a step's error of speed that is learned.</summary>
    [Tuned(0.3, 1.5)]
    public double SpeedGain { get; init; } = 1.1;

    /// <summary>The same on point feet, where no ankle takes up a part of the trim. More would overshoot.</summary>
    [Tuned(0.2, 1.2)]
    public double PointSpeedGain { get; init; } = 0.7;

    /// <summary>The same sideways, where each change of a step's time shows as such an error.</summary>
    [Tuned(0.08, 0.8)]
    public double SidewaysGain { get; init; } = 0.22;

    /// <summary>The same for its error of width.</summary>
    [Tuned(0.1, 0.9)]
    public double WidthGain { get; init; } = 0.55;
}
