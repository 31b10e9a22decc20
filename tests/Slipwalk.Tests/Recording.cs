namespace Slipwalk.Tests;

/// <summary>A whole walk kept in memory.</summary>
internal sealed class Recording : IWalkObserver
{
    public Recording(Scenario scenario, Func<Briefing, IController>? controller = null) => Summary = new Walk(scenario, this, controller).Run();

    public WalkSummary Summary { get; }

    public List<TickRecord> Ticks { get; } = [];

    public List<StepRecord> Steps { get; } = [];

    public List<Violation> Violations { get; } = [];

    public void OnTick(in TickRecord tick) => Ticks.Add(tick);

    public void OnStep(in StepRecord record) => Steps.Add(record);

    public void OnViolation(in Violation violation) => Violations.Add(violation);
}
