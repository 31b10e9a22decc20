using System.CommandLine;

namespace Slipwalk.Cli;

/// <summary>slipwalk inspect: what was understood of a file, without a walk.</summary>
internal static class InspectCommand
{
    public static CliCommand Create()
    {
        var file = new Argument<string>("FILE") { Description = "A terrain file." };
        var set = new Option<string[]>("--set")
        {
            HelpName = "KEY=VALUE",
            Description = $"Give one of {string.Join(", ", SurfaceKeys.OfGrid)}, as under [terrain]. May be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = CommonOptions.Json();
        var command = new CliCommand("inspect", "Show what is understood of a terrain file.") { file, set, json };
        command.SetAction(parsed =>
        {
            var overrides = (parsed.GetValue(set) ?? []).Select(assignment => Override.Parse(assignment, "--set "));
            InspectTerrain(parsed.GetRequiredValue(file), overrides, new Terminal(parsed, parsed.GetValue(json)));
        });
        return command;
    }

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
}
