namespace Slipwalk;

/// <summary>
/// One simulated walk. After it is constructed, stepping it allocates nothing, except the maps that its sensors hand to
/// another controller than the robust one.
/// </summary>
public sealed class Walk
{
    private readonly WalkLoop _loop;

    /// <summary>Sets up a walk.</summary>
    /// <param name="scenario">What to simulate.</param>
    /// <param name="observer">Receives ticks, steps and violations as they happen.</param>
    /// <param name="controller">Makes the controller. The default is <see cref="Controller.Create"/>.</param>
    /// <exception cref="SettingException">A setting is out of range or contradicts another.</exception>
    public Walk(Scenario scenario, IWalkObserver? observer = null, Func<Briefing, IController>? controller = null)
    {
        var setup = new WalkSetup(scenario);
        var driver = Require.Present("controller", (controller ?? Controller.Create)(setup.Briefing));
        _loop = new(scenario, setup, new SpringMassRig(scenario, setup, driver), observer);
    }

    /// <summary>The time of the last tick, s.</summary>
    public double Time => _loop.Time;

    /// <summary>Simulates what is left of the walk, and sums it up.</summary>
    /// <exception cref="InvalidOperationException">The controller gave a command that is not finite.</exception>
    public WalkSummary Run() => Finish(CancellationToken.None);

    /// <summary>Simulates one tick. Returns false once the walk has ended.</summary>
    /// <exception cref="InvalidOperationException">The controller gave a command that is not finite.</exception>
    public bool Step() => _loop.Step();

    /// <summary>Simulates what is left of the walk, and stops within a tick when it is cancelled.</summary>
    internal WalkSummary Finish(CancellationToken cancellation)
    {
        while (_loop.Step())
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return _loop.Summary();
    }
}
