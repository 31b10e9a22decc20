using Slipwalk.Drive;
using Slipwalk.Unitree;

namespace Slipwalk.Cli;

/// <summary>One contact with a robot. It asks, tries the model, and listens, all before it sends anything.</summary>
internal sealed class DriveSession(
    ResolvedScenario resolved, UnitreeRobot robot, DdsAddress address, double patience, Terminal terminal)
{
    /// <summary>The rate until the robot's is measured, Hz.</summary>
    private const double UsualRate = 500;

    /// <summary>The time for which the first state is waited for. DDS finds a peer in well under a second.</summary>
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(5);

    private readonly DriveSetup _setup = new(resolved.Scenario, UsualRate, patience);

    /// <summary>Only listens. Returns whether the model fits the robot.</summary>
    public bool Check()
    {
        RequireConsent();
        using var wire = new UnitreeWire(robot, address);
        var survey = Listen(wire, withJoints: true);
        SurveyPrintout.Conclude(survey, terminal);
        return survey.Faults.Count == 0;
    }

    /// <summary>Drives, with its log in a folder. Returns whether it ended as its user asked.</summary>
    public bool Drive(string folder)
    {
        DriveFolder.RequireEmpty(folder);
        RequireConsent();
        TryTheModel();
        using var wire = new UnitreeWire(robot, address);
        var survey = Listen(wire, withJoints: false);
        if (survey.Faults.Count > 0)
        {
            throw new InputException($"Nothing was sent to {wire.Name}", null, string.Join(' ', survey.Faults));
        }

        var setup = _setup with { Rate = survey.Rate };
        using var log = DriveFolder.Begin(folder, resolved, setup);
        var loop = new DriveLoop(setup, wire, log, survey.HasClock);
        terminal.Say($"Remote: {RemoteBytes.Help}.");
        terminal.Say($"Keys: {Keypad.Help}. Ctrl-C damps and ends.");
        wire.TakeControl();
        return new DriveConsole(loop, log, terminal).Run();
    }

    private void RequireConsent()
    {
        if (address.IsLoopback)
        {
            return;
        }

        terminal.Note($"WARNING: {address.Interface} may lead to a real robot. Slipwalk has never run on hardware.");
        terminal.Note("The robot must hang in a gantry, with everyone clear of it and someone at its power switch.");
        if (!terminal.Ask("Type yes to go on: ").Equals("yes", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"--interface {address.Interface}", null, "this was not confirmed");
        }
    }

    private void TryTheModel()
    {
        if (_setup.Given.Commands.Count > 0 || _setup.Given.FirstPath.Count > 0)
        {
            terminal.Note("The scenario's commands and path are left out. Only the remote and the keys steer.");
        }

        terminal.Note("Trying the model in a simulation first. Keys and buttons do nothing until it is limp.");
        if (DryRun.Of(_setup) is { } mode)
        {
            var cause = $"fails at {Spelling.Of(mode)} in a simulated dry run, so it is not driven";
            throw new SettingException("robot.file", $"{cause}; try it with \"slipwalk run\"");
        }
    }

    private Survey Listen(UnitreeWire wire, bool withJoints)
    {
        var survey = Survey.Of(wire, _setup.Scenario.Briefing(), FirstWait, isSimulated: address.IsLoopback);
        SurveyPrintout.Print(wire, survey, withJoints, terminal);
        return survey;
    }
}
