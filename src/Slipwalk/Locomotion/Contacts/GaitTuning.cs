namespace Slipwalk;

/// <summary>The usual step's tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record GaitTuning
{
    /// <summary>The time of a swing. In a longer one errors grow more, and a shorter one strains the hips.</summary>
    [Tuned(1.1, 2.1)]
    public double SingleSupport { get; init; } = 1.66;

    /// <summary>The time in which the trailing foot is unloaded. The pendulum holds only once it is over.</summary>
    [Tuned(0.035, 0.25)]
    public double DoubleSupport { get; init; } = 0.0418;

    /// <summary>The share by which the cadence grows with the speed's square, to keep fast steps short.</summary>
    [Tuned(0.4, 3)]
    public double Hurry { get; init; } = 1.0;

    /// <summary>The share of a step's time that is given up on slick ground, since a short step leans less.</summary>
    [Tuned(0.1, 0.5)]
    public double SlickHurry { get; init; } = 0.181;

    /// <summary>The share of the way to the narrowest step that is taken there, for the same reason.</summary>
    [Tuned(0.15, 0.9)]
    public double SlickNarrowing { get; init; } = 0.404;

    /// <summary>The time that is planned for a swing, over the least that it needs.</summary>
    [Tuned(0.85, 1.4)]
    public double TimeInHand { get; init; } = 1;

    /// <summary>The share of that way for each unit of speed, since a narrow stride twists the trunk less.</summary>
    [Tuned(0.5, 4)]
    public double Narrowing { get; init; } = 2;

    /// <summary>A gait with the times that it leaves open filled in, for a walker of a height, m.</summary>
    public Gait Complete(Gait gait, double height) => gait with
    {
        SingleSupportDuration = gait.Given.SingleSupport ?? SingleSupport / Physics.Lambda(height),
        DoubleSupportDuration = gait.Given.DoubleSupport
            ?? Math.Max(DoubleSupport / Physics.Lambda(height), Gait.DoubleSupportMin),
    };
}
