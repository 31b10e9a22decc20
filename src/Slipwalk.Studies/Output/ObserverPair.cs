namespace Slipwalk.Studies;

/// <summary>Shows one walk to two observers.</summary>
internal sealed class ObserverPair(IWalkObserver first, IWalkObserver second) : IWalkObserver
{
    public void OnTick(in TickRecord tick)
    {
        first.OnTick(tick);
        second.OnTick(tick);
    }

    public void OnStep(in StepRecord record)
    {
        first.OnStep(record);
        second.OnStep(record);
    }

    public void OnViolation(in Violation violation)
    {
        first.OnViolation(violation);
        second.OnViolation(violation);
    }
}
