namespace Slipwalk;

/// <summary>The tuned numbers of each part of the <see cref="GaitPlanner"/>.</summary>
internal sealed record PlannerTuning
{
    public GaitTuning Gait { get; init; } = new();

    public ContactTuning Contact { get; init; } = new();

    public SteppingTuning Stepping { get; init; } = new();

    public FootholdTuning Footholds { get; init; } = new();

    public SwingTuning Swing { get; init; } = new();

    public HeightTuning Height { get; init; } = new();

    public BeliefTuning Belief { get; init; } = new();

    public ObserverTuning Observers { get; init; } = new();

    public GovernorTuning Governor { get; init; } = new();
}
