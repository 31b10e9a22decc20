using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Slipwalk.Cli;

/// <summary>The command line: its commands, and the one place where errors become messages and exit codes.</summary>
internal static class Tool
{
    private const string Description =
        "Walks a two-legged robot, or the spring-mass model of one, over rough ground. Begin with: slipwalk init";

    /// <summary>As <see cref="Run"/>, but even a bug ends in a line of text and an exit code.</summary>
    public static int RunToTheEnd(string[] args, TextWriter output, TextWriter error)
    {
        try
        {
            return Run(args, output, error);
        }
        catch (Exception fault) when (Fault.FileCause(fault) is not null)
        {
            // Run reports these itself, unless it is standard error that cannot be written.
            return ExitCode.BadInput;
        }
        catch (Exception bug)
        {
            var lines = Fault.Describe(bug).Split(Environment.NewLine).Select(Terminal.Printable);
            error.WriteLine($"error: {string.Join(Environment.NewLine, lines)}");
            return ExitCode.Bug;
        }
    }

    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        var root = new CliCommand("slipwalk", Description)
        {
            InitCommand.Create(),
            InspectCommand.Create(),
            RunCommand.Create(),
            PlayCommand.Create(),
            DriveCommand.Create(),
            ServeCommand.Create(),
            SweepCommand.Create(),
            MergeCommand.Create(),
            ReplayCommand.Create(),
            LimitCommand.Create(),
            ExportCommand.Create(),
            ReproduceCommand.Create(),
            new HelpOption(),
            new VersionOption(),
        };

        // A value such as name=@home is text, and not a file of further arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            return Fail(Misuse(parsed));
        }

        try
        {
            return parsed.Invoke(new() { Output = output, Error = error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception fault) when (Fault.IsBadInput(fault) || Fault.IsLackOfMemory(fault))
        {
            return Fail(OutputFolder.WithoutStaging(Fault.Describe(fault)));
        }
        catch (OutOfMemoryException)
        {
            return Fail(MemoryLimit.Exceeded($"slipwalk {string.Join(' ', args)}").Message);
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

    /// <summary>What is wrong with the arguments, what a misspelt one may have meant, and where the help is.</summary>
    private static string Misuse(ParseResult parsed)
    {
        List<string> sentences = [.. parsed.Errors.Select(fault => fault.Message).Distinct()];

        var command = parsed.CommandResult.Command;
        var known = command.Children.Where(child => child is not Argument).Select(child => child.Name);
        var guesses = parsed.UnmatchedTokens.Select(token => Spelling.Nearest(token, known));
        if (guesses.OfType<string>().FirstOrDefault() is { } nearest)
        {
            sentences.Add($"Did you mean {nearest}?");
        }

        var isRoot = command == parsed.RootCommandResult.Command;
        sentences.Add(isRoot ? "See: slipwalk --help" : $"See: slipwalk {command.Name} --help");
        return string.Join(' ', sentences);
    }
}
