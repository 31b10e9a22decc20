namespace Slipwalk;

/// <summary>The <see cref="ContactDetector"/>'s tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record ContactTuning
{
    /// <summary>No touch counts before this phase of the swing. The foot's force is still dying away then.</summary>
    [Tuned(0.35, 0.75)]
    public double TouchPhase { get; init; } = 0.653;

    /// <summary>The upward force that is a touch at the expected ground. Less is the model's own error.</summary>
    [Tuned(0.04, 0.3)]
    public double TouchForce { get; init; } = 0.0845;

    /// <summary>What is added to it well above that ground, where a touch is less likely.</summary>
    [Tuned(0.04, 0.3)]
    public double EarlyForce { get; init; } = 0.173;

    /// <summary>The height that counts as well above.</summary>
    [Tuned(0.01, 0.1)]
    public double EarlyHeight { get; init; } = 0.0401;

    /// <summary>
    /// A foot up there must also lag its reference's descent by this speed, as one that is held up does.
    /// </summary>
    [Tuned(0.04, 0.3)]
    public double HeldSpeed { get; init; } = 0.109;

    /// <summary>A foot that does not lag needs this many times the force.</summary>
    [Tuned(1, 5)]
    public double FreeFactor { get; init; } = 2.67;

    /// <summary>The force against a foot's travel that is a strike of its toe or heel.</summary>
    [Tuned(0.06, 0.5)]
    public double StrikeForce { get; init; } = 0.346;

    /// <summary>The same for a foot that has stalled.</summary>
    [Tuned(0.04, 0.3)]
    public double StallForce { get; init; } = 0.1;
}
