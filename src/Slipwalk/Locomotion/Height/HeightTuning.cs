namespace Slipwalk;

/// <summary>The <see cref="HeightReference"/>'s tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record HeightTuning
{
    /// <summary>The share of a leg's length that is used. A straight knee cannot lift, or feel the ground.</summary>
    [Tuned(0.93, 1.03)]
    public double Extension { get; init; } = 0.975;

    /// <summary>The share of a step's rise that the hips have made when its foot lands.</summary>
    [Tuned(0.15, 0.8)]
    public double RiseShare { get; init; } = 0.389;

    /// <summary>
    /// How far the hips rise for each unit of slope uphill, where bent knees would use up the ankles' range.
    /// </summary>
    [Tuned(0.04, 0.5)]
    public double UphillRise { get; init; } = 0.0872;

    /// <summary>The rate at which the hips follow their goal.</summary>
    [Tuned(3, 10)]
    public double Rate { get; init; } = 6.34;

    /// <summary>Their greatest acceleration. Downwards it must leave the stance foot some load.</summary>
    [Tuned(0.2, 0.8)]
    public double AccelerationMax { get; init; } = 0.622;

    /// <summary>The legs' reach is judged for where the hips will be after this time.</summary>
    [Tuned(0.1, 1)]
    public double Preview { get; init; } = 0.23;

    /// <summary>
    /// At lift-off the hips may be this far above the landing foot's reach. It shrinks with the swing.
    /// </summary>
    [Tuned(0.03, 0.3)]
    public double Leeway { get; init; } = 0.267;

    /// <summary>The share of a seeking foot's depth that the hips follow.</summary>
    [Tuned(0.2, 1)]
    public double SeekShare { get; init; } = 0.378;
}
