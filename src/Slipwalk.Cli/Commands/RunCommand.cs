using System.CommandLine;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>slipwalk run: one walk, its files and its summary.</summary>
internal static class RunCommand
{
    public static System.CommandLine.Command Create()
    {
        var arguments = new ScenarioArguments();
        var folder = new Option<string>("--out") { HelpName = "DIR", Description = "Where the results go. Default: out/NAME, after the scenario file." };
        var noReport = ScenarioArguments.NoReportOption();
        var command = new System.CommandLine.Command("run", "Simulate one walk.") { arguments.Path, folder, arguments.Set, arguments.Json, noReport };
        command.SetAction(parsed => Run(
            arguments.Document(parsed).Resolve(arguments.Overrides(parsed)),
            parsed.GetValue(folder) ?? Path.Combine("out", Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(arguments.Path))),
            !parsed.GetValue(noReport),
            new(parsed, parsed.GetValue(arguments.Json))));
        return command;
    }

    private static int Run(ResolvedScenario resolved, string path, bool withReport, Terminal terminal)
    {
        var scenario = resolved.Scenario;
        using var interruption = new Interruption();
        using var folder = new OutputFolder(path, "run", ["summary.json", .. withReport ? ["report.html"] : Array.Empty<string>()]);
        folder.Write("scenario.toml", "# Every setting of the walk in this folder. \"slipwalk run scenario.toml\" repeats it exactly.\n" + resolved.Toml);
        foreach (var file in resolved.Files)
        {
            folder.Copy(file.Path, file.CopyName);
            terminal.Say(Describe(file));
        }

        var report = withReport ? new WalkReport(scenario) : null;
        var summary = Simulate(scenario, folder, report, terminal, interruption.Token);
        if (report is not null)
        {
            using var page = folder.CreateText("report.html");
            report.Write(page, summary);
        }

        var json = ResultWriter.SummaryJson(scenario, summary);
        folder.Write("summary.json", json);
        interruption.Token.ThrowIfCancellationRequested();
        folder.Commit();

        Print(scenario, summary, terminal);
        terminal.Say($"Results are in {folder.Path}{(withReport ? $". To watch the walk, open {folder["report.html"]}" : "")}");
        terminal.Json(json);
        return summary.Outcome == Outcome.Completed ? ExitCode.Done : ExitCode.Failed;
    }

    private static WalkSummary Simulate(Scenario scenario, OutputFolder folder, IWalkObserver? report, Terminal terminal, CancellationToken cancellation)
    {
        using var trajectory = folder.Create("trajectory.csv");
        using var steps = folder.Create("steps.csv");
        var writer = new ResultWriter(scenario, trajectory, steps);
        var walk = new Walk(scenario, report is null ? writer : new Both(writer, report));
        return terminal.WithProgress("Walking", () => walk.Time / scenario.Duration, () => walk.Finish(cancellation));
    }

    private static string Describe(SurfaceFile file)
    {
        var (min, max) = (file.Surface.Min, file.Surface.Max);
        var shape = file.Surface is HeightGrid grid
            ? Invariant($"a grid of {grid.Columns} x {grid.Rows} samples {grid.CellSize:0.######} m apart, x from {min.X:0.###} to {max.X:0.###} m, y from {min.Y:0.###} to {max.Y:0.###} m")
            : Invariant($"a profile of {((Profile)file.Surface).X.Length} points, x from {min.X:0.###} to {max.X:0.###} m");
        return Invariant($"Read the {file.Table} from {file.Path}: {shape}, heights from {min.Z:0.###} to {max.Z:0.###} m.");
    }

    private static void Print(Scenario scenario, WalkSummary walk, Terminal terminal)
    {
        terminal.Say((scenario.Name == "" ? "" : $"{scenario.Name}: ") + Verdict.Headline(walk));
        foreach (var sentence in Verdict.Story(scenario, walk))
        {
            terminal.Say(sentence);
        }

        var violations = Enum.GetValues<ViolationKind>().Where(kind => walk.Violations(kind) > 0).Select(kind => Invariant($"{walk.Violations(kind)} {Verdict.Name(kind)}"));
        var steady = scenario.Commands.Count == 0 && scenario.Waypoints.Count == 0;
        var speed = walk.MeanSpeed is not { } mean ? "too few steps to tell"
            : Verdict.Speed(mean) + (steady ? Invariant($" (asked for {scenario.Gait.MeanSpeed():0.000})") : "")
                + (scenario.Gait.StepWidth == 0 ? "" : $", and {Verdict.Speed(walk.MeanLateralSpeed ?? 0)} to the left")
                + (walk.Arrived || walk.SafeStop ? ", counting the steps in place" : "");
        terminal.Say();
        terminal.Table(
        [
            ["Controller", Spelling.Of(scenario.Controller.Kind)],
            ["Violations", string.Join(", ", violations.DefaultIfEmpty("none"))],
            ["Mean speed", speed],
            ["Height error", Invariant($"up to {1000 * walk.HeightErrorMax:0.0} mm")],
            ["Leg force", Invariant($"{Math.Round(walk.ForceMin) + 0.0:0} to {walk.ForceMax:0} N")],
            ["Input", Invariant($"up to {walk.InputMax:0} m/s^2 (limit {scenario.Robot.InputMax})")],
            ["Friction needed", Invariant($"{walk.FrictionNeeded:0.00}")],
        ]);
        terminal.Say();
    }

    private sealed class Both(IWalkObserver first, IWalkObserver second) : IWalkObserver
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
}
