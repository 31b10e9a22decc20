using System.CommandLine;
using System.Text.RegularExpressions;

namespace Slipwalk.Cli;

/// <summary>slipwalk init: writes one of the examples that are built into the tool.</summary>
internal static partial class InitCommand
{
    private const string Prefix = "examples/";

    public static IEnumerable<string> Names => typeof(InitCommand).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal) && name.EndsWith(".toml", StringComparison.Ordinal))
        .Select(name => name[Prefix.Length..^".toml".Length]).Order(StringComparer.Ordinal);

    public static System.CommandLine.Command Create()
    {
        var name = new Argument<string?>("NAME") { Description = "The example. Without it, the examples are listed.", Arity = ArgumentArity.ZeroOrOne };
        var folder = new Option<string>("--out") { HelpName = "DIR", Description = "Where it goes. Default: the working folder." };
        var command = new System.CommandLine.Command("init", "Write a commented example scenario, NAME.toml.") { name, folder };
        command.SetAction(parsed =>
        {
            var terminal = new Terminal(parsed);
            if (parsed.GetValue(name) is { } given)
            {
                Write(given.EndsWith(".toml", StringComparison.Ordinal) ? given[..^".toml".Length] : given, parsed.GetValue(folder) ?? "", terminal);
                return;
            }

            terminal.Say("\"slipwalk init NAME\" writes one of these examples as NAME.toml:");
            terminal.Table(Names.Select(example => new[] { example, Text($"{example}.toml").Split('\n')[0].TrimStart('#', ' ') }));
        });
        return command;
    }

    private static void Write(string name, string folder, Terminal terminal)
    {
        if (!Names.Contains(name))
        {
            throw new InputException(name, null, "there is no such example; " + (Spelling.Nearest(name, Names) is { } nearest ? $"did you mean {nearest}?" : $"choose from {string.Join(", ", Names)}"));
        }

        var scenario = $"{name}.toml";
        var files = FileKey().Matches(Text(scenario)).Select(match => match.Groups[1].Value).Append(scenario).Select(file => (Path: Path.Combine(folder, file), Text: Text(file))).ToList();
        var missing = files.FindAll(file => !Path.Exists(file.Path));
        foreach (var (path, text) in files.Except(missing))
        {
            if (!File.Exists(path) || new FileInfo(path).Length > 4 * text.Length || File.ReadAllText(path) != text)
            {
                throw new InputException(path, null, "this exists already and differs from the example, so nothing was written");
            }
        }

        foreach (var (path, text) in missing)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using var writer = new StreamWriter(new FileStream(path, FileMode.CreateNew));
            writer.Write(text);
        }

        terminal.Say((missing.Count == 0 ? $"{files[^1].Path} is there already." : $"Wrote {string.Join(" and ", missing.Select(file => file.Path))}.") + $" Next: slipwalk run {Shell.Path(files[^1].Path)}");
    }

    private static string Text(string file)
    {
        using var reader = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream(Prefix + file)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("^file = \"([^\"]+)\"", RegexOptions.Multiline)]
    private static partial Regex FileKey();
}
