using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Slipwalk.Cli;

/// <summary>What the process returns.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A walk did not complete, or a claim does not hold.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>What shells report after Ctrl-C.</summary>
    public const int Interrupted = 130;
}

/// <summary>The command line: its commands, and the one place where errors become messages and exit codes.</summary>
internal static class Tool
{
    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        var root = new System.CommandLine.Command("slipwalk", "Walks a two-legged spring-mass robot over rough ground. Begin with: slipwalk init")
        {
            InitCommand.Create(),
            RunCommand.Create(),
            SweepCommand.Create(),
            MergeCommand.Create(),
            LimitCommand.Create(),
            ReproduceCommand.Create(),
            new HelpOption(),
            new VersionOption(),
        };

        // A value such as name=@home is text, and not a file of further arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            var command = parsed.CommandResult.Command;
            var nearest = parsed.UnmatchedTokens.Select(token => Spelling.Nearest(token, command.Children.Where(child => child is not Argument).Select(child => child.Name))).FirstOrDefault(name => name is not null);
            return Fail(string.Join(' ', parsed.Errors.Select(fault => fault.Message).Distinct())
                + (nearest is null ? "" : $" Did you mean {nearest}?") + $" See: slipwalk {(command == root ? "" : command.Name + " ")}--help");
        }

        try
        {
            return parsed.Invoke(new() { Output = output, Error = error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception fault) when (fault is InputException or SettingException or IOException or UnauthorizedAccessException)
        {
            return Fail(fault.Message);
        }
        catch (OperationCanceledException)
        {
            error.WriteLine("Interrupted.");
            return ExitCode.Interrupted;
        }

        int Fail(string message)
        {
            error.WriteLine($"error: {Terminal.Printable(message)}");
            return ExitCode.BadInput;
        }
    }
}
