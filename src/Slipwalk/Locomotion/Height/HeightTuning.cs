namespace Slipwalk;

/// <summary>The <see cref="HeightReference"/>'s tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record HeightTuning
{
    /// <summary>The share of a leg's length that is used. A straight knee cannot lift, or feel the ground.</summary>
    [Tuned(0.94, 1.04)]
    public double Extension { get; init; } = 0.974;

    /// <summary>The share of a step's rise that the hips have made when its foot lands.</summary>
    [Tuned(0.1, 0.6)]
    public double RiseShare { get; init; } = 0.21;

    /// <summary>The rate at which the hips follow their goal.</summary>
    [Tuned(3, 10)]
    public double Rate { get; init; } = 5.81;

    /// <summary>Their greatest acceleration. Downwards it must leave the stance foot some load.</summary>
    [Tuned(0.2, 0.8)]
    public double AccelerationMax { get; init; } = 0.638;

    /// <summary>The share of a seeking foot's depth that the hips follow.</summary>
    [Tuned(0.2, 1)]
    public double SeekShare { get; init; } = 0.436;

    /// <summary>The same share of a step down.</summary>
    [Tuned(0.05, 0.8)]
    public double DropShare { get; init; } = 0.339;

    /// <summary>The least time in which their goal moves to its height at the landing.</summary>
    [Tuned(0.1, 1)]
    public double Horizon { get; init; } = 0.246;

    /// <summary>The angle that a step down of h asks of an ankle, rad.</summary>
    [Tuned(0.4, 4)]
    public double DropAngle { get; init; } = 1.64;

    /// <summary>The share of the ankles' room that the ground may take. The rest is the stride's.</summary>
    [Tuned(0.1, 1)]
    public double AnkleShare { get; init; } = 0.435;

    /// <summary>How far the hips rise for each radian beyond that.</summary>
    [Tuned(0.03, 0.4)]
    public double StrainRise { get; init; } = 0.115;

    /// <summary>The rate at which both follow the ground.</summary>
    [Tuned(0.5, 4)]
    public double StrainRate { get; init; } = 0.986;

    /// <summary>The angle by which the trunk bows for each radian beyond that.</summary>
    [Tuned(0.3, 1.6)]
    public double BowShare { get; init; } = 0.899;

    /// <summary>How far a foot that rolls over its toe moves the centre of pressure, as a share of its sole.</summary>
    [Tuned(0.2, 0.8)]
    public double BrakingShare { get; init; } = 0.45;

    /// <summary>The time for which it rolls, at the end of a deep step down.</summary>
    [Tuned(0.6, 2)]
    public double RollTime { get; init; } = 1.2;
}
