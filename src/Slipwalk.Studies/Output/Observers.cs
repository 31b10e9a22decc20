namespace Slipwalk.Studies;

/// <summary>Shows one walk to several observers. Those that are null are left out.</summary>
internal sealed class Observers(params IWalkObserver?[] all) : IWalkObserver
{
    private readonly IWalkObserver[] _present = [.. all.OfType<IWalkObserver>()];

    public void OnTick(in TickRecord tick)
    {
        foreach (var observer in _present)
        {
            observer.OnTick(tick);
        }
    }

    public void OnStep(in StepRecord record)
    {
        foreach (var observer in _present)
        {
            observer.OnStep(record);
        }
    }

    public void OnViolation(in Violation violation)
    {
        foreach (var observer in _present)
        {
            observer.OnViolation(violation);
        }
    }
}
