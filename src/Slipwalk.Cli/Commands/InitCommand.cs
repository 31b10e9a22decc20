using System.CommandLine;

namespace Slipwalk.Cli;

/// <summary>slipwalk init: writes one of the examples that are built into the tool.</summary>
internal static class InitCommand
{
    public static CliCommand Create()
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "The example. Without it, the examples are listed.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var folder = CommonOptions.Out("Where it goes. Default: the working folder.");
        var command = new CliCommand("init", "Write a commented example scenario, NAME.toml.") { name, folder };
        command.SetAction(parsed =>
        {
            var terminal = new Terminal(parsed);
            if (parsed.GetValue(name) is { } given)
            {
                Write(WithoutExtension(given), parsed.GetValue(folder) ?? "", terminal);
            }
            else
            {
                List(terminal);
            }
        });
        return command;
    }

    private static string WithoutExtension(string name) =>
        name.EndsWith(Examples.Extension, StringComparison.Ordinal) ? name[..^Examples.Extension.Length] : name;

    private static void List(Terminal terminal)
    {
        terminal.Say("\"slipwalk init NAME\" writes one of these examples as NAME.toml:");
        terminal.Table(Examples.Names.Select(example => new[] { example, Examples.Summary(example) }));
    }

    private static void Write(string name, string folder, Terminal terminal)
    {
        var files = Examples.Files(name).Select(file => (Path.Combine(folder, file), Examples.Text(file)));
        var written = NewFiles.Write([.. files]);

        var scenario = Path.Combine(folder, name + Examples.Extension);
        var done = written.Count == 0 ? $"{scenario} is there already." : $"Wrote {string.Join(" and ", written)}.";
        terminal.Say($"{done} Next: slipwalk run {Shell.Path(scenario)}");
    }
}
