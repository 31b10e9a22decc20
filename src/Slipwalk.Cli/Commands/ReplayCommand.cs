using System.CommandLine;
using System.Globalization;

namespace Slipwalk.Cli;

/// <summary>slipwalk replay: one walk of a sweep, from what the sweep stored.</summary>
internal static class ReplayCommand
{
    public static CliCommand Create()
    {
        var sweep = new Argument<string>("DIR") { Description = "The folder of a sweep or a shard." };
        var number = new Argument<string>("RUN") { Description = "The walk's number in its results.csv or report." };
        var folder = CommonOptions.Out("Where the results go. Default: run-RUN in the sweep's folder.");
        var (json, noReport) = (CommonOptions.Json(), CommonOptions.NoReport());
        var command = new CliCommand("replay", "Repeat one walk of a sweep, and write its files and report.")
        {
            sweep, number, folder, json, noReport,
        };
        command.SetAction(parsed =>
        {
            var (source, run) = (parsed.GetRequiredValue(sweep), ParseRun(parsed.GetRequiredValue(number)));
            var stored = new StoredWalk(source, run);
            var terminal = new Terminal(parsed, parsed.GetValue(json));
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

    private static int ParseRun(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var run)
        ? run
        : throw new InputException($"RUN {text}", null, "this must be a whole number from the column \"run\"");
}
