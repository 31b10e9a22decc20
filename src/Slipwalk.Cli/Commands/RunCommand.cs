using Slipwalk.Pages;

namespace Slipwalk.Cli;

/// <summary>slipwalk run: one walk, its files and its summary.</summary>
internal static class RunCommand
{
    private const string SummaryName = "summary.json";
    private const string ReportName = "report.html";

    private const string ScenarioHeading =
        "# Every setting of the walk in this folder. \"slipwalk run scenario.toml\" repeats it exactly.\n";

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
            return Run(resolved, path, withReport: !parsed.GetValue(noReport), scenario.Terminal(parsed));
        });
        return command;
    }

    private static int Run(ResolvedScenario resolved, string path, bool withReport, Terminal terminal)
    {
        var scenario = resolved.Scenario.WithFullGait();
        using var interruption = new Interruption();
        using var folder = new OutputFolder(path, "run", withReport ? [SummaryName, ReportName] : [SummaryName]);
        StoreInput(resolved, folder, terminal);

        var report = withReport ? new WalkReport(scenario) : null;
        var loads = scenario.Robot.Model is { } model ? new MotorLoads(model) : null;
        var summary = Simulate(scenario, folder, [report, loads], terminal, interruption.Token);
        if (report is not null)
        {
            using var page = folder.CreateText(ReportName);
            report.Write(page, summary, resolved.Robot?.Reading.LoadLooks());
        }

        var json = ResultWriter.SummaryJson(scenario, summary);
        folder.Write(SummaryName, json);
        interruption.Token.ThrowIfCancellationRequested();
        folder.Commit();

        WalkPrintout.Print(scenario, summary, loads, terminal);
        var watch = withReport ? $". To watch the walk, open {folder[ReportName]}" : "";
        terminal.Say($"Results are in {folder.Path}{watch}");
        terminal.Json(json);
        return summary.Outcome == Outcome.Completed ? ExitCode.Done : ExitCode.Failed;
    }

    /// <summary>Gives the folder all that it takes to repeat the walk, and says what was read.</summary>
    private static void StoreInput(ResolvedScenario resolved, OutputFolder folder, Terminal terminal)
    {
        folder.Write("scenario.toml", ScenarioHeading + resolved.Toml);
        if (resolved.Robot is { } robot)
        {
            folder.Write(ModelFile.CopyName, robot.Mjcf);
            RobotPrintout.Brief(robot, resolved.Scenario, terminal);
        }

        foreach (var file in resolved.Files)
        {
            foreach (var (source, copyName) in file.Parts)
            {
                folder.Copy(source, copyName);
            }

            TerrainPrintout.Brief(file, terminal);
        }
    }

    private static WalkSummary Simulate(
        Scenario scenario,
        OutputFolder folder,
        IWalkObserver?[] observers,
        Terminal terminal,
        CancellationToken cancellation)
    {
        using var trajectory = folder.Create("trajectory.csv");
        using var steps = folder.Create("steps.csv");
        using var joints = scenario.Robot.Model is null ? null : folder.Create("joints.csv");
        var writer = joints is null
            ? new ResultWriter(scenario, trajectory, steps)
            : new ResultWriter(scenario, trajectory, steps, joints);
        var walk = new Walk(scenario, new Observers([writer, .. observers]));
        return terminal.WithProgress(
            "Walking",
            share: () => walk.Time / scenario.Duration,
            work: () => walk.Finish(cancellation));
    }
}
