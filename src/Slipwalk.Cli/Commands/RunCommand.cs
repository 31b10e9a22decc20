using Slipwalk.Pages;

namespace Slipwalk.Cli;

/// <summary>slipwalk run: one walk, its files and its summary.</summary>
internal static class RunCommand
{
    public static CliCommand Create()
    {
        var scenario = new ScenarioArguments();
        var folder = CommonOptions.Out("Where the results go. Default: out/NAME, after the scenario file.");
        var noReport = CommonOptions.NoReport();
        var command = new CliCommand("run", "Simulate one walk.")
        {
            scenario.Path, folder, scenario.Set, scenario.Json, noReport,
        };
        command.SetAction(parsed =>
        {
            var resolved = scenario.Document(parsed).Resolve(scenario.Overrides(parsed));
            var name = Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(scenario.Path));
            var path = parsed.GetValue(folder) ?? Path.Combine("out", name);
            var withReport = !parsed.GetValue(noReport);
            return ExitCodeOf(Run(resolved, path, withReport, scenario.Terminal(parsed)));
        });
        return command;
    }

    public static int ExitCodeOf(WalkSummary walk) =>
        walk.Outcome == Outcome.Completed ? ExitCode.Done : ExitCode.Failed;

    /// <summary>Simulates a walk, writes its files into a folder, and prints how it went.</summary>
    public static WalkSummary Run(ResolvedScenario resolved, string path, bool withReport, Terminal terminal)
    {
        var scenario = resolved.Scenario.WithFullGait();
        using var interruption = new Interruption();
        using var folder = new WalkFolder(path, scenario, withReport);
        folder.StoreInput(resolved);
        SayWhatWasRead(resolved, terminal);
        var causes = new Causes(scenario);
        var summary = folder.Store(Simulate, interruption.Token);

        WalkPrintout.Print(scenario, summary, causes.Explain(summary), terminal);
        var watch = withReport ? $". To watch the walk, open {folder.ReportPath}" : "";
        terminal.Say($"Results are in {path}{watch}");
        terminal.Json(ResultWriter.SummaryJson(scenario, summary));
        return summary;

        WalkSummary Simulate(IWalkObserver observer)
        {
            var walk = new Walk(scenario, new Observers(observer, causes));
            return terminal.WithProgress(
                "Walking",
                share: () => Math.Min(walk.Time / scenario.Duration, 1),
                work: () => walk.Finish(interruption.Token));
        }
    }

    public static void SayWhatWasRead(ResolvedScenario resolved, Terminal terminal)
    {
        if (resolved.Robot is { } robot)
        {
            RobotPrintout.Brief(robot, resolved.Scenario, terminal);
        }

        foreach (var file in resolved.Files)
        {
            TerrainPrintout.Brief(file, terminal);
        }
    }
}
