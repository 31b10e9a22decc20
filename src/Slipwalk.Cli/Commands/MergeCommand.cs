using System.CommandLine;
using Slipwalk.Pages;

namespace Slipwalk.Cli;

/// <summary>slipwalk merge: joins shards into the very folder that one unsharded sweep would have written.</summary>
internal static class MergeCommand
{
    public static CliCommand Create()
    {
        var shards = new Argument<string[]>("DIR")
        {
            Description = "The folders of all the shards, in any order. A name may have * and ?.",
            Arity = ArgumentArity.OneOrMore,
        };
        var folder = CommonOptions.Out("Where the results go.", required: true);
        var json = CommonOptions.Json();
        var command = new CliCommand("merge", "Join the shards of a sweep.") { shards, folder, json };
        command.SetAction(parsed =>
        {
            var terminal = new Terminal(parsed, parsed.GetValue(json));
            Run(parsed.GetRequiredValue(shards), parsed.GetRequiredValue(folder), terminal);
        });
        return command;
    }

    private static void Run(string[] shardPaths, string path, Terminal terminal)
    {
        using var interruption = new Interruption();
        var shards = ShardSet.Open(shardPaths.SelectMany(Wildcards.Folders), interruption.Token);
        var (robots, terrains) = (shards.ReadRobots(), shards.FindTerrains());
        using var folder = SweepFolder.ToMerge(path, shards.Whole, SweepReport.Write);
        folder.KeepRobots(robots);
        folder.KeepTerrains(terrains);
        shards.CopyTo(folder.Journal, interruption.Token);
        var tally = folder.Finish(interruption.Token);
        SweepPrintout.Print(folder, tally, terminal);
    }
}
