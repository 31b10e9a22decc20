using System.CommandLine;

namespace Slipwalk.Cli;

/// <summary>Options that several commands have.</summary>
internal static class CommonOptions
{
    public static Option<string> Out(string description, bool required = false) =>
        new("--out") { HelpName = "DIR", Description = description, Required = required };

    public static Option<bool> Json() =>
        new("--json") { Description = "Print one JSON object on standard output, and all else on standard error." };

    public static Option<bool> NoReport() => new("--no-report") { Description = "Do not write report.html." };
}
