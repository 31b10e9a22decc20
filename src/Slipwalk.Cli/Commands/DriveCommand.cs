using System.CommandLine;
using Slipwalk.Drive;
using Slipwalk.Unitree;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>slipwalk drive: a robot, or its maker's simulator, over its own wire.</summary>
internal static class DriveCommand
{
    /// <summary>The longest patience, s. More is of no use even with a simulator that is slow.</summary>
    private const double PatienceMax = 10;

    public static CliCommand Create()
    {
        var wire = new WireArguments();
        var network = new Option<string>("--interface")
        {
            HelpName = "NAME",
            Description = "The network interface of a real robot. It asks before it uses one.",
            DefaultValueFactory = _ => DdsAddress.Loopback,
        };
        var check = new Option<bool>("--check") { Description = "Only listen, and hold the robot against the model." };
        var patience = new Option<double>("--patience")
        {
            HelpName = "SECONDS",
            Description = "How long states may fail before it damps. Raise it only for a slow simulator.",
            DefaultValueFactory = _ => ReadingWatchdog.UsualPatience,
        };
        var folder = CommonOptions.Out("Where the log and the results go. Default: a new out/NAME-drive-N.");
        var noReport = CommonOptions.NoReport();
        var command = new CliCommand("drive", "Run a robot, or its maker's simulator, over its own wire.")
        {
            wire.Scenario.Path, wire.Unitree, check, network, wire.Domain, patience,
            folder, wire.Scenario.Set, noReport,
        };
        command.SetAction(parsed =>
        {
            var (terminal, address) = (new Terminal(parsed), wire.Address(parsed, parsed.GetRequiredValue(network)));
            var (resolved, robot) = wire.Resolve(parsed);
            var session = new DriveSession(resolved, robot, address, Checked(parsed.GetValue(patience)), terminal);
            RunCommand.SayWhatWasRead(resolved, terminal);
            if (parsed.GetValue(check))
            {
                return session.Check() ? ExitCode.Done : ExitCode.Failed;
            }

            var name = Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(wire.Scenario.Path));
            var path = parsed.GetValue(folder) ?? DriveFolder.Unused("out", name);
            var wentWell = session.Drive(path);
            terminal.Say();
            var replay = new DriveReplay(path, resolved.Scenario);
            ReplayCommand.ReplayDrive(replay, path, withReport: !parsed.GetValue(noReport), terminal);
            return wentWell ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }

    private static double Checked(double patience) => patience is >= ReadingWatchdog.UsualPatience and <= PatienceMax
        ? patience
        : throw new InputException(
            Invariant($"--patience {patience}"),
            null,
            Invariant($"this must be from {ReadingWatchdog.UsualPatience} to {PatienceMax} s"));
}
