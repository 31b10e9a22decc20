using System.CommandLine;

namespace Slipwalk.Cli;

/// <summary>The arguments of every command that starts from a scenario file.</summary>
internal sealed class ScenarioArguments
{
    public Argument<string> Path { get; } = new("SCENARIO")
    {
        Description = "A scenario file in TOML. \"slipwalk init\" writes examples.",
    };

    public Option<string[]> Set { get; } = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "Change a key, as in gait.speed=0.8 or push.0.time=2. May be repeated.",
        Arity = ArgumentArity.OneOrMore,
    };

    public Option<bool> Json { get; } = CommonOptions.Json();

    public ScenarioDocument Document(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(Path);
        var name = path.EndsWith(".toml", StringComparison.Ordinal) ? path[..^".toml".Length] : path;
        if (!File.Exists(path) && !File.Exists($"{name}.toml") && Examples.Names.Contains(name))
        {
            throw new InputException(
                path, null, $"there is no such file; \"slipwalk init {name}\" writes the example {name}.toml");
        }

        return ScenarioDocument.Load(path);
    }

    public List<Override> Overrides(ParseResult parsed)
    {
        var assignments = parsed.GetValue(Set) ?? [];
        return [.. assignments.Select(assignment => Override.Parse(assignment, "--set "))];
    }

    public Terminal Terminal(ParseResult parsed) => new(parsed, parsed.GetValue(Json));
}
