using System.CommandLine;
using System.Globalization;
using Slipwalk.Drive;
using Slipwalk.Pages;

namespace Slipwalk.Cli;

/// <summary>slipwalk replay: one walk of a sweep, or a drive, from what that stored.</summary>
internal static class ReplayCommand
{
    public static CliCommand Create()
    {
        var sweep = new Argument<string>("DIR") { Description = "The folder of a sweep, a shard or a drive." };
        var number = new Argument<string>("RUN")
        {
            Description = "For a sweep, the walk's number in its results.csv or report.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var folder = CommonOptions.Out("Where the results go. Default: run-RUN in a sweep's folder, or a drive's own.");
        var (json, noReport) = (CommonOptions.Json(), CommonOptions.NoReport());
        var command = new CliCommand("replay", "Repeat a sweep's walk or a drive, and write its files and report.")
        {
            sweep, number, folder, json, noReport,
        };
        command.SetAction(parsed =>
        {
            var (source, terminal) = (parsed.GetRequiredValue(sweep), new Terminal(parsed, parsed.GetValue(json)));
            if (parsed.GetValue(number) is not { } text)
            {
                var results = parsed.GetValue(folder) ?? source;
                return ReplayDrive(DriveIn(source), results, withReport: !parsed.GetValue(noReport), terminal);
            }

            var run = ParseRun(text);
            var stored = new StoredWalk(source, run);
            var path = parsed.GetValue(folder) ?? Path.Combine(source, StoredWalk.FolderName(run));
            terminal.Note(stored.Description);
            var walk = RunCommand.Run(stored.Resolved, path, withReport: !parsed.GetValue(noReport), terminal);
            if (stored.Difference(walk) is { } difference)
            {
                terminal.Note(difference);
            }

            return RunCommand.ExitCodeOf(walk);
        });
        return command;
    }

    /// <summary>
    /// Writes a drive's results from its log. It fails if the controller does not repeat the commands.
    /// </summary>
    public static int ReplayDrive(DriveReplay replay, string path, bool withReport, Terminal terminal)
    {
        using var folder = new WalkFolder(path, replay.Scenario, withReport);
        var summary = folder.Store(replay.Run);
        WalkPrintout.Print(replay.Scenario, summary, causes: null, terminal);
        terminal.Say(replay.Comparison);
        terminal.Say($"Results are in {path}{(withReport ? $". To watch the drive, open {folder.ReportPath}" : "")}");
        terminal.Json(ResultWriter.SummaryJson(replay.Scenario, summary));
        return replay.IsFaithful ? ExitCode.Done : ExitCode.Failed;
    }

    private static DriveReplay DriveIn(string folder) => DriveFolder.Holds(folder)
        ? new(folder)
        : throw new InputException(folder, null, $"this has no {DriveFolder.LogName}; for a sweep, give a RUN");

    private static int ParseRun(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var run)
        ? run
        : throw new InputException($"RUN {text}", null, "this must be a whole number from the column \"run\"");
}
