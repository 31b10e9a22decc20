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

    /// <summary>The rate until the robot's is measured, Hz.</summary>
    private const double UsualRate = 500;

    /// <summary>The time for which the first state is waited for. DDS finds a peer in well under a second.</summary>
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(5);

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
            wire.Scenario.Path, wire.Unitree, check, network, wire.Domain, patience, folder, wire.Scenario.Set, noReport,
        };
        command.SetAction(parsed =>
        {
            var (terminal, address) = (new Terminal(parsed), wire.Address(parsed, parsed.GetRequiredValue(network)));
            var (resolved, robot) = wire.Resolve(parsed);
            var setup = new DriveSetup(resolved.Scenario, UsualRate, Checked(parsed.GetValue(patience)));
            var name = Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(wire.Scenario.Path));
            var path = parsed.GetValue(check) ? null : parsed.GetValue(folder) ?? DriveFolder.Unused("out", name);
            RunCommand.SayWhatWasRead(resolved, terminal);
            RequireConsent(address, terminal);
            if (path is not null)
            {
                Prepare(setup, path, terminal);
            }

            var exitCode = Connect(resolved, setup, robot, address, path, terminal);
            if (path is not null)
            {
                ReplayCommand.ReplayDrive(path, path, withReport: !parsed.GetValue(noReport), terminal);
            }

            return exitCode;
        });
        return command;
    }

    private static double Checked(double patience) => patience is >= ReadingWatchdog.UsualPatience and <= PatienceMax
        ? patience
        : throw new InputException(
            Invariant($"--patience {patience}"),
            null,
            Invariant($"this must be from {ReadingWatchdog.UsualPatience} to {PatienceMax} s"));

    private static void RequireConsent(DdsAddress address, Terminal terminal)
    {
        if (address.IsLoopback)
        {
            return;
        }

        terminal.Note($"WARNING: {address.Interface} may lead to a real robot. Slipwalk has never run on hardware.");
        terminal.Note("The robot must hang in a gantry, with everyone clear of it and someone at its power switch.");
        if (!terminal.Ask("Type yes to go on: ").Equals("yes", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"--interface {address.Interface}", null, "this was not confirmed, so it is unused");
        }
    }

    private static void Prepare(DriveSetup setup, string folder, Terminal terminal)
    {
        DriveFolder.RequireEmpty(folder);
        if (setup.Given.Commands.Count > 0 || setup.Given.FirstPath.Count > 0)
        {
            terminal.Note("The scenario's commands and path are left out. Only the remote and the keys steer.");
        }

        if (DryRun.Of(setup) is { } mode)
        {
            var cause = $"fails at {Spelling.Of(mode)} in a simulated dry run, so it is not driven; try \"slipwalk run\"";
            throw new SettingException("robot.file", cause);
        }
    }

    /// <summary>Listens, and drives if it has a folder for the log.</summary>
    private static int Connect(
        ResolvedScenario resolved, DriveSetup setup, UnitreeRobot robot, DdsAddress address, string? folder, Terminal terminal)
    {
        using var wire = new UnitreeWire(robot, address);
        var survey = Survey.Of(wire, setup.Scenario.Briefing(), FirstWait, isSimulated: address.IsLoopback);
        SurveyPrintout.Print(wire, survey, withJoints: folder is null, terminal);
        if (folder is null)
        {
            SurveyPrintout.Conclude(survey, terminal);
            return survey.Faults.Count == 0 ? ExitCode.Done : ExitCode.Failed;
        }

        if (survey.Faults.Count > 0)
        {
            throw new InputException($"Nothing was sent to {wire.Name}", null, string.Join(' ', survey.Faults));
        }

        setup = setup with { Rate = survey.Rate };
        using var log = DriveFolder.Begin(folder, resolved, setup);
        var loop = new DriveLoop(setup, wire, log, survey.HasClock);
        terminal.Say($"Remote: {RemoteBytes.Help}.");
        terminal.Say($"Keys: {Keypad.Help}. Ctrl-C damps and ends.");
        wire.TakeControl();
        return new DriveConsole(loop, log, terminal).Run() ? ExitCode.Done : ExitCode.Failed;
    }
}
