namespace Slipwalk;

/// <summary>The <see cref="VelocityGovernor"/>'s tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record GovernorTuning
{
    /// <summary>The acceleration at which a new speed is taken up. A sudden one would take a step backwards.</summary>
    [Tuned(0.04, 0.2)]
    public double Acceleration { get; init; } = 0.105;
}
