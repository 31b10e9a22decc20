namespace Slipwalk.Pages;

/// <summary>Saves a <see cref="Simulation"/>.</summary>
public static class SimulationFiles
{
    /// <summary>
    /// Writes the walk since the last reset into a folder, with the same files and report as <c>slipwalk run</c>. It
    /// simulates the walk again for that, and can go on afterwards. There is a scenario.toml only for a scenario that
    /// is as <see cref="ScenarioFile"/> gave it.
    /// </summary>
    /// <param name="simulation">One that records.</param>
    /// <param name="folder">
    /// It is made if need be. Results of an earlier walk are replaced, and no other file is.
    /// </param>
    /// <returns>The path of the report.</returns>
    /// <exception cref="InputException">The folder cannot be used.</exception>
    /// <exception cref="InvalidOperationException">It has no record, has taken no step, or has broken down.</exception>
    public static string Save(this Simulation simulation, string folder)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        ArgumentNullException.ThrowIfNull(folder);
        simulation.RequireRecord();
        using var results = new WalkFolder(folder, simulation.Scenario, withReport: true);
        results.StoreInput(ResolvedScenario.Of(simulation.Given));
        results.Store(simulation.Replay);
        return results.ReportPath;
    }
}
