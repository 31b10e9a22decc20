using System.CommandLine;

namespace Slipwalk.Cli;

/// <summary>slipwalk inspect: what was understood of a file, without a walk.</summary>
internal sealed class InspectCommand
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A robot's file, a scenario that names one, or a terrain's file.",
    };

    private readonly Option<bool> _json = CommonOptions.Json();

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = $"For a terrain, give one of {string.Join(", ", SurfaceKeys.OfGrid)}; for a robot, a key such as "
            + "gait.height. May be repeated.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _feet = new("--feet")
    {
        HelpName = "LEFT,RIGHT",
        Description = "The bodies that are a robot's feet, as robot.feet gives them.",
    };

    private readonly Option<string> _sole = new("--sole")
    {
        HelpName = "LENGTH,WIDTH",
        Description = "The size of its sole in metres, as robot.sole gives it.",
    };

    public static CliCommand Create() => new InspectCommand().Define();

    private static void InspectTerrain(string path, IEnumerable<Override> overrides, Terminal terminal)
    {
        var options = SurfaceKeys.Grid(overrides);
        try
        {
            TerrainPrintout.InFull(path, TerrainFile.Read(path, options), terminal);
        }
        catch (GridOptionException error)
        {
            throw new InputException(path, null, $"--set {error.Key} {error.Message}");
        }
    }

    /// <summary>Works a robot out as a scenario would that says nothing else.</summary>
    private static void InspectRobot(string path, List<Override> overrides, Terminal terminal)
    {
        if (overrides.Find(change => !IsOfRobot(change.Key)) is { } other)
        {
            throw new InputException(other.Source, null, "for a robot, give robot.feet, robot.sole or a key of [gait]");
        }

        var file = new Override("robot.file", TomlWriter.Quote(path), path);
        try
        {
            var resolved = new ScenarioDocument("", path, directory: "").Resolve([file, .. overrides]);
            RobotPrintout.InFull(resolved.Robot!, resolved.Scenario, terminal);
        }
        catch (InputException error) when (error.Cause.Contains("set robot.feet", StringComparison.Ordinal))
        {
            throw new InputException(error.File, error.Line, $"{error.Cause} (here, with --feet LEFT,RIGHT)");
        }
    }

    /// <summary>Works a scenario's robot out, with all that the scenario says of it.</summary>
    private static void InspectScenario(string path, List<Override> overrides, Terminal terminal)
    {
        var resolved = ScenarioDocument.Load(path).Resolve(overrides);
        var robot = resolved.Robot ?? throw new InputException(
            path, null, "is a scenario without robot.file; to inspect its terrain, give that file");
        RobotPrintout.InFull(robot, resolved.Scenario, terminal);
    }

    /// <summary>Whether a scenario's key changes what is worked out for a robot.</summary>
    private static bool IsOfRobot(string key) => key.Split('.') is ["gait", ..] or ["robot", "feet" or "sole", ..];

    /// <summary>An option's two values as the entries of a key's list.</summary>
    private static IEnumerable<Override> Pair(ParseResult parsed, Option<string> option, string key)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return [];
        }

        var source = $"{option.Name} {text}";
        return text.Split(',', StringSplitOptions.TrimEntries) is [not "" and var first, not "" and var second]
            ? [new($"{key}.0", first, source), new($"{key}.1", second, source)]
            : throw new InputException(source, null, $"write {option.Name} {option.HelpName}");
    }

    private CliCommand Define()
    {
        var command = new CliCommand("inspect", "Show what is understood of a robot's or a terrain's file.")
        {
            _file, _set, _feet, _sole, _json,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_file);
        var terminal = new Terminal(parsed, parsed.GetValue(_json));
        var set = (parsed.GetValue(_set) ?? []).Select(assignment => Override.Parse(assignment, "--set "));
        List<Override> ofRobot = [.. Pair(parsed, _feet, "robot.feet"), .. Pair(parsed, _sole, "robot.sole")];
        var hasContent = InputFile.HasContent(path);
        var extension = Path.GetExtension(path).ToUpperInvariant();
        var isXml = hasContent && RobotFile.Recognises(path);
        if (extension == ".TOML" && !isXml)
        {
            InspectScenario(path, [.. set, .. ofRobot], terminal);
        }
        else if (isXml || (!hasContent && extension == ".XML") || extension is ".URDF" or ".MJCF" or ".XACRO")
        {
            InspectRobot(path, [.. set, .. ofRobot], terminal);
        }
        else if (hasContent && ofRobot is [var given, ..])
        {
            throw new InputException(given.Source, null, $"this is for a robot, but {path} is neither MJCF nor URDF");
        }
        else
        {
            InspectTerrain(path, set, terminal);
        }
    }
}
